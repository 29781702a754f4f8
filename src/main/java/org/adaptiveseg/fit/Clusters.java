package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Rows;

/** Points, each given to the nearest of some centres. */
final class Clusters {
  /** Noise that is cut in two has a separation of 2.7, and an even ramp one of 3.5. */
  static final double DISTINCT = 3.6;

  /** Beyond this much excess separation, a class is no more certain. */
  private static final double CERTAIN = 20;

  final float[][] points;
  final float[][] centres;
  final int[] groups;

  /** Each point's squared distance from its centre. */
  final float[] squares;

  Clusters(float[][] points, float[][] centres) {
    this.points = points;
    this.centres = centres;
    groups = new int[points[0].length];
    squares = squaredDistances(points, centres[0]);
    for (int k = 1; k < centres.length; k++) claim(k, squaredDistances(points, centres[k]));
  }

  private void claim(int k, float[] other) {
    for (int i = 0; i < other.length; i++) {
      if (other[i] < squares[i]) {
        squares[i] = other[i];
        groups[i] = k;
      }
    }
  }

  static float[] squaredDistances(float[][] points, float[] centre) {
    float[] squares = new float[points[0].length];
    float[] constant = new float[squares.length];
    for (int f = 0; f < points.length; f++) {
      Arrays.fill(constant, centre[f]);
      Rows.addSquaredDifference(1, points[f], constant, squares);
    }
    return squares;
  }

  int size() {
    return centres.length;
  }

  /** Lloyd's iterations; the first {@code held} centres do not move. */
  Clusters refined(int iterations, int held) {
    Clusters current = this;
    for (int i = 0; i < iterations; i++) {
      float[][] moved = Statistics.means(points, current.groups, current.centres);
      System.arraycopy(centres, 0, moved, 0, held);
      if (Arrays.deepEquals(moved, current.centres)) break;
      current = new Clusters(points, moved);
    }
    return current;
  }

  Clusters without(int k) {
    List<float[]> rest = new ArrayList<>(Arrays.asList(centres));
    rest.remove(k);
    return new Clusters(points, rest.toArray(new float[0][]));
  }

  /** For each cluster, the step to its nearest neighbour over their spread along that step. */
  double[] separations() {
    double[] separations = new double[size()];
    if (size() < 2) return separations;
    int[] counts = Statistics.counts(groups, size());
    double[][] directions = new double[size()][points.length];
    for (int k = 0; k < size(); k++) {
      float[] other = centres[Statistics.neighbour(centres, k)];
      double step = Statistics.distance(other, centres[k]) + Double.MIN_NORMAL;
      for (int f = 0; f < points.length; f++) directions[k][f] = (other[f] - centres[k][f]) / step;
    }
    double[] variances = new double[size()];
    for (int i = 0; i < groups.length; i++) {
      int k = groups[i];
      double along = 0;
      for (int f = 0; f < points.length; f++)
        along += directions[k][f] * (points[f][i] - centres[k][f]);
      variances[k] += along * along / counts[k];
    }
    for (int k = 0; k < size(); k++) {
      double step = Statistics.step(centres, k);
      double spread = Math.sqrt((variances[k] + variances[Statistics.neighbour(centres, k)]) / 2);
      separations[k] = counts[k] == 0 || step == 0 ? 0 : step / (spread + 1e-4 * step);
    }
    return separations;
  }

  /** The separation of the two clusters that are hardest to tell apart. */
  double separation() {
    return Arrays.stream(separations()).min().orElse(0);
  }

  /** The evidence for the weakest cluster. */
  double support() {
    double[] separations = separations();
    int[] counts = Statistics.counts(groups, size());
    double weakest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < size(); k++)
      weakest = Math.min(weakest, support(counts[k] / (double) groups.length, separations[k]));
    return weakest;
  }

  /**
   * The evidence that some share of the pixels is a class. Each pixel's part is capped, so that a
   * few very bright ones cannot outvote many that are clear enough.
   */
  static double support(double share, double separation) {
    double excess = Math.max(0, Math.min(separation - DISTINCT, CERTAIN));
    return share * excess * excess;
  }
}
