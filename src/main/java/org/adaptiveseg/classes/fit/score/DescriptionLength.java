package org.adaptiveseg.classes.fit.score;

import java.util.Arrays;
import java.util.IdentityHashMap;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PixelNoise;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.Projection;

/**
 * The criterion that chooses between candidates: by how much their labels shorten the description
 * of a sample.
 *
 * <p>What is described is the difference between each point and a partner some pixels away. Slowly
 * varying light cancels in that difference, so candidates are compared by their labels alone. The
 * description has two parts: the partner's label, and the rest of the difference after the usual
 * difference between the two classes is subtracted. The rest follows a Laplace distribution. An
 * outline where the image has no edge makes the first part longer. An edge without an outline makes
 * the second part longer.
 */
public final class DescriptionLength {

  /**
   * One outline separates many pairs, so each pair counts only this share of its label's length.
   */
  private static final double LABEL_SHARE = 0.2;

  /** Further principal components of the steps hold little but noise. */
  private static final int MOST_COMPONENTS = 3;

  /** The mean size of the difference of two samples of unit noise. */
  private static final double NOISE_STEP = 2 / Math.sqrt(Math.PI);

  /** In nats per pair: a logarithmic scale that saves less is not used. */
  private static final double LEAST_LOG_SAVING = 0.3;

  /**
   * The least weight of the logarithmic scale. Used alone, it would move outlines out into the
   * halos of objects.
   */
  private static final double LOG_IMPORTANCE = 1.0 / 3;

  /** In nats per pair: the logarithmic scale's weight grows with its saving, and reaches 1 here. */
  private static final double DECISIVE_LOG_SAVING = 3;

  private final PointFeatures features;
  private final double blur;
  private final int mostClasses;

  /** The results so far, by the identity of the array of groups. */
  private final IdentityHashMap<int[], Double> savings = new IdentityHashMap<>();

  /**
   * A row per component and a column per pair, times the pair's weight; null until there is
   * something to judge.
   */
  private float[][] steps;

  private float[] weights;
  private float fade;

  /** For each component, the step size of its noise. A smaller residual saves nothing more. */
  private double[] floors;

  /** How much each component counts. */
  private double[] importances;

  /** The length with no labels. */
  private double unlabelled;

  /** The points must be paired. The features are divided by their noise, and not yet blurred. */
  public DescriptionLength(PointFeatures features, double blur, int mostClasses) {
    this.features = features;
    this.blur = blur;
    this.mostClasses = mostClasses;
  }

  private void measureSteps() {
    float[][] values = features.blurred(blur).values();

    float[][] all = new float[values.length][values[0].length / 2];
    for (int f = 0; f < all.length; f++) ScalarLoops.addPairs(values[f], -1, all[f].length, all[f]);
    int count = Math.min(Math.min(MOST_COMPONENTS, mostClasses - 1), all.length);
    for (float[] row : all) Steps.clampOutliers(row);
    float[][] axes = Matrices.principalAxes(Matrices.moments(all), count);
    steps = new float[count][all[0].length];
    for (int c = 0; c < count; c++) Projection.combine(axes[c], all, steps[c]);
    weights = new float[all[0].length];
    ScalarLoops.addPairs(features.blurred(blur).slopes(), 1, weights.length, weights);
    // A pair on a slope probably holds mixed pixels. Its weight is 1/2 at the mean slope.
    float half = (float) PointStatistics.mean(weights) + Float.MIN_NORMAL;
    Rows.invert(half, half, weights);
    double[] sigma = PixelNoise.sigma(features.then(axes));
    double gain =
        NOISE_STEP * Blur.noiseGain(features.shape(), blur) * PointStatistics.mean(weights);
    floors = new double[count];
    importances = new double[count];
    Arrays.fill(importances, 1);
    for (int c = 0; c < count; c++) {

      Rows.multiply(steps[c], weights, steps[c]);
      double size = Steps.meanSize(steps[c]);
      floors[c] = Math.max(gain * sigma[c], Noise.LEAST * size) + Double.MIN_NORMAL;
    }
    if (mostClasses == 2) allowForFactors(Projection.times(axes, values)[0], sigma[0]);
    for (int c = 0; c < steps.length; c++)
      unlabelled += importances[c] * length(Steps.meanSize(steps[c]), c);
  }

