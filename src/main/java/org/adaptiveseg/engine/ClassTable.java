package org.adaptiveseg.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** The size of each class in each frame, and its mean and standard deviation in each channel. */
public final class ClassTable {
  private static final int MOST_PIECES = 256;

  /** One class in one frame. Means and deviations are NaN if it has no pixel. */
  public static final class Row {
    public final int frame;
    public final int label;
    public final long pixels;
    public final double size;
    public final double fraction;
    public final double[] means;
    public final double[] deviations;

    Row(
        int frame,
        int label,
        long pixels,
        double size,
        double fraction,
        double[] means,
        double[] deviations) {
      this.frame = frame;
      this.label = label;
      this.pixels = pixels;
      this.size = size;
      this.fraction = fraction;
      this.means = means;
      this.deviations = deviations;
    }
  }

  public final List<Row> rows = new ArrayList<>();
  private final int[] channels;
  private final double voxelSize;
  private final String unit;

  ClassTable(Scene scene, Scale scale) {
    channels = scene.channels;
    double[] voxel = scale.voxelInOneUnit();
    boolean volume = scene.layout.nz > 1;
    voxelSize = voxel[0] * voxel[1] * (volume ? voxel[2] : 1);
    unit = scale.units[0] + (volume ? "^3" : "^2");
  }

  /**
   * Adds a frame's rows. Sums are taken about the origins, so that an offset costs no precision.
   */
  void measure(
      Scene scene, Raster labels, int count, int frame, double[] origins, Workers workers) {
    Box box = scene.layout.box();
    int pieces = Math.min(box.bands(), MOST_PIECES);
    double[][][] partial = new double[pieces][1 + 2 * channels.length][count + 1];
    workers.each(
        pieces,
        box.voxels(),
        () -> {
          double[] owners = new double[box.bandSize()];
          double[] values = new double[box.bandSize()];
          return piece -> {
            double[][] sums = partial[piece];
            long bands = box.bands();
            for (int band = (int) (bands * piece / pieces);
                band < bands * (piece + 1) / pieces;
                band++) {
              Patch patch = box.band(band, frame);
              labels.read(0, patch, owners);
              for (int c = 0; c < channels.length; c++) {
                scene.image.read(channels[c], patch, values);
                add(
                    owners,
                    values,
                    patch.size(),
                    origins[c],
                    c == 0 ? sums[0] : new double[count + 1],
                    sums[1 + 2 * c],
                    sums[2 + 2 * c]);
              }
            }
          };
        });
    double[][] total = partial[0];
    for (int piece = 1; piece < pieces; piece++) {
      for (int i = 0; i < total.length; i++) {
        for (int label = 1; label <= count; label++) total[i][label] += partial[piece][i][label];
      }
    }
    for (int label = 1; label <= count; label++) rows.add(row(frame, label, total, origins));
  }

  /** Sums run by run, so that the running sums stay in registers. */
  private static void add(
      double[] owners,
      double[] values,
      int size,
      double origin,
      double[] counts,
      double[] sums,
      double[] squares) {
    int i = 0;
    while (i < size) {
      double owner = owners[i];
      int first = i;
      double sum = 0;
      double square = 0;
      for (; i < size && owners[i] == owner; i++) {
        double value = values[i] - origin;
        sum += value;
        square += value * value;
      }
      counts[(int) owner] += i - first;
      sums[(int) owner] += sum;
      squares[(int) owner] += square;
    }
  }

  private Row row(int frame, int label, double[][] total, double[] origins) {
    double pixels = total[0][label];
    double[] means = new double[channels.length];
    double[] deviations = new double[channels.length];
    for (int c = 0; c < channels.length; c++) {
      double mean = total[1 + 2 * c][label] / pixels;
      means[c] = origins[c] + mean;
      deviations[c] =
          Math.sqrt(
              Math.max(0, total[2 + 2 * c][label] - pixels * mean * mean)
                  / Math.max(1, pixels - 1));
    }
    double all = Arrays.stream(total[0]).skip(1).sum();
    return new Row(
        frame + 1,
        label,
        (long) pixels,
        pixels * voxelSize,
        all == 0 ? 0 : pixels / all,
        means,
        deviations);
  }

  /** The rows by column name. A cell is a Double, or the String of the unit. */
  public List<Map<String, Object>> cells() {
    List<Map<String, Object>> table = new ArrayList<>();
    for (Row row : rows) {
      Map<String, Object> cells = new LinkedHashMap<>();
      cells.put("frame", (double) row.frame);
      cells.put("label", (double) row.label);
      cells.put("pixels", (double) row.pixels);
      cells.put("size", row.size);
      cells.put("unit", unit);
      cells.put("fraction", row.fraction);
      for (int c = 0; c < channels.length; c++) {
        cells.put("mean_" + (channels[c] + 1), row.means[c]);
        cells.put("sd_" + (channels[c] + 1), row.deviations[c]);
      }
      table.add(cells);
    }
    return table;
  }
}
