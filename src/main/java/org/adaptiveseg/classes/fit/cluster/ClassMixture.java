package org.adaptiveseg.classes.fit.cluster;

import java.util.Arrays;
import java.util.BitSet;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.MixedPixels;

/**
 * A mixture of Gaussians with one variance and unequal shares, fitted by expectation maximization.
 * K-means assumes equal shares. So it gives a rare class between two large ones the tails of their
 * noise, and misplaces its centre.
 */
public final class ClassMixture {
  /** The shares have nearly converged after this many rounds. */
  private static final int ROUNDS = 15;

  private final float[][] centres;
  private final double[] shares;
  private double variance;

  private ClassMixture(float[][] all, float[][] start) {
    float[][] few = PointStatistics.thinned(all, PointStatistics.MANY);
    float[] squares = new Clusters(few, start).squares;
    double dirt = Math.pow(PointStatistics.widestStep(start), 2);
    Clusters clean = new Clusters(PointStatistics.where(few, i -> squares[i] <= dirt), start);
    centres = new float[start.length][];
    shares = new double[start.length];
    for (int k = 0; k < start.length; k++) {
      centres[k] = start[k].clone();
      shares[k] = share(clean.counts()[k], clean.groups.length);
    }
    variance = PointStatistics.mean(clean.squares) / few.length;
    float[][] scratch = new float[start.length + 1][clean.groups.length];
    for (int round = 0; round < ROUNDS && variance > 1e-6 * dirt; round++)
      improve(clean.points, Arrays.copyOf(scratch, start.length), scratch[start.length]);
  }

  /** Null if no class lies between two others. */
  public static ClassMixture of(float[][] points, float[][] start) {
    return MixedPixels.classesBetween(start).isEmpty() ? null : new ClassMixture(points, start);
  }

  private static double share(double count, int total) {
    return (count + 0.5) / (total + 1);
  }

  private void improve(float[][] points, float[][] chances, float[] scratch) {
    for (int k = 0; k < chances.length; k++) costs(points, k, chances[k]);
    Rows.subtractMin(chances, scratch);
    for (float[] row : chances) Rows.expMinus((float) (1 / variance), scratch, row);
    Rows.normalize(chances, scratch);
    double squares = 0;
    for (int k = 0; k < chances.length; k++) {
      double count = Rows.sum(chances[k]);
      shares[k] = share(count, scratch.length);
      for (int f = 0; f < points.length && count >= 1; f++)
        centres[k][f] = (float) (Rows.dot(chances[k], points[f], scratch) / count);
      squares += Rows.dot(chances[k], Rows.squaredDistances(points, centres[k], scratch), scratch);
    }
    variance = squares / scratch.length / points.length;
  }

  /** -log p, times the variance. */
  private float[] costs(float[][] points, int k, float[] out) {
    Rows.affine(Rows.squaredDistances(points, centres[k], out), 0.5f, priorCost(k), out);
    return out;
  }

  private float priorCost(int k) {
    return (float) (-variance * StrictMath.log(shares[k]));
  }

  /** Each point's likeliest class. */
  public int[] groups(float[][] points) {
    int[] groups = new int[points[0].length];
    float[][] scratch = new float[3][groups.length];
    float[] least = costs(points, 0, scratch[0]);
    Rows.fill(0, scratch[1]);
    for (int k = 1; k < centres.length; k++)
      Rows.updateArgmin(k, costs(points, k, scratch[2]), least, scratch[1]);
    ScalarLoops.toInts(scratch[1], groups);
    return groups;
  }

  /**
   * Each class's prior cost, in nats, under noise of this size. The darkest and the brightest class
   * have only one neighbour, and never cost more than it does. That keeps rare bright grains at
   * their size.
   */
  public float[] priorCosts(float noise) {
    BitSet between = MixedPixels.classesBetween(centres);
    float[] costs = new float[centres.length];
    for (int k = 0; k < costs.length; k++) {
      float most = between.get(k) ? priorCost(k) : priorCost(PointStatistics.neighbour(centres, k));
      costs[k] = Math.min(priorCost(k), most) / (noise * noise);
    }
    return costs;
  }
}
