package org.adaptiveseg.classes.fit.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.core.kernels.Rows;

/** Seeded k-means. */
public final class KMeans {
  /** Lloyd's iterations from a random start, and from centres that are nearly right. */
  public static final int ITERATIONS = 25;

  public static final int TOUCH_UP = 4;

  /** How often a random choice is made, of which the best is kept. */
  private static final int TRIES = 3;

  /** With more classes than this, restarts alone seldom find them all. */
  private static final int FEW_CLASSES = 6;

  private KMeans() {}

  /** Plain k-means. There are fewer clusters than asked for if the points have too few values. */
  public static Clusters plain(float[][] points, int count, int seed) {
    return around(points, new float[0][], count, seed);
  }

  /** The same, where the first centres are given and stay. */
  public static Clusters around(float[][] points, float[][] held, int count, int seed) {
    float[][] few = PointStatistics.thinned(points, Math.max(PointStatistics.FEW, 128 * count));
    Random random = new Random(seed);
    Clusters best = null;
    for (int restart = 0; restart < TRIES; restart++) {
      float[][] first =
          held.length > 0 ? held : new float[][] {point(few, random.nextInt(few[0].length))};
      Clusters found =
          new Clusters(few, grown(few, first, count, random)).refine(ITERATIONS, held.length);
      if (best == null || Rows.sum(found.squares) < Rows.sum(best.squares)) best = found;
    }
    if (count > FEW_CLASSES && best.size() == count && held.length < count)
      best = reshuffled(best, held.length, random);
    float[][] centres =
        best.size() < count ? grown(points, best.centres, count, random) : best.centres;
    return new Clusters(points, centres).refine(TOUCH_UP, held.length);
  }

  /**
   * Moves the centre that is nearest to another to where the error is largest, for as long as that
   * helps.
   */
  private static Clusters reshuffled(Clusters start, int held, Random random) {
    Clusters best = start;
    for (int misses = 0; misses < TRIES; misses++) {
      float[][] centres = best.centres;
      int crowded = PointStatistics.mostCrowded(centres, held);
      Clusters moved =
          new Clusters(
                  best.points,
                  grown(best.points, best.without(crowded).centres, centres.length, random))
              .refine(ITERATIONS, held);
      if (Rows.sum(moved.squares) < 0.99 * Rows.sum(best.squares)) {
        best = moved;
        misses = -1;
      }
    }
    return best;
  }

  /** Greedy k-means++: of a few draws by squared distance, keep the one that helps most. */
  private static float[][] grown(float[][] points, float[][] first, int count, Random random) {
    List<float[]> centres = new ArrayList<>(Arrays.asList(first));
    float[] squares = new Clusters(points, first).squares;
    float[] lowered = new float[squares.length];
    double total = Rows.sum(squares);
    while (centres.size() < count && total > 0) {
      float[] best = null;
      double least = 0;
      for (int draw = 0; draw < TRIES; draw++) {
        float[] centre = point(points, draw(squares, total * random.nextDouble()));
        Rows.min(squares, Rows.squaredDistances(points, centre, lowered));
        double left = Rows.sum(lowered);
        if (best == null || left < least) {
          best = centre;
          least = left;
        }
      }
      centres.add(best);
      Rows.min(Rows.squaredDistances(points, best, lowered), squares);
      total = least;
    }
    return centres.toArray(new float[0][]);
  }

  /** The point at which the running sum of the weights passes a level. */
  private static int draw(float[] weights, double level) {
    double left = level;
    int last = 0;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      if (weights[i] > 0) last = i;
      left -= weights[i];
    }
    return last;
  }

  public static float[] point(float[][] points, int index) {
    float[] point = new float[points.length];
    for (int f = 0; f < point.length; f++) point[f] = points[f][index];
    return point;
  }
}
