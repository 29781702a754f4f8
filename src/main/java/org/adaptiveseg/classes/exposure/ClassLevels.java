package org.adaptiveseg.classes.exposure;

import java.util.Arrays;
import java.util.Comparator;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.ObjectLighting;

/** The values that a model expects of its classes in an image's channels. */
final class ClassLevels {
  private ClassLevels() {}

  /** A row of features per class, before any uneven light is removed. */
  static float[][] features(ClassParameters model) {
    if (!(model.map.lighting instanceof ObjectLighting)) return model.centres;
    ObjectLighting objects = (ObjectLighting) model.map.lighting;
    float floor = objects.floor + objects.knownBackground();
    float[][] features = {{floor}, {floor}};
    features[model.centres[1][0] > model.centres[0][0] ? 1 : 0][0] += objects.height;
    return features;
  }

  /** A row of channels per class. */
  static double[][] pixels(ClassParameters model) {
    return Arrays.stream(features(model))
        .map(row -> pixel(model.map.projection, row))
        .toArray(double[][]::new);
  }

  /** Of the pixels that have these features, the nearest to the projection's origin. */
  static double[] pixel(Projection projection, float[] features) {
    float[][] columns = new float[projection.origin.length][features.length];
    for (int c = 0; c < columns.length; c++) {
      for (int f = 0; f < features.length; f++) columns[c][f] = projection.matrix[f][c];
    }
    float[] weights = new float[features.length];
    Rows.fill(1, weights);
    float[] levels = Matrices.leastSquares(columns, weights, features);
    double[] pixel = new double[levels.length];
    Arrays.setAll(pixel, c -> projection.origin[c] + levels[c] / projection.scale[c]);
    return pixel;
  }

  /**
   * Puts measured levels in the order of the model's classes. An exposure keeps the order of the
   * classes along the line on which they differ most.
   */
  static double[][] matched(double[][] measured, ClassParameters model) {
    float[][] expected = features(model);
    int far = PointStatistics.farthest(expected, 0);
    float[] line = new float[expected[0].length];
    Rows.mix(1, expected[far], -1, expected[PointStatistics.farthest(expected, far)], line);
    float[] scratch = new float[line.length];
    int[] ranks =
        ClassParameters.ranks(
            Arrays.stream(expected).mapToDouble(row -> Rows.dot(row, line, scratch)).toArray());
    double[][] sorted = measured.clone();
    Arrays.sort(
        sorted,
        Comparator.comparingDouble(
            level -> Rows.dot(model.map.projection.apply(level), line, scratch)));
    return Arrays.stream(ranks).mapToObj(rank -> sorted[rank - 1]).toArray(double[][]::new);
  }
}
