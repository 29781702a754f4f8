package org.adaptiveseg.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/** The first memberships. */
public final class FirstLabels {
  /** A membership that leads by 1 over this has the voxel to itself. */
  static final float DECIDED = 3;

  private FirstLabels() {}

  /** Each voxel goes to the nearest class; within 1 / sharpness of a tie it is shared. */
  public static IntFunction<RowSource> nearest(
      FeatureBlock block, ClassParameters model, float sharpness) {
    return nearest(block, model, null, sharpness);
  }

  /** The same, where the pixels on slopes are mixtures, unless those are null. */
  static IntFunction<RowSource> nearest(
      FeatureBlock block, ClassParameters model, MixedPixels mixtures, float sharpness) {
    return length -> {
      float[] factors = new float[model.classes()];
      Rows.fill(1 / model.noise.unit, factors);
      Distances plain = new Distances(block, model.centres, factors, null, length);
      RowSource distances = mixtures == null ? plain : mixtures.addedTo(plain, factors, length);
      float[] scratch = new float[length];
      return (y, z, out) -> {
        distances.read(y, z, out);
        Rows.shareOut(sharpness, out, scratch);
      };
    };
  }

  /**
   * A random class per voxel, which depends only on the seed and the voxel's place in the image.
   */
  public static IntFunction<RowSource> random(Box box, int seed) {
    return length ->
        (y, z, out) -> {
          for (float[] row : out) Arrays.fill(row, 0);
          for (int j = 0; j * box.nx < length; j++) {
            long rowSeed = scramble(scramble(scramble(seed) + box.z + z) + box.y + y + j);
            for (int x = 0; x < box.nx; x++)
              out[(int) ((scramble(rowSeed + box.x + x) >>> 1) % out.length)][j * box.nx + x] = 1;
          }
        };
  }

  /** One step of SplitMix64. */
  private static long scramble(long value) {
    long mixed = value + 0x9e3779b97f4a7c15L;
    mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** The current labels as rows of 0 and 1, shared where it is close, and 0 outside the domain. */
  static RowSource decided(Admm solver) {
    float[] scratch = new float[solver.domain.shape.nx];

    return (y, z, out) -> {
      solver.memberships(y, z, out);
      for (float[] row : out) Rows.affine(row, -1, 0, row);
      Rows.shareOut(DECIDED, out, scratch);
      for (float[] row : out) solver.domain.mask(y, z, row);
    };
  }
}
