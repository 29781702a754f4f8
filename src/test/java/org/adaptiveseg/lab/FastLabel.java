package org.adaptiveseg.lab;

import java.util.Arrays;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Sundaramoorthi and Hong's FastLabel: every region is smoothed, and every pixel then takes its
 * best label, all at once. The weight of the smoothed regions is that of threshold dynamics
 * (Esedoglu and Otto, 2015), under which an outline costs its length.
 */
final class FastLabel implements Labelling {
  private final double sigma;
  private final int classes;
  private final Image labels;
  private float[][][] settledOn;

  /** Starts from these labels, which run from 1. Sigma is in pixels. */
  FastLabel(Image start, int classes, double sigma) {
    this.sigma = sigma;
    this.classes = classes;
    labels = start.map(label -> label);
  }

  @Override
  public void iterate(float[][][] cost) {
    if (Arrays.equals(cost, settledOn)) return;
    int width = labels.layout.nx;
    float pull = (float) (Math.sqrt(2 * Math.PI) / sigma);
    float[] row = new float[width];
    float[] least = new float[width];
    float[] owners = new float[width];
    boolean changed = false;
    try (Workers workers = new Workers(1, Monitor.NONE);
        PackedField regions = regions(workers);
        PackedField smooth = Blur.gaussian(regions, sigma, workers)) {
      for (int y = 0; y < labels.layout.ny; y++) {
        Rows.fill(1, owners);
        Rows.mix(1, cost[y][0], -pull, smooth.read(0, y, 0, row), least);
        for (int k = 1; k < classes; k++) {
          Rows.mix(1, cost[y][k], -pull, smooth.read(k, y, 0, row), row);
          Rows.updateArgmin(k + 1, row, least, owners);
        }
        for (int x = 0; x < width; x++) {
          changed |= labels.at(x, y) != Math.round(owners[x]);
          labels.values[y * width + x] = Math.round(owners[x]);
        }
      }
    }
    settledOn = changed ? null : cost;
  }

  private PackedField regions(Workers workers) {
    PackedField regions =
        new PackedField(
            new Shape(labels.layout.nx, labels.layout.ny, 1, 1, 1, 1), classes, workers);
    float[] row = new float[labels.layout.nx];
    for (int k = 0; k < classes; k++) {
      for (int y = 0; y < labels.layout.ny; y++) {
        for (int x = 0; x < row.length; x++) row[x] = labels.at(x, y) == k + 1 ? 1 : 0;
        regions.write(k, y, 0, row);
      }
    }
    return regions;
  }

  @Override
  public Image labels() {
    return labels.map(label -> label);
  }
}
