package org.adaptiveseg.classes.exposure;

import java.util.Arrays;
import java.util.Collections;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/** Points spread over one frame, at which classes are tried without a solve. */
public final class ClassProbe implements AutoCloseable {
  public final PatchSample sample;

  /** The survey must have an extent. */
  public ClassProbe(Scene scene, FrameSurvey survey, Workers workers) {
    sample =
        new PatchSample(
            scene,
            Collections.singletonList(survey),
            Orientation.asStored(scene),
            PatchSample.Density.SPREAD,
            workers);
  }

  /** Each point's nearest class. */
  public Clusters classify(ClassParameters model) {
    return new Clusters(
        sample.read(model.map).blurred(Math.max(1, model.noise.startBlur)).values(), model.centres);
  }

  /** For each class, the median of each channel at its points; null for a class with no points. */
  public double[][] levels(Clusters classes, Projection near) {
    Projection units = Projection.of(near.origin, near.scale);
    float[][] all = sample.read(new FeatureMap(units, null)).blurred(1).values();
    double[][] levels = new double[classes.size()][];
    for (int k = 0; k < levels.length; k++) {
      if (classes.counts()[k] == 0) continue;
      int own = k;
      float[][] values = PointStatistics.where(all, i -> classes.groups[i] == own);
      levels[k] = new double[values.length];
      Arrays.setAll(
          levels[k], c -> units.origin[c] + Quantiles.quantile(values[c], 0.5) / units.scale[c]);
    }
    return levels;
  }

  @Override
  public void close() {
    sample.close();
  }
}
