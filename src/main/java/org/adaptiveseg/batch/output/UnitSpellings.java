package org.adaptiveseg.batch.output;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.raster.Scale;

/** One spelling for each unit of size in a table: the first that was met. */
final class UnitSpellings {
  private final List<String> met = new ArrayList<>();

  /** For a unit with its power, such as "um^2". */
  String first(String unit) {
    int power = unit.lastIndexOf('^');
    if (power < 0) return unit;
    String length = unit.substring(0, power);
    for (String known : met) {
      if (Scale.converts(length, known) && Scale.conversion(length, known) == 1)
        return known + unit.substring(power);
    }
    met.add(length);
    return unit;
  }
}
