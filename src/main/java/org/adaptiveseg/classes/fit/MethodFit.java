package org.adaptiveseg.classes.fit;

import java.util.Arrays;
import java.util.function.Function;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/** How one method finds the classes in a sample. Fixed values and seeds work alike for both. */
abstract class MethodFit {
  final PatchSample sample;
  final int seed;

  /** From the channels to {@link #channels}. */
  final Projection levels;

  final PointFeatures channels;
  final SignalToNoise signal;

  /** After {@link #withSeeds}, about the share of the seeds that its classes get right. */
  double seedAgreement = 1;

  MethodFit(
      PatchSample sample,
      Projection levels,
      Function<PointFeatures, SignalToNoise> measure,
      int seed) {
    this.sample = sample;
    this.levels = levels;
    this.seed = seed;
    channels = sample.read(new FeatureMap(levels, null));
    signal = measure.apply(channels);
  }

  /**
   * {@code labels} may be {@link Keys#AUTO}, in which case at least {@code least} classes are
   * found.
   */
  abstract FrameFit find(int labels, int least);

  /** From {@link #channels} to the features in which classes are sought. */
  abstract float[][] weighting(boolean keepAll);

  /** The sigma of the blur used to fit this number of classes. */
  abstract double blur(int classes);

  /** A model with these same class values. */
  abstract ClassParameters around(int labels, float[][] weighting, float[][] centres);

  /** A row of channel values per class. */
  final ClassParameters withValues(double[][] values) {
    float[][] weighting = weighting(true);
    Projection projection = levels.then(weighting);
    float[][] centres = Arrays.stream(values).map(projection::apply).toArray(float[][]::new);
    ClassParameters measured = around(values.length, weighting, centres);
    return ClassParameters.plain(values.length, measured.map, centres, measured.noise);
  }

  /**
   * Applies the seeds. If they agree with the classes found, they only renumber them; otherwise
   * they define the classes.
   */
  final ClassParameters withSeeds(ClassParameters found) {
    SeedMarks strokes = new SeedMarks(sample.seeds().marks(channels.blocks), found.labels);
    PointFeatures features = featuresOf(found.map).blurred(blur(found.labels));
    Clusters atSeeds = new Clusters(features.at(sample.seeds()).values(), found.centres);
    int[] numbers = strokes.name(atSeeds);
    if (numbers != null) {
      seedAgreement = strokes.agreement(atSeeds, numbers);
      return sharpened(found, numbers).renumbered(numbers);
    }
    float[][] weighting = weighting(false);
    PointFeatures smooth = channels.blurred(blur(found.labels)).times(weighting);
    float[][] marked = smooth.at(sample.seeds()).values();
    float[][] held = strokes.means(marked);
    Clusters clusters = KMeans.around(smooth.values(), held, found.labels, seed);
    numbers = strokes.number(brightness(clusters.groups, clusters.size(), 0));
    seedAgreement = strokes.agreement(new Clusters(marked, clusters.centres), numbers);
    return around(found.labels, weighting, clusters.centres).renumbered(numbers);
  }

  /**
   * Refines classes with seeds that agree with them. {@code numbers} holds the label that the seeds
   * gave each class.
   */
  ClassParameters sharpened(ClassParameters found, int[] numbers) {
    return found;
  }

  final PointFeatures featuresOf(FeatureMap map) {
    return map.lighting == null ? channels.times(map.projection.matrix) : sample.read(map);
  }

  /**
   * Each group's robust mean, summed over the channels, less a constant. {@code noise} keeps noisy
   * points from counting as outliers. The groups may be thinned.
   */
  final double[] brightness(int[] groups, int classes, double noise) {
    float[][] means =
        PointStatistics.robustMeans(
            channels.thinned(groups.length).values(), noise, groups, classes);
    double[] sums = new double[classes];
    for (int k = 0; k < classes; k++) {
      for (int c = 0; c < levels.scale.length; c++) sums[k] += means[k][c] / levels.scale[c];
    }
    return sums;
  }

  /** The fit for an image that shows only one class. */
  final FrameFit oneClass(int labels) {
    return new FrameFit(FrameFit.oneClass(levels, labels), 0);
  }
}
