package org.adaptiveseg.objects;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.base.Csv;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.raster.Scale;

/** A row per object. Rows are kept as numbers, since there may be millions. */
public final class ObjectTable {
  private static final String UNIT = "unit";
  private static final int BUFFER = 1 << 16;

  private final List<String> columns = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final Scale scale;
  private final int channels;
  private final String unit;

  ObjectTable(Scale scale, int channels, boolean volume) {
    this.scale = scale;
    this.channels = channels;
    unit = scale.units[0] + (volume ? "^3" : "^2");
    Collections.addAll(
        columns,
        "frame",
        "object",
        "x",
        "y",
        "z",
        "box_x",
        "box_y",
        "box_z",
        "box_width",
        "box_height",
        "box_depth",
        "pixels",
        "size",
        UNIT,
        "diameter",
        volume ? "surface" : "perimeter",
        "roundness",
        "major_axis");
    if (volume) columns.add("middle_axis");
    Collections.addAll(columns, "minor_axis", "touches_border");
    for (int c = 1; c <= channels; c++)
      Collections.addAll(columns, "mean_" + c, "sd_" + c, "sum_" + c);
  }

  void add(int number, Measures object, Slices space) {
    boolean volume = space.dimensions == 3;
    Moments moments = object.moments;
    double[] centre = {moments.x, volume ? moments.y : moments.z, volume ? moments.z : space.plane};
    int[] first = inImage(object.first, space);
    int[] last = inImage(object.last, space);
    double[] voxel = scale.voxelInOneUnit();
    java.nio.DoubleBuffer row = java.nio.DoubleBuffer.wrap(new double[columns.size()]);
    row.put(space.frame + 1).put(number);
    for (int axis = 0; axis < 3; axis++)
      row.put((centre[axis] - scale.origin[axis]) * voxel[axis] * scale.direction[axis]);
    for (int axis = 0; axis < 3; axis++) row.put(first[axis]);
    for (int axis = 0; axis < 3; axis++) row.put(last[axis] - first[axis] + 1);
    double size = moments.count * space.voxelSize();
    double diameter = volume ? StrictMath.cbrt(6 * size / Math.PI) : Math.sqrt(4 * size / Math.PI);
    // The boundary of the disc or ball of this size, over the object's.
    double ratio = 2 * space.dimensions * size / diameter / object.boundary;
    row.put(moments.count).put(size).put(Double.NaN).put(diameter).put(object.boundary);
    row.put(Math.min(1, ratio * ratio * (volume ? ratio : 1)));
    row.put(moments.axes(space)).put(object.atBorder ? 1 : 0);
    for (int c = 0; c < channels; c++)
      row.put(object.mean(c)).put(object.deviation(c)).put(object.sum(c));
    rows.add(row.array());
  }

  private static int[] inImage(int[] place, Slices space) {
    return space.dimensions == 3 ? place : new int[] {place[0], place[2], space.plane};
  }

  public int count() {
    return rows.size();
  }

  /** The unit of size. */
  public String unit() {
    return unit;
  }

  public double[] column(String name) {
    int place = columns.indexOf(name);
    return rows.stream().mapToDouble(row -> row[place]).toArray();
  }

  /** Writes row by row, so a long table is never held as text. */
  public void save(Path file) throws IOException {
    int unitPlace = columns.indexOf(UNIT);
    String unitCell = Csv.cell(unit);
    StringBuilder text = new StringBuilder(Csv.header(columns));
    try (OutputStream out = Files.newOutputStream(file)) {
      for (double[] row : rows) {
        for (int c = 0; c < row.length; c++) {
          if (c == unitPlace) text.append(unitCell);
          else Text.appendRounded(row[c], text);
          text.append(c + 1 < row.length ? ',' : '\n');
        }
        if (text.length() > BUFFER) flush(text, out);
      }
      flush(text, out);
    }
  }

  private static void flush(StringBuilder text, OutputStream out) throws IOException {
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    text.setLength(0);
  }

  /**
   * The rows by column name, made as they are asked for. A cell is a Double, or the String of the
   * unit.
   */
  public List<Map<String, Object>> cells() {
    return new java.util.AbstractList<Map<String, Object>>() {
      @Override
      public Map<String, Object> get(int index) {
        double[] row = rows.get(index);
        Map<String, Object> cells = new LinkedHashMap<>(2 * row.length);
        for (int c = 0; c < row.length; c++) cells.put(columns.get(c), row[c]);
        cells.put(UNIT, unit);
        return cells;
      }

      @Override
      public int size() {
        return rows.size();
      }
    };
  }
}
