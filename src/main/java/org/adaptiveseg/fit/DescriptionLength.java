package org.adaptiveseg.fit;

import java.util.IdentityHashMap;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.kernels.ScalarLoops;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.Projection;
import org.adaptiveseg.model.SmoothGain;

/**
 * The criterion that chooses between candidates: how much shorter a sample is to describe with
 * their labels than without.
 *
 * <p>What is described is the step from each point to a partner a few pixels away. Slow light
 * cancels in that step, so candidates compete by their labels alone, whatever they did to the
 * light. With labels one pays for the partner's label, and then for what is left of the step: all
 * of it within a class, and its difference from the usual step between two. Both follow Laplace's
 * law. An outline where the image has no edge costs a label and saves nothing; an edge with no
 * outline costs its whole step.
 */
final class DescriptionLength {
  /** In pixels: farther than blur and noise reach, and too near for the light to change. */
  static final int LAG = 20;

  /** One outline serves many pairs, so each pays only this share of its label. */
  private static final double LABEL_SHARE = 0.2;

  /** Further principal components of the steps hold little but noise. */
  private static final int MOST_COMPONENTS = 3;

  /** The mean size of the difference of two samples of unit noise. */
  private static final double NOISE_STEP = 2 / Math.sqrt(Math.PI);

  private final PointFeatures features;
  private final double blur;
  private final int mostClasses;

  /** Null unless some is to be taken off. */
  private SmoothGain light;

  /** By the very array of groups, which several steps ask about. */
  private final IdentityHashMap<int[], Double> savings = new IdentityHashMap<>();

  /**
   * A row per component and a column per pair, times the pair's weight; null until there is
   * something to judge.
   */
  private float[][] steps;

  private float[] weights;

  /** For each component: nothing is saved by describing it more finely than its noise. */
  private double[] floors;

  /** The length with no labels. */
  private double unlabelled;

  /** The points must be paired. The features are divided by their noise, and not yet blurred. */
  DescriptionLength(PointFeatures features, double blur, int mostClasses) {
    this.features = features;
    this.blur = blur;
    this.mostClasses = mostClasses;
  }

  /** The same criterion for the sample without this light. */
  DescriptionLength without(SmoothGain known) {
    DescriptionLength even = new DescriptionLength(features, blur, mostClasses);
    even.light = known;
    return even;
  }

  private void measureSteps() {
    float[][] values = features.blurred(blur).values();
    if (light != null) values = GainSearch.evened(values, features.sample.places(), light);
    float[][] all = new float[values.length][values[0].length / 2];
    for (int f = 0; f < all.length; f++) ScalarLoops.addPairs(values[f], -1, all[f].length, all[f]);
    int count = Math.min(Math.min(MOST_COMPONENTS, mostClasses - 1), all.length);
    float[][] axes = Matrices.principalAxes(Matrices.moments(all), count);
    steps = new float[count][all[0].length];
    for (int c = 0; c < count; c++) Projection.combine(axes[c], all, steps[c]);
    weights = new float[all[0].length];
    ScalarLoops.addPairs(features.blurred(blur).slopes(), 1, weights.length, weights);
    // A pair on slopes is probably mixed. It counts half where they are as steep as the mean.
    float half = (float) PointStatistics.mean(weights) + Float.MIN_NORMAL;
    Rows.invert(half, half, weights);
    double[] grain = PixelNoise.grain(features.then(axes));
    double gain =
        NOISE_STEP * Blur.noiseGain(features.shape(), blur) * PointStatistics.mean(weights);
    floors = new double[count];
    for (int c = 0; c < count; c++) {

      Rows.multiply(steps[c], weights, steps[c]);
      Rows.copy(steps[c], all[0]);
      double size = PointStatistics.mean(Rows.sizes(all[0]));
      floors[c] = Math.max(gain * grain[c], PixelNoise.LEAST * size) + Double.MIN_NORMAL;
      unlabelled += length(size, c);
    }
  }

  /** In nats per pair. It is 0 for one class, and below 0 for classes cut out of mere noise. */
  double saving(int[] groups, int classes) {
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
      double[] sizes = PointStatistics.sums(Rows.sizes(left), kinds, counts.length);
      saving -= stepLength(sizes, counts, classes, c);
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
          (isWithin ? ClassParameters.TEMPER : 1)
              * counts[kind]
              * length(sizes[kind] / counts[kind], component);
      withinSize += isWithin ? sizes[kind] : 0;
      within += isWithin ? counts[kind] : 0;
    }
    length +=
        (1 - ClassParameters.TEMPER) * within * length(withinSize / Math.max(1, within), component);
    return length / weights.length;
  }

  /** Of a step of this mean size, less a constant. */
  private double length(double size, int component) {
    return StrictMath.log(Math.max(size, floors[component]));
  }
}
