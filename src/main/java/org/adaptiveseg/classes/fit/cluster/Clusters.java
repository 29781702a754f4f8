package org.adaptiveseg.classes.fit.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.option.Keys;

/** Points, each given to the nearest of some centres. */
public final class Clusters {
  /** The separation of Gaussian noise that is cut in two. */
  public static final double CUT_NOISE = Math.sqrt(8 / (Math.PI - 2));

  /** The same of an even ramp. */
  public static final double CUT_RAMP = Math.sqrt(12);

  /**
   * The highest separation that a texture reaches when it is cut in two: a little more than a ramp.
   */
  public static final double DISTINCT = 3.65;

  /** A cluster with less than this share of the points may be dirt. */
  public static final double SPECK_SHARE = 0.01;

  public final float[][] points;
  public final float[][] centres;
  public final int[] groups;

  /** Each point's squared distance from its centre. */
  public final float[] squares;

  private int[] counts;
  private double[] separations;
  private GroupTotals totals;

  public Clusters(float[][] points, float[][] centres) {
    this.points = points;
    this.centres = centres.clone();
    groups = new int[points[0].length];
    squares = new float[groups.length];
    assign(points, centres, squares, groups);
  }

  /** The number of each point's nearest centre, where no more than that is needed. */
  public static int[] nearest(float[][] points, float[][] centres) {
    int[] groups = new int[points[0].length];
    float[] squares = new float[groups.length];
    assign(points, centres, squares, groups);
    return groups;
  }

  /** Starts afresh after the points or the centres were changed in place. */
  public void renew() {
    counts = null;
    separations = null;
    totals = null;
    assign(points, centres, squares, groups);
  }

  private static void assign(float[][] points, float[][] centres, float[] squares, int[] groups) {
    float[][] scratch = new float[2][groups.length];
    ScalarLoops.toInts(owners(points, centres, squares, scratch), groups);
  }

  /** The number of each point's nearest centre. Updates the squares. */
  private static float[] owners(
      float[][] points, float[][] centres, float[] squares, float[][] scratch) {
    float[] owners = scratch[0];
    Rows.squaredDistances(points, centres[0], squares);
    Rows.fill(0, owners);
    for (int k = 1; k < centres.length; k++)
      Rows.updateArgmin(k, Rows.squaredDistances(points, centres[k], scratch[1]), squares, owners);
    return owners;
  }

  public int size() {
    return centres.length;
  }

  /** The number of points in each cluster. It must not be changed. */
  public int[] counts() {
    if (counts == null) counts = PointStatistics.counts(groups, size());
    return counts;
  }

  /** Takes Lloyd's iterations and returns itself; the first {@code held} centres do not move. */
  public Clusters refine(int iterations, int held) {
    if (totals == null) totals = new GroupTotals(points, groups, size());
    counts = totals.counts;
    float[][] scratch = new float[2][groups.length];
    for (int i = 0; i < iterations; i++) {
      float[][] moved = totals.means(centres);
      System.arraycopy(centres, 0, moved, 0, held);
      if (Arrays.deepEquals(moved, centres)) break;
      System.arraycopy(moved, 0, centres, 0, moved.length);
      totals.regroup(owners(points, centres, squares, scratch));
      separations = null;
    }
    return this;
  }

  public Clusters without(int k) {
    List<float[]> rest = new ArrayList<>(Arrays.asList(centres));
    rest.remove(k);
    return new Clusters(points, rest.toArray(new float[0][]));
  }

  /** For each cluster, the step to its nearest neighbour over their spread along that step. */
  double[] separations() {
    if (separations != null) return separations;
    separations = new double[size()];
    if (size() < 2) return separations;
    float[][] variances = variancesTowardNeighbours();
    for (int k = 0; k < size(); k++) {
      double step = PointStatistics.step(centres, k);
      double spread =
          Math.sqrt((variances[k][0] + variances[PointStatistics.neighbour(centres, k)][0]) / 2);
      separations[k] = counts()[k] == 0 || step == 0 ? 0 : step / (spread + 1e-4 * step);
    }
    return separations;
  }

  private float[][] variancesTowardNeighbours() {
    float[][] directions = new float[size()][points.length];
    for (int k = 0; k < size(); k++) {
      float[] other = centres[PointStatistics.neighbour(centres, k)];
      double step = Rows.euclidean(other, centres[k]) + Double.MIN_NORMAL;
      for (int f = 0; f < points.length; f++)
        directions[k][f] = (float) ((other[f] - centres[k][f]) / step);
    }
    float[][] scratch = new float[3][groups.length];
    float[] along = scratch[0];
    float[] residual = scratch[1];
    Rows.fill(0, along);
    for (int f = 0; f < points.length; f++) {
      Rows.mix(1, points[f], -1, PointStatistics.ofGroups(centres, f, groups, residual), residual);
      Rows.addProduct(residual, PointStatistics.ofGroups(directions, f, groups, scratch[2]), along);
    }
    Rows.multiply(along, along, along);
    return PointStatistics.means(new float[][] {along}, groups, new float[size()][1]);
  }

  /** The separation of the two clusters that are hardest to tell apart. */
  public double separation() {
    return separations()[weakest()];
  }

  public boolean hasSpecks() {
    for (int count : counts()) {
      if (isSpecks(count)) return true;
    }
    return false;
  }

  /**
   * Whether a cluster of {@code count} points is small enough to be dirt. The limit falls when
   * there are very many clusters.
   */
  public boolean isSpecks(int count) {
    double share = SPECK_SHARE * Math.min(1, Keys.MOST_AUTO_LABELS / (double) size());
    return count > 0 && count < share * groups.length;
  }

  public float[][] pointsWithoutSpecks() {
    return PointStatistics.where(points, i -> !isSpecks(counts()[groups[i]]));
  }

  /** The cluster that is least separated. */
  public int weakest() {
    double[] all = separations();
    int weakest = 0;
    for (int k = 1; k < all.length; k++) {
      if (all[k] < all[weakest]) weakest = k;
    }
    return weakest;
  }
}
