package org.adaptiveseg.classes.exposure;

import java.util.stream.IntStream;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;

/** What a model finds at the points of a probe, and how well its classes describe those points. */
final class ModelTrial {
  /** In steps between classes: a class that has moved no further is where the model expects it. */
  private static final double IN_PLACE = 0.2;

  /** A class whose {@link #scatter} is no greater looks as it did in the model's image. */
  private static final double USUAL_SCATTER = 1.3;

  /** A class with a smaller share of the points may be only the tail of another. */
  private static final double PRESENT = 0.01;

  final ClassParameters model;
  private final ClassProbe probe;
  private final Clusters found;

  ModelTrial(ClassParameters model, ClassProbe probe) {
    this.model = model;
    this.probe = probe;
    found = probe.classify(model);
  }

  boolean findsEveryClass() {
    return present().count() == found.size();
  }

  /**
   * Whether the classes that are present have the values and the scatter that the model expects.
   */
  boolean describesImage() {
    return hasClassesInPlace() && scatter() <= USUAL_SCATTER;
  }

  boolean hasClassesInPlace() {
    double[][] levels = probe.levels(found, model.map.projection);
    float[][] expected = ClassLevels.features(model);
    return present()
        .allMatch(
            k ->
                Rows.euclidean(model.map.projection.apply(levels[k]), expected[k])
                    <= IN_PLACE * PointStatistics.step(expected, k));
  }

  /**
   * The mean distance of a class's points from its centre, over that in the model's image: the
   * greatest.
   */
  double scatter() {
    float[][] features = probe.sample.read(model.map).values();
    double[] sums = new double[found.size()];
    float[] point = new float[features.length];
    for (int i = 0; i < found.groups.length; i++) {
      for (int f = 0; f < point.length; f++) point[f] = features[f][i];
      sums[found.groups[i]] += Rows.euclidean(point, model.centres[found.groups[i]]);
    }
    return present()
        .mapToDouble(k -> sums[k] / found.counts()[k] / model.scatter(k))
        .max()
        .orElse(0);
  }

  private IntStream present() {
    return IntStream.range(0, found.size())
        .filter(k -> found.counts()[k] > PRESENT * found.groups.length);
  }

  /** The mean intersection over union, with each class paired with one of the others. */
  double agreement(Clusters others) {
    int size = found.size();
    int[] both = new int[size * size];
    for (int i = 0; i < found.groups.length; i++) both[found.groups[i] * size + others.groups[i]]++;
    float[] overlaps = new float[both.length];
    for (int i = 0; i < both.length; i++)
      overlaps[i] =
          both[i] / Math.max(1f, found.counts()[i / size] + others.counts()[i % size] - both[i]);
    double sum = 0;
    for (int pair = 0; pair < size; pair++) {
      int best = Quantiles.argmax(overlaps);
      sum += overlaps[best];
      for (int k = 0; k < size; k++) {
        overlaps[best / size * size + k] = -1;
        overlaps[k * size + best % size] = -1;
      }
    }
    return sum / size;
  }
}
