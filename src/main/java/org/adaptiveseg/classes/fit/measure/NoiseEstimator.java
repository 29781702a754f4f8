package org.adaptiveseg.classes.fit.measure;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.ClassMixture;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PixelNoise;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.EdgeWeights;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;

/** Measures the noise of a sample around its classes, and returns the complete class parameters. */
public final class NoiseEstimator {
  /** The optics alone raise the correlation at a lag of one pixel this much above that at two. */
  private static final double NEIGHBOURS_SHARE = 0.1;

  /**
   * The share of its correlation that a texture keeps beyond the reach of a blur. Noise that was
   * resampled or filtered keeps none, and must not be smoothed away with the small regions in it.
   */
  private static final double TEXTURE_LASTS = 0.2;

  /** Enough to keep outlines out of etched and stained textures; set on the suites. */
  private static final float TEXTURE_WEIGHT = 500;

  private final FeatureMap map;
  private final PointFeatures patches;
  private final PointFeatures smooth;
  private final double startBlur;
  private final double pixelNoise;

  /** The patches hold the map's features. */
  public NoiseEstimator(PointFeatures patches, FeatureMap map, double fitBlur, double startBlur) {
    this.patches = patches;
    this.map = map;
    this.startBlur = startBlur;
    smooth = patches.denoised(fitBlur);
    pixelNoise = Quantiles.max(PixelNoise.sigma(patches));
  }

  /** A model whose class values are the means of roughly known groups of points. */
  public ClassParameters fit(int labels, int[] groups, int classes) {
    float[][] values = smooth.values();
    float[][] rough = PointStatistics.robustMeans(values, 0, groups, classes);
    // Rims are mixed pixels. A Gaussian mixture would treat them as tails of the noise, and
    // the class would vanish.
    ClassMixture mixture =
        ClassDiagnostics.hasRims(smooth, 0, rough) ? null : ClassMixture.of(values, rough);
    int[] likeliest = mixture == null ? Clusters.nearest(values, rough) : mixture.groups(values);
    boolean complete = PointStatistics.fewest(likeliest, classes) > 0;
    int[] members = complete ? likeliest : groups;
    ClassParameters model =
        measure(
            labels,
            PointStatistics.robustMeans(patches.values(), pixelNoise, members, classes),
            members);
    return mixture == null || !complete
        ? model
        : model.withPriorCosts(mixture.priorCosts(model.noise.unit));
  }

  /** A model with these same class values. */
  public ClassParameters around(int labels, float[][] centres) {
    return measure(labels, centres, Clusters.nearest(smooth.values(), centres));
  }

  private ClassParameters measure(int labels, float[][] centres, int[] groups) {
    float[][] scratch = patches.newRows();
    return measure(
        labels,
        centres,
        groups,
        PointStatistics.residuals(patches.values(), pixelNoise, centres, groups, scratch));
  }

  private ClassParameters measure(
      int labels, float[][] centres, int[] groups, float[][] residuals) {
    int features = centres[0].length;
    double leastNoise =
        Math.max(
            Noise.LEAST * PointStatistics.step(centres, PointStatistics.mostCrowded(centres, 0)),
            1e-15);

    float[] lengths =
        Rows.squaredDistances(residuals, new float[features], new float[groups.length]);
    double energy = PointStatistics.mean(lengths);
    float unit = (float) Math.max(Math.sqrt(energy / features), leastNoise);
    Rows.sqrt(lengths);
    float[][] sizes =
        PointStatistics.means(new float[][] {lengths}, groups, new float[centres.length][1]);
    float[] spreads = new float[centres.length];
    for (int k = 0; k < spreads.length; k++) {
      double own = PixelNoise.PER_MEAN * sizes[k][0] / Math.sqrt(features);
      // A clipped class has no noise. Without a floor on its spread it would lose all of its
      // blurred rim.
      spreads[k] = energy == 0 ? 1 : (float) (Math.max(own, leastNoise) / unit);
    }
    // Two classes may be rare objects on a background, whose texture a subsample would miss.
    int most = centres.length == 2 ? groups.length : PointStatistics.MANY;
    PointFeatures few = patches.thinned(most);
    PointFeatures fewSmooth = smooth == patches ? few : smooth.thinned(most);
    float[][] left = PointStatistics.thinned(residuals, most);
    double variance = (double) features * unit * unit;
    double shared =
        Math.max(
            covariance(few, fewSmooth, left, centres, 2) / variance,
            covariance(few, fewSmooth, left, centres, 1) / variance - NEIGHBOURS_SHARE);
    float correlation = (float) Math.max(0, Math.min(1, shared));
    float edgeEnergy = 1;
    double texture = 1;
    if (correlation > EdgeWeights.BLUR_IN_PLANE) {
      edgeEnergy = Edges.energy(few, fewSmooth, centres);
      double far = Math.max(0, covariance(few, fewSmooth, left, centres, Edges.REACH) / variance);
      texture = Math.pow(Math.min(1, far / (TEXTURE_LASTS * correlation)), 2);
    }
    // The blur that the noise needs erases small regions. That does not matter in a texture, where
    // the solver smooths more anyway.
    boolean hidesDetail =
        startBlur > 0
            && correlation <= EdgeWeights.BLUR_IN_PLANE
            && Edges.areDense(smooth, centres);
    float[] widthAndSlope =
        Edges.widthAndFlatSlope(few.denoised(startBlur), startBlur, centres, groups);
    Noise noise =
        new Noise(
            new float[] {unit, (float) startBlur, correlation, edgeEnergy},
            new float[] {(float) texture * TEXTURE_WEIGHT, widthAndSlope[0], widthAndSlope[1]},
            hidesDetail,
            PixelNoise.roughness(patches));
    return new ClassParameters(
        labels, ClassParameters.inOrder(centres.length), map, centres, spreads, noise);
  }

  /** The mean product of the residuals at a point and a little to its right or below. */
  private double covariance(
      PointFeatures sharp, PointFeatures soft, float[][] residuals, float[][] centres, int lag) {
    double sum = 0;
    long pairs = 0;
    float[][] beside = sharp.newRows();
    float[][] others = sharp.newRows();
    for (int axis = 0; axis < 2; axis++) {
      int dx = axis == 0 ? lag : 0;
      int[] groups = Clusters.nearest(soft.atOffset(dx, lag - dx, beside), centres);
      if (soft != sharp) sharp.atOffset(dx, lag - dx, beside);
      PointStatistics.residuals(beside, pixelNoise, centres, groups, others);
      float[] products = beside[0];
      Rows.fill(0, products);
      for (int f = 0; f < residuals.length; f++) Rows.addProduct(residuals[f], others[f], products);

      pairs += products.length - ScalarLoops.zeroNaNs(products);
      sum += Rows.sum(products);
    }
    return pairs == 0 ? 0 : sum / pairs;
  }
}
