package org.adaptiveseg.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.grid.Rows;

/** Summaries of values at points. */
final class Statistics {
  private static final int MEDIAN_POINTS = 512;

  private static final double DIRT_STEPS = 3;

  private Statistics() {}

  static double mean(float[] values) {
    return values.length == 0 ? 0 : Rows.sum(values) / values.length;
  }

  static double variance(float[] values) {
    double mean = mean(values);
    double sum = 0;
    for (float value : values) sum += (value - mean) * (value - mean);
    return values.length == 0 ? 0 : sum / values.length;
  }

  /** The median of a few hundred of the values. */
  static float roughMedian(float[] values) {
    if (values.length == 0) return 0;
    float[] few = thinned(values, MEDIAN_POINTS);
    Arrays.sort(few);
    return few[few.length / 2];
  }

  static float[] thinned(float[] values, int most) {
    float[] few = new float[Math.min(most, values.length)];
    for (int i = 0; i < few.length; i++)
      few[i] = values[(int) ((long) i * values.length / few.length)];
    return few;
  }

  /** The points for which a test holds. */
  static float[][] where(float[][] points, java.util.function.IntPredicate test) {
    float[][] kept = new float[points.length][points[0].length];
    int count = 0;
    for (int i = 0; i < points[0].length; i++) {
      if (!test.test(i)) continue;
      for (int f = 0; f < points.length; f++) kept[f][count] = points[f][i];
      count++;
    }
    for (int f = 0; f < points.length; f++) kept[f] = Arrays.copyOf(kept[f], count);
    return kept;
  }

  /** The mean of each group's points; a group with none keeps its fallback. */
  static float[][] means(float[][] points, int[] groups, float[][] fallback) {
    int[] counts = counts(groups, fallback.length);
    float[][] means = new float[fallback.length][points.length];
    for (int f = 0; f < points.length; f++) {
      double[] sums = new double[fallback.length];
      float[] values = points[f];
      for (int i = 0; i < groups.length; i++) sums[groups[i]] += values[i];
      for (int k = 0; k < sums.length; k++)
        means[k][f] = counts[k] > 0 ? (float) (sums[k] / counts[k]) : fallback[k][f];
    }
    return means;
  }

  /** The means of the points that lie within a few class steps of their group's rough median. */
  static float[][] robustMeans(float[][] points, int[] groups, int size) {
    float[][] medians = new float[size][points.length];
    int[] counts = counts(groups, size);
    float[][][] few = new float[size][points.length][MEDIAN_POINTS / 8];
    int[] seen = new int[size];
    for (int i = 0; i < groups.length; i++) {
      int k = groups[i];
      int slot = (int) ((long) seen[k]++ * Math.min(counts[k], few[k][0].length) / counts[k]);
      for (int f = 0; f < points.length; f++) few[k][f][slot] = points[f][i];
    }
    for (int k = 0; k < size; k++) {
      for (int f = 0; f < points.length; f++)
        medians[k][f] =
            roughMedian(Arrays.copyOf(few[k][f], Math.min(counts[k], few[k][f].length)));
    }
    float[][] means =
        means(residuals(points, medians, groups), groups, new float[size][points.length]);
    for (int k = 0; k < size; k++) Rows.add(1, medians[k], means[k]);
    return means;
  }

  /** Each point less its group's centre; 0 for dirt, which lies far from every class. */
  static float[][] residuals(float[][] points, float[][] centres, int[] groups) {
    float limit = (float) (DIRT_STEPS * widestStep(centres));
    float[][] residuals = new float[points.length][groups.length];
    for (int f = 0; f < points.length; f++) {
      for (int i = 0; i < groups.length; i++) {
        float residual = points[f][i] - centres[groups[i]][f];
        residuals[f][i] = Math.abs(residual) > limit ? 0 : residual;
      }
    }
    return residuals;
  }

  static int[] counts(int[] groups, int size) {
    int[] counts = new int[size];
    for (int group : groups) counts[group]++;
    return counts;
  }

  static double distance(float[] a, float[] b) {
    double sum = 0;
    for (int f = 0; f < a.length; f++) sum += (double) (a[f] - b[f]) * (a[f] - b[f]);
    return Math.sqrt(sum);
  }

  /** The other centre that is nearest to centre k; there must be two. */
  static int neighbour(float[][] centres, int k) {
    int best = k == 0 ? 1 : 0;
    for (int j = 0; j < centres.length; j++) {
      if (j != k && distance(centres[j], centres[k]) < distance(centres[best], centres[k]))
        best = j;
    }
    return best;
  }

  static double widestStep(float[][] centres) {
    return IntStream.range(0, centres.length).mapToDouble(k -> step(centres, k)).max().orElse(0);
  }

  /** The distance from centre k to its nearest neighbour. */
  static double step(float[][] centres, int k) {
    return distance(centres[k], centres[neighbour(centres, k)]);
  }
}
