package org.adaptiveseg.classes.fit.cluster;

import org.adaptiveseg.core.kernels.Search;

/**
 * The number of points in each group, and their sums. From one of Lloyd's iterations to the next
 * few points change their group, so these follow the changes instead of adding all up again.
 */
final class GroupTotals {
  private final float[][] points;
  private final int[] groups;
  final int[] counts;

  /** A row per feature and a column per group. */
  private final double[][] sums;

  GroupTotals(float[][] points, int[] groups, int size) {
    this.points = points;
    this.groups = groups;
    counts = PointStatistics.counts(groups, size);
    sums = new double[points.length][];
    for (int f = 0; f < sums.length; f++) sums[f] = PointStatistics.sums(points[f], groups, size);
  }

  /** The mean of each group's points; a group with none keeps its fallback. */
  float[][] means(float[][] fallback) {
    float[][] means = new float[counts.length][points.length];
    for (int k = 0; k < counts.length; k++) {
      for (int f = 0; f < points.length; f++)
        means[k][f] = counts[k] > 0 ? (float) (sums[f][k] / counts[k]) : fallback[k][f];
    }
    return means;
  }

  /** Gives each point to its owner, also in the array of groups that this was made with. */
  void regroup(float[] owners) {
    for (int i = 0; (i = Search.nextChange(owners, i, groups)) < groups.length; i++) {
      int group = (int) owners[i];
      counts[groups[i]]--;
      counts[group]++;
      for (int f = 0; f < points.length; f++) {
        sums[f][groups[i]] -= points[f][i];
        sums[f][group] += points[f][i];
      }
      groups[i] = group;
    }
  }
}
