package org.adaptiveseg.lab;

import java.util.Arrays;
import java.util.Collections;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/** The sample that a fit would take of a small image. */
public final class FitSample implements AutoCloseable {
  public final Workers workers = new Workers(1, Monitor.NONE);
  public final PatchSample patches;

  /** In the image's own units. */
  public final PointFeatures features;

  private final Layout layout;

  public FitSample(Image image) {
    layout = image.layout;
    Scene scene = RunSpec.of(Settings.DEFAULTS).scene(image, image.scale, null, null);
    patches =
        new PatchSample(
            scene,
            Collections.singletonList(FrameSurvey.of(scene, 0, workers)),
            Orientation.asStored(scene),
            PatchSample.Density.PAIRED,
            workers);
    features = patches.read(new FeatureMap(Projection.uniform(layout.channels, 0, 1), null));
  }

  /** The group of each point, from 0, in an image of labels from 1. */
  public int[] groups(Image labels) {
    float[][] places = patches.places();
    int[] groups = new int[places[0].length];
    Arrays.setAll(
        groups,
        i ->
            (int)
                    labels.at(
                        (int) ((places[0][i] + 1) * layout.nx / 2),
                        (int) ((places[1][i] + 1) * layout.ny / 2))
                - 1);
    return groups;
  }

  /** The share of the points that are in the same group, whichever numbers the groups have. */
  public static double agreement(int[] found, int[] truth, int classes) {
    int[][] counts = new int[classes][classes];
    for (int i = 0; i < truth.length; i++) counts[truth[i]][found[i]]++;
    int right = 0;
    for (int k = 0; k < classes; k++) {
      int column = k;
      right += Arrays.stream(counts).mapToInt(row -> row[column]).max().getAsInt();
    }
    return right / (double) truth.length;
  }

  @Override
  public void close() {
    patches.close();
    workers.close();
  }
}
