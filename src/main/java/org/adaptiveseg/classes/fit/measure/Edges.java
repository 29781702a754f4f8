package org.adaptiveseg.classes.fit.measure;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.EdgeWeights;
import org.adaptiveseg.solver.MixedPixels;

/** Measures how strong and how wide the edges between a sample's classes are. */
public final class Edges {
  /** Outlines that only follow texture have a squared gradient of up to this times the mean. */
  private static final float CHANCE = 1.5f;

  /** On a real edge, the extra weight of an outline is multiplied by e to the minus this. */
  private static final float EDGE_DISCOUNT = 8;

  /** In pixels: optics, cameras, compression and resampling spread a point over less than this. */
  public static final int REACH = 5;

  /** The steepest points, which lie in the middle of edges, are those above this quantile. */
  private static final double STEEPEST = 0.95;

  /** A class's flattest points, which no edge crosses, are those below this quantile. */
  private static final double FLATTEST = 0.13;

  /**
   * The share of diagonal neighbours in different classes, where regions are some ten pixels wide.
   */
  private static final double DENSE = 0.1;

  private Edges() {}

  /** The squared gradient that {@link EdgeWeights} takes for an edge. */
  static float energy(PointFeatures patches, PointFeatures smooth, float[][] centres) {
    float[] squares = patches.blurred(EdgeWeights.BLUR).squaredGradients();
    // Clamped, as the gradients at a bright speck would dwarf those of real edges.
    Rows.clamp(squares, 0, (float) Math.pow(PointStatistics.widestStep(centres), 2), squares);
    float mean = (float) Math.max(1e-30, PointStatistics.mean(squares));
    float[][] next = smooth.atOffset(1, 1, smooth.newRows());
    int[] own = Clusters.nearest(smooth.values(), centres);
    int[] other = Clusters.nearest(next, centres);
    float atOutlines =
        quantile(where(squares, i -> !Float.isNaN(next[0][i]) && other[i] != own[i]), 0.5);
    if (atOutlines <= CHANCE * mean) return mean;
    // With more classes, more outlines cut through texture, so the discount is weaker.
    double support = 1.0 / (centres.length - 1);
    return (float) (mean * Math.pow(Math.min(1, atOutlines / (EDGE_DISCOUNT * mean)), support));
  }

  /** Whether much of the image lies at an outline. */
  static boolean areDense(PointFeatures smooth, float[][] centres) {
    PointFeatures few = smooth.thinned(PointStatistics.MANY);
    float[][] next = few.atOffset(1, 1, few.newRows());
    int[] own = Clusters.nearest(few.values(), centres);
    int[] other = Clusters.nearest(next, centres);
    int crossings = where(next[0], i -> !Float.isNaN(next[0][i]) && other[i] != own[i]).length;
    return crossings > DENSE * own.length;
  }

  /** The slope of the flattest points. */
  static float flatSlope(float[] slopes) {
    return quantile(slopes, FLATTEST);
  }

  /** The same among the points for which a test holds. */
  static float flatSlope(float[] slopes, IntPredicate test) {
    return flatSlope(where(slopes, test));
  }

  /**
   * What {@link MixedPixels} needs, from features under a blur. Zeros if no mixed pixel can pass
   * for a class.
   */
  static float[] widthAndFlatSlope(PointFeatures soft, double blur, float[][] centres, int[] all) {
    BitSet between = MixedPixels.classesBetween(centres);
    float[] sharp = new float[2];
    if (between.isEmpty()) return sharp;
    float[] slopes = soft.slopes();
    int[] groups = PointStatistics.thinned(all, slopes.length);
    float resting = flatSlope(slopes, i -> between.get(groups[i]));
    // Otherwise a class with no flat pixel would vanish, although the user asked for it.
    if (resting > quantile(slopes, 0.5)) return sharp;

    // Widths add in squares. Central differences give a sharp edge 1, and our own blur adds to it.
    double optical = Math.pow(halfWidth(soft, slopes), 2) - 1 - Math.PI / 2 * Math.pow(blur, 2);
    return new float[] {(float) Math.sqrt(Math.max(0, optical)), resting};
  }

  /** In pixels: half of the step across the steepest points, over their slope. */
  private static float halfWidth(PointFeatures soft, float[] slopes) {
    float[] across = soft.squaredSlopes(0, REACH);
    float[] down = soft.squaredSlopes(1, REACH);
    Rows.max(down, across);
    Rows.sqrt(across);
    float steep = quantile(slopes, STEEPEST);
    float[][] both =
        PointStatistics.where(
            new float[][] {slopes, across}, i -> slopes[i] > steep && across[i] > 0);
    Rows.divide(both[1], both[0], both[1]);
    return REACH * Quantiles.roughMedian(both[1]);
  }

  private static float quantile(float[] values, double share) {
    return Quantiles.quantile(values, PointStatistics.FEW, share);
  }

  private static float[] where(float[] values, IntPredicate test) {
    return PointStatistics.where(new float[][] {values}, test)[0];
  }
}
