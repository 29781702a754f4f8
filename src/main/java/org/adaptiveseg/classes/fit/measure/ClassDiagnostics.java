package org.adaptiveseg.classes.fit.measure;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PixelNoise;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.solver.MixedPixels;

/** Looks at fitted classes for the signs that one of them is not real. */
public final class ClassDiagnostics {
  /** Halfway from the separation of noise that is cut in two to that of an even ramp. */
  public static final double WITHIN_NOISE = (Clusters.CUT_NOISE + Clusters.CUT_RAMP) / 2;

  /** The variance of the slopes of Gaussian noise, over their squared mean: Rayleigh's law. */
  private static final double SLOPES_OF_NOISE = 4 / Math.PI - 1;

  /** How far apart the two classes stand that are hardest to tell apart. */
  public final double separation;

  private final PointFeatures features;
  private final double blur;
  private final PointFeatures smooth;
  private final Clusters classes;
  private final float[] slopes;
  private final BitSet between;

  /** Measured only where a class may be a rim. */
  private final float usualSlope;

  /** The centres are in the order of their labels. */
  public ClassDiagnostics(PointFeatures features, double blur, float[][] centres) {
    this.features = features;
    this.blur = blur;
    smooth = features.denoised(blur).thinned(PointStatistics.MANY);
    classes = new Clusters(smooth.values(), centres);
    separation = classes.separation();
    slopes = smooth.slopes();
    between = MixedPixels.classesBetween(centres);
    usualSlope = between.isEmpty() ? 0 : Edges.flatSlope(slopes);
  }

  /** At most one warning, as any others tend to have the same cause. */
  public List<String> warnings() {
    for (int k = 0; k < classes.size(); k++) {
      if (isRim(k)) return Collections.singletonList(FitWarnings.rims(k + 1));
      if (isSpecks(k)) return Collections.singletonList(FitWarnings.specks(k + 1));
    }
    if (standApart()) return Collections.emptyList();
    int weakest = classes.weakest();
    int other = PointStatistics.neighbour(classes.centres, weakest);
    return Collections.singletonList(
        FitWarnings.withinNoise(
            Math.min(weakest, other) + 1, Math.max(weakest, other) + 1, classes.size()));
  }

  /** Whether a class is only the rim between two others. */
  public static boolean hasRims(PointFeatures features, double blur, float[][] centres) {
    if (centres.length <= 2) return false;
    ClassDiagnostics diagnostics = new ClassDiagnostics(features, blur, centres);
    for (int k = 0; k < centres.length; k++) {
      if (diagnostics.isRim(k)) return true;
    }
    return false;
  }

  /**
   * Whether a class is only a rim: even its flattest points are steeper than noise, and steep
   * enough to reach the next class within {@link Edges#REACH} pixels.
   */
  private boolean isRim(int k) {
    return between.get(k)
        && Edges.flatSlope(slopes, i -> classes.groups[i] == k)
            > Math.max(
                PointStatistics.step(classes.centres, k) / Edges.REACH,
                PixelNoise.ABOVE * usualSlope);
  }

  /** Whether a class is rare, and mostly in spots no wider than {@link Edges#REACH}. */
  private boolean isSpecks(int k) {
    int[] groups = classes.groups;
    int count = classes.counts()[k];
    if (!classes.isSpecks(count)) return false;
    BitSet accompanied = new BitSet();
    for (int[] way : new int[][] {{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      float[][] beside =
          smooth.atOffset(Edges.REACH * way[0], Edges.REACH * way[1], smooth.newRows());
      int[] others = Clusters.nearest(beside, classes.centres);
      for (int i = 0; i < groups.length; i++) {
        if (groups[i] == k && others[i] == k) accompanied.set(i);
      }
    }
    return 2 * accompanied.cardinality() < count;
  }

  /**
   * Whether the classes are separated. Real ones separate under more blur or away from edges; two
   * halves of noise never do.
   */
  private boolean standApart() {
    if (separation > WITHIN_NOISE || flatterHalfStandsApart(smooth)) return true;
    if (classes.size() == 2 && hasEdges()) return true;
    return flatterHalfStandsApart(
        features.blurred(blur + SignalToNoise.MOST_BLUR).thinned(PointStatistics.MANY));
  }

  private boolean flatterHalfStandsApart(PointFeatures some) {
    return new Clusters(some.flatterHalfOf(some.values()), classes.centres)
            .refine(KMeans.TOUCH_UP, 0)
            .separation()
        > WITHIN_NOISE;
  }

  /**
   * Whether the image has edges, which place the outline even where two classes overlap in value.
   * Points more than a class distance from both classes are ignored.
   */
  private boolean hasEdges() {
    PointFeatures soft = features.blurred(Math.max(2, blur)).thinned(PointStatistics.MANY);
    float[] squares = new Clusters(soft.values(), classes.centres).squares;
    double reach = Math.pow(PointStatistics.step(classes.centres, 0), 2);
    float[] steepness =
        PointStatistics.where(new float[][] {soft.slopes()}, i -> squares[i] < reach)[0];
    double squaredMean = Math.pow(PointStatistics.mean(steepness), 2);
    return PointStatistics.variance(steepness) > PixelNoise.ABOVE * SLOPES_OF_NOISE * squaredMean;
  }
}
