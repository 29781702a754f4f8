package org.adaptiveseg.classes.fit.propose;

import java.util.List;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.light.ObjectContrast;

/**
 * Several marked objects show how dim an object can be. Haze and debris below that are then not
 * raised to objects.
 */
public final class MarkedObjects {
  /** Fewer marks may all lie on bright objects by chance. */
  private static final int FEWEST = 4;

  /** The quantile of the marked voxels that stands for the dimmest objects. */
  private static final double DIMMEST = 0.15;

  /** Users mark the clear examples, so the least height grows by no more than this factor. */
  private static final float MOST_RISE = 2.5f;

  /** In object heights: a least height so large that every object gets the same gain. */
  private static final float EVEN = 1000;

  private MarkedObjects() {}

  /**
   * The map's contrast with a greater least height; null if the marks of this number call for none.
   */
  public static ObjectContrast contrast(
      PatchSample sample, List<FeatureBlock> blocks, FeatureMap map, int number, double blur) {
    if (blocks.stream().mapToInt(block -> pieces(block.domain, number)).sum() < FEWEST) return null;
    ObjectContrast fitted = (ObjectContrast) map.lighting;
    ObjectContrast even = fitted.withLeastHeight(EVEN * fitted.height);
    float[][] values =
        sample.read(new FeatureMap(map.projection, even)).blurred(blur).at(sample.seeds()).values();
    int[] marks = sample.seeds().marks(blocks);
    float dimmest =
        even.leastHeight
            * Quantiles.quantile(
                PointStatistics.where(values, i -> marks[i] == number)[0], DIMMEST);
    return dimmest > fitted.leastHeight
        ? fitted.withLeastHeight(Math.min(dimmest, MOST_RISE * fitted.leastHeight))
        : null;
  }

  /** About the number of separate marks: the runs that touch none in the row before. */
  private static int pieces(Domain domain, int number) {
    int pieces = 0;
    for (int row = 0; domain.hasPins() && row < domain.shape.rows(); row++) {
      byte[] own = domain.pins(row, 0);
      byte[] before = row == 0 ? null : domain.pins(row - 1, 0);
      boolean touches = false;
      for (int x = 0; own != null && x < own.length; x++) {
        if (own[x] != number) continue;
        for (int near = x - 1; near <= x + 1; near++) touches |= holds(before, near, number);
        if (holds(own, x + 1, number)) continue;
        if (!touches) pieces++;
        touches = false;
      }
    }
    return pieces;
  }

  private static boolean holds(byte[] row, int x, int number) {
    return row != null && x >= 0 && x < row.length && row[x] == number;
  }
}
