package org.adaptiveseg.classes.drawn;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.kernels.Search;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/** A rectangle of one plane with its channels mixed into one; NaN where a pixel is left out. */
final class GreyWindow {
  final Box box;
  final float[] values;

  /** Whether a stroke covers each pixel; null without seeds. */
  final boolean[] seeded;

  float black = Float.POSITIVE_INFINITY;
  float white = Float.NEGATIVE_INFINITY;

  /** How many pixels have the values {@link #black} and {@link #white}. */
  int blacks;

  int whites;

  GreyWindow(Scene scene, int frame, Box box) {
    this.box = box;
    values = new float[box.nx * box.ny];
    seeded = scene.hasSeeds(frame) ? new boolean[values.length] : null;
    Scene.Pixels pixels = scene.pixels(box.bandSize());
    float[] grey = new float[box.nx];
    float[] scratch = new float[box.nx];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      boolean gaps = pixels.read(patch);
      for (int row = 0; row < patch.height; row++) {
        int from = row * box.nx;
        int to = (patch.y - box.y + row) * box.nx;
        mix(pixels.values, from, scratch, grey);
        System.arraycopy(grey, 0, values, to, box.nx);
        if (gaps || seeded != null) applyMaskAndSeeds(pixels, from, to);
        findExtremes(to);
      }
    }
  }

  /** Sums the channels with unequal weights, so that pure red and pure green differ. */
  private static void mix(double[][] channels, int from, float[] scratch, float[] grey) {
    for (int c = 0; c < channels.length; c++) {
      ScalarLoops.toFloat(channels[c], from, 0, 1 + c / 64.0, c == 0 ? grey : scratch);
      if (c > 0) Rows.add(1, scratch, grey);
    }
  }

  private void applyMaskAndSeeds(Scene.Pixels pixels, int from, int to) {
    for (int x = 0; x < box.nx; x++) {
      if (pixels.excluded[from + x]) values[to + x] = Float.NaN;
      if (seeded != null) seeded[to + x] = pixels.marks[from + x] > 0;
    }
  }

  private void findExtremes(int from) {
    int end = from + box.nx;
    for (int i = from; (i = Search.nextExtreme(values, i, end, black, white)) < end; i++) {
      if (values[i] <= black) {
        blacks = values[i] == black ? blacks + 1 : 1;
        black = values[i];
      }
      if (values[i] >= white) {
        whites = values[i] == white ? whites + 1 : 1;
        white = values[i];
      }
    }
  }

  private boolean holds(int x, int y) {
    return x >= 0 && y >= 0 && x < box.nx && y < box.ny;
  }

  /** NaN beyond the edge. */
  float at(int x, int y) {
    return holds(x, y) ? values[y * box.nx + x] : Float.NaN;
  }
}
