package org.adaptiveseg.classes.fit.cluster;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.Noise;

/** Summaries of values at points. */
public final class PointStatistics {
  /** Enough points for a quantile, or for the dozen numbers of a first fit. */
  public static final int FEW = 2048;

  /** Enough points to measure the noise to about 1%. */
  public static final int MANY = 4096;

  /**
   * A point is an outlier (dirt) beyond this many class distances from its class. A nearer one may
   * be a bright object.
   */
  private static final double DIRT_STEPS = 3;

  private PointStatistics() {}

  /**
   * The expected bound, in standard deviations, on the largest of {@code samples} Gaussian values.
   */
  public static double extreme(double samples) {
    return Math.sqrt(2 * StrictMath.log(samples));
  }

  public static double mean(float[] values) {
    return values.length == 0 ? 0 : Rows.sum(values) / values.length;
  }

  public static double variance(float[] values) {
    float[] scratch = new float[values.length];
    return mean(
        Rows.squaredDistances(new float[][] {values}, new float[] {(float) mean(values)}, scratch));
  }

  /** At most {@code most} of the points, evenly spread. May return the argument itself. */
  public static float[][] thinned(float[][] points, int most) {
    if (points[0].length <= most) return points;
    float[][] few = new float[points.length][];
    for (int f = 0; f < few.length; f++) few[f] = Quantiles.thinned(points[f], most);
    return few;
  }

  /** The groups of the points that remain after thinning to {@code count}. */
  public static int[] thinned(int[] groups, int count) {
    int[] few = new int[count];
    for (int i = 0; i < count; i++) few[i] = groups[(int) ((long) i * groups.length / count)];
    return few;
  }

  /** The points for which a test holds. */
  public static float[][] where(float[][] points, java.util.function.IntPredicate test) {
    int[] chosen = new int[points[0].length];
    int count = 0;
    for (int i = 0; i < chosen.length; i++) {
      if (test.test(i)) chosen[count++] = i;
    }
    float[][] kept = new float[points.length][];
    for (int f = 0; f < points.length; f++) kept[f] = lookUp(points[f], chosen, new float[count]);
    return kept;
  }

  /** The points whose key is no more than a limit. */
  public static float[][] upTo(float limit, float[] keys, float[][] points) {
    float[][] kept = new float[points.length][];
    float[] scratch = new float[keys.length];
    float[] row = scratch;
    for (int f = 0; f < points.length; f++)
      kept[f] = Arrays.copyOf(row, ScalarLoops.keepUpTo(limit, keys, points[f], row));
    return kept;
  }

  public static float[] lookUp(float[] table, int[] indices, float[] out) {
    ScalarLoops.lookUp(table, 0, indices, 0, out.length, out);
    return out;
  }

  /** For each point, one feature of its group's centre. */
  public static float[] ofGroups(float[][] centres, int feature, int[] groups, float[] out) {
    float[] table = new float[centres.length];
    for (int k = 0; k < table.length; k++) table[k] = centres[k][feature];
    return lookUp(table, groups, out);
  }

  public static double[] sums(float[] values, int[] groups, int size) {
    double[] lanes = new double[ScalarLoops.LANES * size];
    ScalarLoops.addByGroup(values, groups, lanes);
    double[] sums = new double[size];
    for (int i = 0; i < lanes.length; i++) sums[i / ScalarLoops.LANES] += lanes[i];
    return sums;
  }

  /** The mean of each group's points; a group with none keeps its fallback. */
  public static float[][] means(float[][] points, int[] groups, float[][] fallback) {
    return new GroupTotals(points, groups, fallback.length).means(fallback);
  }

  /** The means of the points that are not dirt, as seen from their group's rough median. */
  public static float[][] robustMeans(float[][] points, double noise, int[] groups, int size) {
    float[][] medians = new float[size][points.length];
    int[][] members = someMembers(groups, counts(groups, size));
    for (int k = 0; k < size; k++) {
      for (int f = 0; f < points.length; f++)
        medians[k][f] =
            Quantiles.roughMedian(lookUp(points[f], members[k], new float[members[k].length]));
    }
    float[][] scratch = new float[points.length][groups.length];
    float[][] means =
        means(
            residuals(points, noise, medians, groups, scratch),
            groups,
            new float[size][points.length]);
    for (int k = 0; k < size; k++) Rows.add(1, medians[k], means[k]);
    return means;
  }

  /** For each group, the indices of a few of its points, evenly spread. */
  private static int[][] someMembers(int[] groups, int[] counts) {
    int[][] members = new int[counts.length][];
    for (int k = 0; k < counts.length; k++)
      members[k] = new int[Math.min(counts[k], Quantiles.ENOUGH / 8)];
    long[] due = new long[counts.length];
    int[] taken = new int[counts.length];
    for (int i = 0; i < groups.length; i++) {
      int k = groups[i];
      due[k] += members[k].length;
      if (due[k] < counts[k]) continue;
      due[k] -= counts[k];
      members[k][taken[k]++] = i;
    }
    return members;
  }

  /** out = each point less its group's centre; 0 for dirt, which lies far from every class. */
  public static float[][] residuals(
      float[][] points, double noise, float[][] centres, int[] groups, float[][] out) {
    float limit = (float) Math.max(DIRT_STEPS * widestStep(centres), Noise.OUTLIER * noise);
    for (int f = 0; f < points.length; f++) {
      Rows.mix(1, points[f], -1, ofGroups(centres, f, groups, out[f]), out[f]);
      Rows.zeroBeyond(limit, out[f]);
    }
    return out;
  }

  public static int[] counts(int[] groups, int size) {
    int[] counts = new int[size];
    ScalarLoops.count(groups, counts);
    return counts;
  }

  /** The number of points in the smallest group. */
  public static int fewest(int[] groups, int size) {
    int fewest = groups.length;
    for (int count : counts(groups, size)) fewest = Math.min(fewest, count);
    return fewest;
  }

  /** The other centre that is nearest to centre k; there must be two. */
  public static int neighbour(float[][] centres, int k) {
    int best = k == 0 ? 1 : 0;
    for (int j = 0; j < centres.length; j++) {
      if (j != k
          && Rows.euclidean(centres[j], centres[k]) < Rows.euclidean(centres[best], centres[k]))
        best = j;
    }
    return best;
  }

  /** The centre that is farthest from centre k. */
  public static int farthest(float[][] centres, int k) {
    int best = k;
    for (int j = 0; j < centres.length; j++) {
      if (Rows.euclidean(centres[j], centres[k]) > Rows.euclidean(centres[best], centres[k]))
        best = j;
    }
    return best;
  }

  public static double widestStep(float[][] centres) {
    double widest = 0;
    for (int k = 0; k < centres.length; k++) widest = Math.max(widest, step(centres, k));
    return widest;
  }

  /** The centre that lies nearest to another, from the given one on. */
  public static int mostCrowded(float[][] centres, int from) {
    int crowded = from;
    for (int k = from + 1; k < centres.length; k++) {
      if (step(centres, k) < step(centres, crowded)) crowded = k;
    }
    return crowded;
  }

  /** The distance from centre k to its nearest neighbour. */
  public static double step(float[][] centres, int k) {
    return Rows.euclidean(centres[k], centres[neighbour(centres, k)]);
  }
}
