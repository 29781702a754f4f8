package org.adaptiveseg.fit;

import java.util.Arrays;
import org.adaptiveseg.model.Projection;

/** Chooses the number of classes: the most that all stand clearly apart. */
final class LabelCount {
  static final int MOST = 8;
  private static final double CLEAR = 4.5;
  private static final double LEAST_SHARE = 0.002;

  private LabelCount() {}

  /** Only the flatter half of the points counts, as the rim between two classes is no third. */
  static int choose(PointFeatures patches, SignalToNoise contrast, int seed) {
    PointFeatures smooth = patches.blurred(contrast.blurToFit(MOST));
    float[] gradients = smooth.squaredGradients();
    float median = PointStatistics.roughMedian(gradients);
    float[][] values = Projection.times(contrast.weighting(false), smooth.values());
    float[][] flat = PointStatistics.where(values, i -> gradients[i] <= median);
    int best = 2;
    for (int count = 3; count <= MOST; count++) {
      Clusters clusters = KMeans.plain(flat, count, seed);
      if (clusters.size() < count) break;
      int smallest = Arrays.stream(PointStatistics.counts(clusters.groups, count)).min().orElse(0);
      if (clusters.separation() > CLEAR && smallest >= LEAST_SHARE * flat[0].length) best = count;
    }
    return best;
  }
}
