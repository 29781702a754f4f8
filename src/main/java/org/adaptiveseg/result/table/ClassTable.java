package org.adaptiveseg.result.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.model.tile.ClassSums;

/** The size of each class in each frame, and its mean and standard deviation in each channel. */
public final class ClassTable implements Table {
  /** One class in one frame. Means and deviations are NaN if it has no pixel. */
  public static final class Row {
    public final int frame;
    public final int label;
    public final long pixels;
    public final double size;
    public final double fraction;
    public final double[] means;
    public final double[] deviations;

    /** The number of objects; negative for a class that was not split. */
    public long objects = -1;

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

  private static final double NEARLY_EQUAL = 0.2;

  public final List<Row> classes = new ArrayList<>();
  private final int[] channels;
  private final double voxelSize;
  private final String unit;

  private final List<String> names;

  /** 0 unless the frames have times. */
  private final double frameInterval;

  public ClassTable(Scene scene, Scale scale, List<String> names) {
    this.names = names;
    frameInterval = scale.hasTime(scene.layout) ? scale.frameInterval : 0;
    channels = scene.measuredChannels();
    double[] voxel = scale.voxelInOneUnit();
    boolean volume = scene.layout.nz > 1;
    voxelSize = voxel[0] * voxel[1] * (volume ? voxel[2] : 1);
    unit = scale.units[0] + (volume ? "^3" : "^2");
  }

  /** Adds a frame's rows. */
  public void add(int frame, ClassSums classSums) {
    for (int label = 1; label <= classSums.labels(); label++)
      classes.add(row(frame, label, classSums));
  }

  public List<Row> ofFrame(int frame, int labels) {
    return classes.subList(frame * labels, (frame + 1) * labels);
  }

  private Row row(int frame, int label, ClassSums classSums) {
    double pixels = classSums.counts[0][label];
    double[] means = new double[channels.length];
    double[] deviations = new double[channels.length];
    for (int c = 0; c < channels.length; c++) {
      double count = classSums.counts[c][label];
      double mean = classSums.sums[c][label] / count;
      means[c] = classSums.origins[c] + mean;
      deviations[c] =
          Math.sqrt(
              Math.max(0, classSums.squares[c][label] - count * mean * mean)
                  / Math.max(1, count - 1));
    }
    double all = 0;
    for (int other = 1; other <= classSums.labels(); other++) all += classSums.counts[0][other];
    return new Row(
        frame + 1,
        label,
        (long) pixels,
        pixels * voxelSize,
        all == 0 ? 0 : pixels / all,
        means,
        deviations);
  }

  /**
   * The first of two classes whose order rests on a small difference in brightness, although their
   * colours differ; 0 if there are none. Such classes can swap numbers from image to image.
   */
  public int firstOfNearlyEqual(int chosenChannels) {
    for (int k = 1; k < classes.size() && classes.get(k).frame == 1; k++) {
      double brighter = 0;
      double apart = 0;
      for (int c = 0; c < chosenChannels; c++) {
        brighter += classes.get(k).means[c] - classes.get(k - 1).means[c];
        apart += Math.abs(classes.get(k).means[c] - classes.get(k - 1).means[c]);
      }
      if (Math.abs(brighter) < NEARLY_EQUAL * apart) return k;
    }
    return 0;
  }

  /** The rows by column name. A cell is a Double, or the String of the unit or the name. */
  @Override
  public List<Map<String, Object>> rows() {
    List<Map<String, Object>> table = new ArrayList<>();
    for (Row row : classes) {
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
      if (!names.isEmpty())
        cells.put("name", row.label <= names.size() ? names.get(row.label - 1) : "");
      if (frameInterval > 0) cells.put("time", (row.frame - 1) * frameInterval);
      table.add(cells);
    }
    return table;
  }
}
