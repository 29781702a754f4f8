package org.adaptiveseg.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.objects.ObjectTable;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;

/** What a run gave, beside the pixels that it wrote. */
public final class RunReport {
  public final Map<ResultImage, Canvas> images = new java.util.EnumMap<>(ResultImage.class);
  public final ClassTable table;
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** For each iteration, the largest movement of the outlines in any frame or tile, in pixels. */
  public final List<Double> convergence = new ArrayList<>();

  /** The version and the settings. */
  public final String info;

  public final int labels;

  /** The classes of the first frame, and the settings. */
  public RunSpec learned;

  /** Null unless objects were asked for. */
  public ObjectTable objects;

  RunReport(ClassTable table, int labels, String info) {
    this.table = table;
    this.labels = labels;
    this.info = info;
  }

  synchronized void addHistory(List<Double> history) {
    for (int i = 0; i < history.size(); i++) {
      if (i == convergence.size()) convergence.add(0.0);
      convergence.set(i, Math.max(convergence.get(i), history.get(i)));
    }
  }
}
