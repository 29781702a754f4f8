package org.adaptiveseg.fit;

import java.util.Arrays;
import java.util.function.Predicate;
import org.adaptiveseg.grid.Ranks;

/**
 * Squared error gives a class to a few far specks while it merges two real ones, and it cuts a
 * large class in two while it misses a rare one. These are the repairs. Each may leave points out.
 */
final class ClusterRepair {
  private ClusterRepair() {}

  /** A repair that has more support, or these very clusters. For use where no criterion judges. */
  static Clusters cautious(Clusters plain, int seed) {
    Clusters best = supported(plain, withoutSpecks(plain, seed));
    if (plain.separation() >= Clusters.DISTINCT) return best;
    Clusters merged = merged(plain).refine(KMeans.TOUCH_UP, 0);
    if (merged.size() > 1 && merged.separation() < Clusters.DISTINCT) return best;
    return supported(best, withRareClass(merged));
  }

  /**
   * The same, but it also takes a rare class in the place of a cut through mere noise, or of a
   * class of rims.
   */
  static Clusters bold(Clusters plain, int seed, Predicate<Clusters> hasRims) {
    Clusters best = supported(plain, withoutSpecks(plain, seed));
    Clusters rare = withRareClass(merged(plain));
    if (rare == null) return best;
    boolean clearer = best.separation() < Math.min(Clusters.CUT_NOISE, rare.separation());
    if (clearer || supported(best, rare) == rare) return rare;
    return rare.support() > 0 && hasRims.test(best) ? rare : best;
  }

  private static Clusters supported(Clusters best, Clusters repair) {
    return repair != null && repair.size() == best.size() && repair.support() > best.support()
        ? repair
        : best;
  }

  private static Clusters merged(Clusters found) {
    return found.without(found.weakest()).refine(1, 0);
  }

  private static Clusters withoutSpecks(Clusters found, int seed) {
    Clusters current = found;
    // Specks of many brightnesses go in several bites.
    for (int bite = 0; bite < 3 && current.hasSpecks(); bite++) {
      current = KMeans.plain(current.pointsWithoutSpecks(), found.size(), seed);
      if (current.support() > found.support()) return current;
    }
    return null;
  }

  /** One more cluster, at the farthest point; null if noise reaches as far. */
  private static Clusters withRareClass(Clusters merged) {
    int farthest = Ranks.placeOfGreatest(merged.squares);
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
        > PixelNoise.extreme(found.groups.length) * scatter;
  }
}
