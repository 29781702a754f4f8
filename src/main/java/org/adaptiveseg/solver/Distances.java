package org.adaptiveseg.solver;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * Rows of the Euclidean distance between each voxel and each class. One instance serves one thread.
 */
public final class Distances implements RowSource {
  private final PackedField features;
  private final float[][] centres;
  private final float[] factors;
  private final CoarseGrid.Reader localMeans;
  private final float[] value;
  private final float[] expected;

  /**
   * Each class's distance is multiplied by its factor. The local means may be null; they give how
   * far each class lies from its centre at each voxel.
   */
  public Distances(
      FeatureBlock block,
      float[][] centres,
      float[] factors,
      CoarseGrid.Reader localMeans,
      int length) {
    features = block.features;
    this.centres = centres;
    this.factors = factors;
    this.localMeans = localMeans;
    value = new float[length];
    expected = new float[length];
  }

  @Override
  public void read(int y, int z, float[][] out) {
    readSigned(y, z, out);
    for (int k = 0; features.layers == 1 && k < centres.length; k++) Rows.abs(out[k]);
  }

  /** The same, but the distances in a single feature keep their sign, which saves a root. */
  public void readSigned(int y, int z, float[][] out) {
    for (int f = 0; f < features.layers; f++) {
      features.read(f, y, z, value);
      for (int k = 0; k < centres.length; k++) {
        if (localMeans != null) localMeans.read(k * features.layers + f, y, z, expected);
        if (features.layers == 1) {
          Rows.mix(factors[k], value, -factors[k], expected, -factors[k] * centres[k][f], out[k]);
          continue;
        }
        if (f == 0) Rows.fill(0, out[k]);
        Rows.addSquaredDifference(factors[k] * factors[k], value, expected, centres[k][f], out[k]);
        if (f == features.layers - 1) Rows.sqrt(out[k]);
      }
    }
  }
}
