package org.adaptiveseg.solver;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/** The memberships that a solve starts from. */
public final class InitialLabels {
  /** A class whose membership leads by 1 / DECIDED gets the whole voxel. */
  public static final float DECIDED = 3;

  private InitialLabels() {}

  /**
   * Gives each voxel to its nearest class, and shares it where two are within 1 / sharpness of a
   * tie. With mixtures, which may be null, pixels on slopes count as mixed.
   */
  static IntFunction<RowSource> nearest(
      FeatureBlock block, BlockCosts costs, MixedPixels mixtures, float sharpness) {
    return length -> {
      float[] factors = new float[costs.classes()];
      Rows.fill(1 / costs.noise.unit, factors);
      Distances plain = new Distances(block, costs.centres, factors, null, length);
      RowSource distances = mixtures == null ? plain : mixtures.addedTo(plain, factors, length);
      float[] scratch = new float[length];
      return (y, z, out) -> {
        distances.read(y, z, out);
        Rows.softArgmin(sharpness, out, scratch);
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
  public static RowSource decided(Admm solver) {
    float[] scratch = new float[solver.domain.shape.nx];

    return (y, z, out) -> {
      solver.memberships(y, z, out);
      for (float[] row : out) Rows.affine(row, -1, 0, row);
      Rows.softArgmin(DECIDED, out, scratch);
      for (float[] row : out) solver.domain.mask(y, z, row);
    };
  }
}