  /**
   * Makes dim objects count as much as bright ones. Divides out any fade with depth, and adds the
   * steps on a logarithmic scale as a component if that describes them more briefly.
   */
  private void allowForFactors(float[] values, double noise) {
    float[] logarithmic = Steps.logarithmic(values, noise, weights);
    double logSaving = length(Steps.meanSize(steps[0]), 0) - length(Steps.meanSize(logarithmic), 0);
    if (features.shape().nz > 1) {
      float[] depths = features.sample.places()[2];
      fade = Fade.rate(values, depths);
      float[] twiceDepths = new float[weights.length];
      ScalarLoops.addPairs(depths, 1, twiceDepths.length, twiceDepths);
      Fade.remove(fade / 2, twiceDepths, 0, steps[0]);
    }
    if (!(logSaving > LEAST_LOG_SAVING)) return;
    double importance = Math.max(LOG_IMPORTANCE, Math.min(1, logSaving / DECISIVE_LOG_SAVING));
    steps = new float[][] {steps[0], logarithmic};
    floors = new double[] {floors[0], floors[0]};
    importances = new double[] {1 - importance, importance};
  }

  /** The rate of a stack's {@link Fade}, if two classes are judged; else 0. */
  public float fade() {
    if (steps == null) measureSteps();
    return fade;
  }

  /** In nats per pair. It is 0 for one class, and below 0 for classes cut out of mere noise. */
  public double saving(int[] groups, int classes) {
    if (steps == null) measureSteps();
    return savings.computeIfAbsent(groups, unknown -> measureSaving(groups, classes));
  }

  private double measureSaving(int[] groups, int classes) {
    int[] kinds = new int[weights.length];
    float[][] scratch = new float[3][kinds.length];
    float[] signs = scratch[0];
    sort(groups, classes, kinds, signs);
    int[] counts = PointStatistics.counts(kinds, classes * classes);
    double[] shares = PointStatistics.sums(weights, kinds, counts.length);
    double saving = unlabelled - LABEL_SHARE * labelLength(counts, classes);
    for (int c = 0; c < steps.length; c++) {
      float[] left = scratch[1];
      Rows.multiply(steps[c], signs, left);
      double[] totals = PointStatistics.sums(left, kinds, counts.length);
      float[] usual = new float[counts.length];
      for (int kind = 0; kind < usual.length; kind++) {
        if (counts[kind] > 0 && !isWithin(kind, classes))
          usual[kind] = (float) (-totals[kind] / shares[kind]);
      }
      Rows.addProduct(PointStatistics.lookUp(usual, kinds, scratch[2]), weights, left);
      double[] sizes = PointStatistics.sums(Rows.abs(left), kinds, counts.length);
      saving -= importances[c] * stepLength(sizes, counts, classes, c);
    }
    return saving;
  }

  /** A pair's kind is its two labels, the lower first. Its sign is -1 if that turns it round. */
  private static void sort(int[] groups, int classes, int[] kinds, float[] signs) {
    for (int i = 0; i < kinds.length; i++) {
      int first = groups[2 * i];
      int second = groups[2 * i + 1];
      kinds[i] = Math.min(first, second) * classes + Math.max(first, second);
      signs[i] = first > second ? -1 : 1;
    }
  }

  private static boolean isWithin(int kind, int classes) {
    return kind % (classes + 1) == 0;
  }

  /** The entropy of a partner's label, given the point's. */
  private double labelLength(int[] counts, int classes) {
    double length = 0;
    double[] toward = new double[classes];
    for (int j = 0; j < classes; j++) {
      double total = 0;
      for (int k = 0; k < classes; k++) {
        toward[k] = (counts[j * classes + k] + counts[k * classes + j]) / 2.0;
        total += toward[k];
      }
      for (double count : toward) length += count > 0 ? count * StrictMath.log(total / count) : 0;
    }
    return length / weights.length;
  }

  private double stepLength(double[] sizes, int[] counts, int classes, int component) {
    double withinSize = 0;
    int within = 0;
    double length = 0;
    for (int kind = 0; kind < counts.length; kind++) {
      if (counts[kind] == 0) continue;
      boolean isWithin = isWithin(kind, classes);
      length +=
          (isWithin ? ClassParameters.SPREAD_EXPONENT : 1)
              * counts[kind]
              * length(sizes[kind] / counts[kind], component);
      withinSize += isWithin ? sizes[kind] : 0;
      within += isWithin ? counts[kind] : 0;
    }
    length +=
        (1 - ClassParameters.SPREAD_EXPONENT)
            * within
            * length(withinSize / Math.max(1, within), component);
    return length / weights.length;
  }

  /** The description length of a step of this mean size, less a constant. */
  private double length(double size, int component) {
    return StrictMath.log(Math.max(size, floors[component]));
  }
}
