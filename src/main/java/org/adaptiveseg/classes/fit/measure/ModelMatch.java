package org.adaptiveseg.classes.fit.measure;

import java.util.Arrays;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.features.FeatureBlock;

/** How well a model's classes describe an image that they were not fitted on. */
public final class ModelMatch {
  /** A few small squares are enough for a median. */
  private static final int PATCHES = 4;

  private static final int SIDE = 48;

  private ModelMatch() {}

  /**
   * The median distance of a frame's pixels from their nearest class, in units of {@link #limits}.
   * Above 1 the model does not fit.
   */
  public static double misfit(Scene scene, int frame, ClassParameters model) {
    Box all = scene.layout.box();
    double[] limits = limits(model);
    double[] distances = new double[PATCHES * SIDE * SIDE];
    int count = 0;
    try (Workers workers = new Workers(1, Monitor.NONE)) {
      for (int i = 0; i < PATCHES; i++) {
        int x = (int) (all.nx * (i + 0.5) / PATCHES);
        int y = (int) (all.ny * ((2 * i + 1) % (PATCHES + 1) + 0.5) / PATCHES);
        Box box =
            new Box(x - SIDE / 2, y - SIDE / 2, (int) (all.nz * (i + 0.5) / PATCHES), SIDE, SIDE, 1)
                .within(all);
        try (FeatureBlock block = model.map.read(scene, frame, box, all, null, workers)) {
          count = addDistances(block, model, limits, distances, count);
        }
      }
    }
    return count == 0 ? 0 : Quantiles.select(Arrays.copyOf(distances, count), count / 2);
  }

  private static int addDistances(
      FeatureBlock block, ClassParameters model, double[] limits, double[] distances, int from) {
    int count = from;
    float[][] rows = new float[block.features.layers][block.box.nx];
    float[] valid = new float[block.box.nx];
    float[] pixel = new float[rows.length];
    for (int y = 0; y < block.box.ny; y++) {
      for (int f = 0; f < rows.length; f++) block.features.read(f, y, 0, rows[f]);
      Arrays.fill(valid, 1);
      block.domain.mask(y, 0, valid);
      for (int x = 0; x < valid.length; x++) {
        if (valid[x] == 0) continue;
        for (int f = 0; f < rows.length; f++) pixel[f] = rows[f][x];
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < limits.length; k++)
          nearest = Math.min(nearest, distance(pixel, model.centres[k]) / limits[k]);
        distances[count++] = nearest;
      }
    }
    return count;
  }

  /**
   * For each class, the distance that counts as far: {@link Clusters#DISTINCT} times its scatter,
   * but at least a quarter of the gap to the next class, which is the median distance of uniformly
   * spread values.
   */
  private static double[] limits(ClassParameters model) {
    // A single class has no measured noise: its unit is the distance between its image's deciles.
    if (model.classes() == 1) return new double[] {model.scatter(0)};
    double[] limits = new double[model.classes()];
    for (int k = 0; k < limits.length; k++) {
      double gap = Double.POSITIVE_INFINITY;
      for (int j = 0; j < limits.length; j++) {
        if (j != k) gap = Math.min(gap, distance(model.centres[k], model.centres[j]));
      }

      limits[k] = Math.max(Clusters.DISTINCT * model.scatter(k), gap / 4);
    }
    return limits;
  }

  private static double distance(float[] first, float[] second) {
    double square = 0;
    for (int f = 0; f < first.length; f++)
      square += (double) (first[f] - second[f]) * (first[f] - second[f]);
    return Math.sqrt(square);
  }
}
