package org.adaptiveseg.exposure;

import java.util.Arrays;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Scene;

/** The mean and the contrast of some small cells of one channel, spread over a frame. */
final class CellSample {
  /** In pixels. */
  private static final int CELL = 8;

  /**
   * In pixels: contrast is measured over these distances. The second shows an edge in a cell
   * clearly.
   */
  static final int[] LAGS = {1, CELL / 2};

  private static final int CELLS_PER_PATCH_SIDE = 5;
  private static final int PATCHES_PER_SIDE = 6;

  final double[] means;

  /** For each lag, the mean absolute difference between pixels, which is noise plus texture. */
  final double[][] contrasts;

  private CellSample(double[] means, double[][] contrasts) {
    this.means = means;
    this.contrasts = contrasts;
  }

  /** One sample for each channel. Cells with a pixel that does not count are left out. */
  static CellSample[] of(Scene scene, int frame) {
    int side = CELL * CELLS_PER_PATCH_SIDE;
    int patches = PATCHES_PER_SIDE * PATCHES_PER_SIDE;
    Layout size = scene.layout;
    double[][][] cells =
        new double[size.channels][1 + LAGS.length]
            [patches * CELLS_PER_PATCH_SIDE * CELLS_PER_PATCH_SIDE];
    Scene.Pixels pixels = scene.pixels(side * side);
    int count = 0;
    for (int i = 0; i < patches; i++) {
      Patch patch =
          new Patch(
              i % PATCHES_PER_SIDE * Math.max(0, size.nx - side) / (PATCHES_PER_SIDE - 1),
              i / PATCHES_PER_SIDE * Math.max(0, size.ny - side) / (PATCHES_PER_SIDE - 1),
              (int) ((i * 7 % patches + 0.5) * size.nz / patches),
              frame,
              Math.min(side, size.nx),
              Math.min(side, size.ny));
      pixels.read(patch);
      for (int y = 0; y + CELL <= patch.height; y += CELL) {
        for (int x = 0; x + CELL <= patch.width; x += CELL) {
          int corner = y * patch.width + x;
          if (hasExcluded(pixels.excluded, corner, patch.width)) continue;
          for (int c = 0; c < size.channels; c++)
            measure(pixels.values[c], corner, patch.width, cells[c], count);
          count++;
        }
      }
    }
    CellSample[] samples = new CellSample[size.channels];
    for (int c = 0; c < samples.length; c++) {
      for (int row = 0; row < cells[c].length; row++)
        cells[c][row] = Arrays.copyOf(cells[c][row], count);
      samples[c] = new CellSample(cells[c][0], Arrays.copyOfRange(cells[c], 1, cells[c].length));
    }
    return samples;
  }

  private static boolean hasExcluded(boolean[] excluded, int corner, int width) {
    for (int i = 0; i < CELL * CELL; i++) {
      if (excluded[corner + i / CELL * width + i % CELL]) return true;
    }
    return false;
  }

  private static void measure(double[] values, int corner, int width, double[][] out, int cell) {
    for (int y = 0; y < CELL; y++) {
      for (int x = 0, at = corner + y * width; x < CELL; x++, at++) {
        out[0][cell] += values[at] / (CELL * CELL);
        for (int l = 0; l < LAGS.length; l++) {
          int lag = LAGS[l];
          if (x >= lag) out[1 + l][cell] += Math.abs(values[at] - values[at - lag]);
          if (y >= lag) out[1 + l][cell] += Math.abs(values[at] - values[at - lag * width]);
        }
      }
    }
    for (int l = 0; l < LAGS.length; l++) out[1 + l][cell] /= 2 * CELL * (CELL - LAGS[l]);
  }

  int size() {
    return means.length;
  }
}
