package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.learn.Brightness;
import org.adaptiveseg.learn.Classifier;

/** The classes of an image. With the options, this is all that a tile needs. Never changed. */
public final class ClassParameters {
  /** A class's own spread counts only to this power, as real classes are far from Gaussian. */
  public static final double TEMPER = 0.2;

  /** The scatter of probabilities at which lambda starts to fall. */
  private static final float PROBABILITY_UNIT = 0.15f;

  /** The number of labels that results have room for. */
  public final int labels;

  /** The label of each class, rising. There are fewer classes than labels if values are too few. */
  public final int[] numbers;

  public final FeatureMap map;

  /** A row of features per class. */
  public final float[][] centres;

  /** Each class's mean distance from its centre, in units of the noise. */
  public final float[] spreads;

  /** What each class pays for being scarce, in nats. Only the differences count. */
  public final float[] scarcities;

  public final Noise noise;

  /**
   * Null unless classes were learned. The rest of this is then its guide: the fitted classes, whose
   * opinion it hears.
   */
  public final Classifier classifier;

  public ClassParameters(
      int labels, int[] numbers, FeatureMap map, float[][] centres, float[] spreads, Noise noise) {
    this(labels, numbers, map, centres, spreads, new float[centres.length], noise, null);
  }

  private ClassParameters(
      int labels,
      int[] numbers,
      FeatureMap map,
      float[][] centres,
      float[] spreads,
      float[] scarcities,
      Noise noise,
      Classifier classifier) {
    this.classifier = classifier;
    this.labels = labels;
    this.numbers = numbers;
    this.map = map;
    this.centres = centres;
    this.spreads = spreads;
    this.scarcities = scarcities;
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
        new Noise(PROBABILITY_UNIT, 1, 0, 1).hidingDetail());
  }

  /**
   * For a classifier's probabilities of these labels. They are smooth already, and a blurred start
   * would melt thin classes.
   */
  static ClassParameters ofLearned(int labels, int[] numbers) {
    ClassParameters given = ofProbabilities(numbers.length, "probabilities");
    return new ClassParameters(
        labels,
        numbers,
        given.map,
        given.centres,
        given.spreads,
        new Noise(PROBABILITY_UNIT, 0, 0, 1));
  }

  public ClassParameters with(Classifier learned) {
    return new ClassParameters(labels, numbers, map, centres, spreads, scarcities, noise, learned);
  }

  public ClassParameters withScarcities(float[] prices) {
    return new ClassParameters(labels, numbers, map, centres, spreads, prices, noise, classifier);
  }

  /**
   * The same learned classes and guide, for an image that differs from theirs by a gain and an
   * offset.
   */
  public ClassParameters movedTo(Brightness image) {
    Brightness own = classifier.brightness;
    double[] origin = map.projection.origin.clone();
    double[] scale = map.projection.scale.clone();
    for (int c = 0; c < origin.length; c++) {
      double gain = image.ranges()[c] / own.ranges()[c];
      origin[c] = image.medians()[c] + gain * (origin[c] - own.medians()[c]);
      scale[c] /= gain;
    }
    FeatureMap moved =
        new FeatureMap(new Projection(origin, scale, map.projection.matrix), map.lighting);
    return new ClassParameters(
        labels, numbers, moved, centres, spreads, scarcities, noise, classifier.setFor(image));
  }

  public boolean hasScarcities() {
    return Rows.sum(scarcities) > 0;
  }

  /** Whether there are classes to tell apart, as an empty field has not. */
  public boolean separates() {
    return classes() > 1 || classifier != null;
  }

  /** Whether each image needs a fit of its own before it can be labelled. */
  public boolean awaitsImage() {
    return classifier != null && !classifier.isSet;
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

  public int channels() {
    return map.projection.origin.length;
  }

  /** The same classes under other labels, one for each class. */
  public ClassParameters renumbered(int[] wanted) {
    int[] sorted = wanted.clone();
    Arrays.sort(sorted);
    float[][] movedCentres = new float[classes()][];
    float[] movedSpreads = new float[classes()];
    float[] movedScarcities = new float[classes()];
    for (int k = 0; k < classes(); k++) {
      int place = Arrays.binarySearch(sorted, wanted[k]);
      movedCentres[place] = centres[k];
      movedSpreads[place] = spreads[k];
      movedScarcities[place] = scarcities[k];
    }
    return new ClassParameters(labels, sorted, map, movedCentres, movedSpreads, noise)
        .withScarcities(movedScarcities);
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
