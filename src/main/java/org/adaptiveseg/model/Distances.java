package org.adaptiveseg.model;

import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Loop;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.solver.RowSource;

/**
 * Rows of the Euclidean distance between each voxel and each class. One instance serves one thread.
 */
final class Distances implements RowSource {
  private final PackedField features;
  private final float[][] centres;
  private final float[] factors;
  private final Cells.Reader shading;
  private final float[] value;
  private final float[] expected;
  private final float[] zeros;

  /** Each class's distance is multiplied by its factor. Shading may be null. */
  Distances(FeatureBlock block, float[][] centres, float[] factors, Shading shading, int length) {
    features = block.features;
    this.centres = centres;
    this.factors = factors;
    this.shading = shading == null ? null : shading.reader();
    value = new float[length];
    expected = new float[length];
    zeros = new float[length];
  }

  @Override
  public void read(int y, int z, float[][] out) {
    readSigned(y, z, out);
    for (int k = 0; features.layers == 1 && k < centres.length; k++) Rows.sizes(out[k]);
  }

  /** The same, but the distances in a single feature keep their sign, which saves a root. */
  void readSigned(int y, int z, float[][] out) {
    for (int f = 0; f < features.layers; f++) {
      features.read(f, y, z, value);
      for (int k = 0; k < centres.length; k++) {
        if (shading != null) shading.read(k * features.layers + f, y, z, expected);
        if (features.layers == 1) {
          Loop.MIX.run(
              factors[k],
              -factors[k],
              -factors[k] * centres[k][f],
              value,
              expected,
              expected,
              out[k]);
          continue;
        }
        Loop.SQUARE.run(
            factors[k] * factors[k],
            1,
            centres[k][f],
            value,
            expected,
            f == 0 ? zeros : out[k],
            out[k]);
        if (f == features.layers - 1) Rows.root(out[k]);
      }
    }
  }
}
