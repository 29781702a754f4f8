package org.adaptiveseg.classes.fit;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/** The start of the paper's method: plain k-means on the channels as they are. */
final class PaperFit extends MethodFit {
  /** Auto takes the most classes that all have this separation and this share. */
  private static final double CLEAR = 4.5;

  private static final double LEAST_SHARE = 0.002;

  PaperFit(PatchSample sample, Projection range, int seed) {
    super(sample, range, SignalToNoise::gaussian, seed);
  }

  @Override
  FrameFit find(int wanted, int least) {
    int labels = wanted == Keys.AUTO ? Math.max(least, count()) : wanted;
    Clusters clusters = KMeans.plain(channels.times(levels.matrix).values(), labels, seed);
    if (clusters.size() < 2) return oneClass(labels);
    int[] ranks = ClassParameters.ranks(brightness(clusters.groups, clusters.size(), 0));
    return new FrameFit(
        around(labels, levels.matrix, clusters.centres).renumbered(ranks),
        clusters.size() < labels ? 0 : clusters.separation());
  }

  /**
   * Chooses the number of classes on the flatter half of the points, so that mixed pixels at edges
   * do not form a class.
   */
  private int count() {
    PointFeatures smooth = channels.blurred(signal.blurToFit(Keys.MOST_AUTO_LABELS));
    float[] gradients = smooth.squaredGradients();
    float median = Quantiles.roughMedian(gradients);
    float[][] values = Projection.times(signal.weighting(false), smooth.values());
    float[][] flat = PointStatistics.upTo(median, gradients, values);
    int best = 2;
    for (int count = 3; count <= Keys.MOST_AUTO_LABELS; count++) {
      Clusters clusters = KMeans.plain(flat, count, seed);
      if (clusters.size() < count) break;
      int smallest = PointStatistics.fewest(clusters.groups, count);
      if (clusters.separation() > CLEAR && smallest >= LEAST_SHARE * flat[0].length) best = count;
    }
    return best;
  }

  @Override
  float[][] weighting(boolean keepAll) {
    return levels.matrix;
  }

  @Override
  double blur(int classes) {
    return 0;
  }

  @Override
  ClassParameters around(int labels, float[][] weighting, float[][] centres) {
    return ClassParameters.plain(
        labels, new FeatureMap(levels.then(weighting), null), centres, Noise.UNIT);
  }
}
