package org.adaptiveseg.model.tile;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/** Writes bands of labels that are known without a solve. */
final class LabelWriter {
  private final Scene scene;
  private final ClassSource.KnownLabels known;
  private final Canvas canvas;
  private final int[] measured;

  LabelWriter(Scene scene, ClassSource.KnownLabels known, Canvas canvas) {
    this.scene = scene;
    this.known = known;
    this.canvas = canvas;
    measured = scene.measuredChannels();
  }

  /** Also adds the band to the class sums, in as many channels as those have. */
  void write(Patch patch, ClassSums classSums) {
    float[] labels = new float[patch.size()];
    known.read(scene, patch, labels);
    canvas.write(0, patch, labels);
    double[] values = scene.pixels(patch.size()).values[0];
    for (int c = 0; c < classSums.origins.length; c++) {
      scene.image.read(measured[c], patch, values);
      classSums.add(c, labels, values, patch.size());
    }
  }
}
