package org.adaptiveseg.classes.costs;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/**
 * Classes that are described by their centres in a feature space, and by the noise around them.
 * Immutable.
 */
public final class ClassParameters {
  /** A class's own spread counts only to this power, as real classes are far from Gaussian. */
  public static final double SPREAD_EXPONENT = 0.2;

  /** The number of labels that results have room for. */
  public final int labels;

  /** The label of each class, rising. There are fewer classes than labels if values are too few. */
  public final int[] numbers;

  public final FeatureMap map;

  /** A row of features per class. */
  public final float[][] centres;

  /** Each class's mean distance from its centre, in units of the noise. */
  public final float[] spreads;

  /** Minus the logarithm of each class's prior probability. Only the differences count. */
  public final float[] priorCosts;

  public final Noise noise;

  /** Whether the class values stay fixed when an image's exposure differs. */
  public final boolean holdsExposure;

  public ClassParameters(
      int labels, int[] numbers, FeatureMap map, float[][] centres, float[] spreads, Noise noise) {
    this(labels, numbers, map, centres, spreads, new float[centres.length], noise, false);
  }

  private ClassParameters(
      int labels,
      int[] numbers,
      FeatureMap map,
      float[][] centres,
      float[] spreads,
      float[] priorCosts,
      Noise noise,
      boolean holdsExposure) {
    this.holdsExposure = holdsExposure;
    this.labels = labels;
    this.numbers = numbers;
    this.map = map;
    this.centres = centres;
    this.spreads = spreads;
    this.priorCosts = priorCosts;
    this.noise = noise;
  }

  /** Classes numbered in order and of equal spread. */
  public static ClassParameters plain(int labels, FeatureMap map, float[][] centres, Noise noise) {
    float[] spreads = new float[centres.length];
    Arrays.fill(spreads, 1);
    return new ClassParameters(labels, inOrder(centres.length), map, centres, spreads, noise);
  }

  /** For channels that each hold a class's probability. */
  public static ClassParameters ofProbabilities(int classes, String data) {
    Projection unchanged = Projection.uniform(classes, 0, 1);
    return plain(
        classes,
        new FeatureMap(unchanged, null, data),
        unchanged.matrix,
        new Noise(
            new float[] {GivenCosts.PROBABILITY_UNIT, 1, 0, 1}, new float[3], true, new float[0]));
  }

  public ClassParameters withPriorCosts(float[] costs) {
    return new ClassParameters(labels, numbers, map, centres, spreads, costs, noise, holdsExposure);
  }

  public ClassParameters withLabels(int count) {
    return new ClassParameters(
        count, numbers, map, centres, spreads, priorCosts, noise, holdsExposure);
  }

  /** The same classes, with another map from the channels to the features. */
  public ClassParameters withMap(FeatureMap other) {
    return new ClassParameters(
        labels, numbers, other, centres, spreads, priorCosts, noise, holdsExposure);
  }

  public ClassParameters holdingExposure(boolean holds) {
    return new ClassParameters(labels, numbers, map, centres, spreads, priorCosts, noise, holds);
  }

  public boolean hasPriorCosts() {
    return Rows.sum(priorCosts) > 0;
  }

  /** The numbers from 1 to the count. */
  public static int[] inOrder(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) numbers[i] = i + 1;
    return numbers;
  }

  public int classes() {
    return centres.length;
  }

  /** A class's mean distance from its centre, in features. It is never less than the noise. */
  public double scatter(int k) {
    return noise.unit * Math.max(1, spreads[k]) * Math.sqrt(centres[k].length);
  }

  public int channels() {
    return map.projection.origin.length;
  }

  /** The same classes under other labels, one for each class. */
  public ClassParameters renumbered(int[] wanted) {
    int[] sorted = wanted.clone();
    Arrays.sort(sorted);
    float[][] movedCentres = new float[classes()][];
    float[] movedSpreads = new float[classes()];
    float[] movedPriorCosts = new float[classes()];
    for (int k = 0; k < classes(); k++) {
      int place = Arrays.binarySearch(sorted, wanted[k]);
      movedCentres[place] = centres[k];
      movedSpreads[place] = spreads[k];
      movedPriorCosts[place] = priorCosts[k];
    }
    return new ClassParameters(labels, sorted, map, movedCentres, movedSpreads, noise)
        .withPriorCosts(movedPriorCosts);
  }

  /** The rank of each value, from 1; equal values keep their order. */
  public static int[] ranks(double[] values) {
    int[] ranks = new int[values.length];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        int order = Double.compare(values[j], values[i]);
        if (order < 0 || (order == 0 && j <= i)) ranks[i]++;
      }
    }
    return ranks;
  }
}
