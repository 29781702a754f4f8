package org.adaptiveseg.fit.cluster;

import java.util.Arrays;
import java.util.BitSet;
import org.adaptiveseg.kernels.Quantiles;
import org.adaptiveseg.solver.MixedPixels;

/**
 * Squared error gives a class to a few far specks while it merges two real ones, and it cuts a
 * large class in two while it misses a rare one. These are the repairs. Each may leave points out.
 */
public final class ClusterRepair {
  private ClusterRepair() {}

  /** Both repairs. Like each of them, it gives these same clusters if it has nothing better. */
  public static Clusters both(Clusters plain, int seed) {
    return withRareClass(withoutSpecks(plain, seed));
  }

  /** Clusters of all but the specks, if those have more support. */
  public static Clusters withoutSpecks(Clusters found, int seed) {
    Clusters current = found;
    // Specks of many brightnesses go in several bites.
    for (int bite = 0; bite < 3 && current.hasSpecks(); bite++) {
      current = KMeans.plain(current.pointsWithoutSpecks(), found.size(), seed);
      if (current.size() == found.size() && current.support() > found.support()) return current;
    }
    return found;
  }

  /** A rare class in the place of one that is not distinct, if it is, or if that is mere noise. */
  private static Clusters withRareClass(Clusters found) {
    if (found.separation() >= Clusters.DISTINCT) return found;
    Clusters rare = inPlaceOf(found.weakest(), found);
    if (rare == null) return found;
    boolean clearer = found.separation() < Math.min(Clusters.CUT_NOISE, rare.separation());
    return clearer || rare.support() > 0 ? rare : found;
  }

  /**
   * The same among flat points, where a class of rims is all but absent. So is a thin one, and only
   * a class with more support replaces either.
   */
  public static Clusters amongFlat(Clusters found) {
    int doubtful = found.separation() < Clusters.DISTINCT ? found.weakest() : -1;
    BitSet between = MixedPixels.classesBetween(found.centres);
    for (int k = 0; k < found.size() && doubtful < 0; k++) {
      if (between.get(k) && found.isSpecks(found.counts()[k])) doubtful = k;
    }
    Clusters rare = doubtful < 0 ? null : inPlaceOf(doubtful, found);
    return rare != null && rare.support() > found.support() ? rare : found;
  }

  /** With one cluster moved to the farthest point; null if noise reaches as far. */
  private static Clusters inPlaceOf(int k, Clusters found) {
    Clusters merged = found.without(k).refine(1, 0);
    int farthest = Quantiles.argmax(merged.squares);
    float[][] centres = Arrays.copyOf(merged.centres, merged.size() + 1);
    centres[merged.size()] = KMeans.point(merged.points, farthest);
    Clusters repair = new Clusters(merged.points, centres);
    // The new centre only moves inward, so most attempts are seen to fail after a few iterations.
    for (int done = 0; done < KMeans.ITERATIONS; done += KMeans.TOUCH_UP) {
      if (!isLastApart(repair.refine(KMeans.TOUCH_UP, 0))) return null;
    }
    return repair;
  }

  private static boolean isLastApart(Clusters found) {
    double scatter = Math.sqrt(PointStatistics.mean(found.squares) / found.points.length);
    return PointStatistics.step(found.centres, found.size() - 1)
        > PointStatistics.extreme(found.groups.length) * scatter;
  }
}
