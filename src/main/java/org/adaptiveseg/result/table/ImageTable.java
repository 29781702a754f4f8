package org.adaptiveseg.result.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.objects.assay.Assay;

/** One row per frame, with the numbers that describe it as a whole. */
public final class ImageTable {
  private ImageTable() {}

  /** The assay may be null. */
  public static Table of(ClassTable classes, int labels, Assay assay, Layout layout, Scale scale)
      throws IOException {
    List<Map<String, Object>> rows = new ArrayList<>();
    long firstObject = 0;
    for (int frame = 0; frame < layout.frames; frame++) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("frame", frame + 1.0);
      if (scale.hasTime(layout)) {
        row.put("time", frame * scale.frameInterval);
        row.put("time_unit", scale.timeUnit);
      }
      for (ClassTable.Row own : classes.ofFrame(frame, labels))
        row.put("fraction_" + own.label, own.fraction);
      if (assay != null) {
        row.putAll(assay.summary(frame, firstObject));
        firstObject += assay.measuring.objectCounts.get(frame)[0];
      }
      for (int c = 0; c < scale.channelNames.size(); c++)
        row.put("channel_" + (c + 1), scale.channelNames.get(c));
      rows.add(row);
    }
    return () -> rows;
  }
}
