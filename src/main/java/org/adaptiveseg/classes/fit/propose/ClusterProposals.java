package org.adaptiveseg.classes.fit.propose;

import java.util.Arrays;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.solver.MixedPixels;

/**
 * Proposes other clusters than k-means finds. Its squared error gives a class to a few far specks
 * while it merges two real classes, and it cuts a large class in two while it misses a rare one.
 */
public final class ClusterProposals {
  /** The most rounds of removing specks, which may have several brightnesses. */
  private static final int STEPS = 3;

  private ClusterProposals() {}

  /** Clusters of all points but the specks; these same clusters if there are none. */
  public static Clusters withoutSpecks(Clusters found, int seed) {
    Clusters current = found;
    for (int step = 0; step < STEPS && current.hasSpecks(); step++)
      current = KMeans.plain(current.pointsWithoutSpecks(), found.size(), seed);
    return current.size() < found.size() || current == found
        ? found
        : new Clusters(found.points, current.centres);
  }

  /**
   * The centres with the weakest moved to a rare class; null if the farthest point is only noise. A
   * class of rims is the weakest if these points are the flat ones.
   */
  public static float[][] withRareClass(float[][] points, float[][] centres) {
    Clusters found = new Clusters(points, centres).refine(KMeans.TOUCH_UP, 0);
    int weakest =
        MixedPixels.classesBetween(found.centres).stream()
            .filter(k -> found.isSpecks(found.counts()[k]))
            .findFirst()
            .orElse(found.weakest());
    Clusters merged = found.without(weakest).refine(1, 0);
    float[][] moved = Arrays.copyOf(merged.centres, centres.length);
    moved[merged.size()] = KMeans.point(points, Quantiles.argmax(merged.squares));
    Clusters rare = new Clusters(points, moved);
    // The new centre only moves inward, so most attempts are seen to fail after a few iterations.
    for (int done = 0; done < KMeans.ITERATIONS; done += KMeans.TOUCH_UP) {
      rare.refine(KMeans.TOUCH_UP, 0);
      double scatter = Math.sqrt(PointStatistics.mean(rare.squares) / points.length);
      if (!(PointStatistics.step(rare.centres, merged.size())
          > PointStatistics.extreme(rare.groups.length) * scatter)) return null;
    }
    return rare.centres;
  }
}
