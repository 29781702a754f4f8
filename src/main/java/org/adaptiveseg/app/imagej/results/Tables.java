package org.adaptiveseg.app.imagej.results;

import ij.measure.ResultsTable;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Csv;

/** Our rows in ImageJ's tables. */
public final class Tables {
  private Tables() {}

  /** Adds rows, which start with the image's title unless that is null. */
  public static ResultsTable fill(
      ResultsTable table, String image, List<Map<String, Object>> rows) {
    for (Map<String, Object> row : rows) {
      table.incrementCounter();
      if (image != null) table.addValue("image", Csv.asText(image));
      row.forEach(
          (column, value) -> {
            if (value instanceof Double) table.addValue(column, (Double) value);
            else table.addValue(column, Csv.asText(value.toString()));
          });
    }
    return table;
  }
}
