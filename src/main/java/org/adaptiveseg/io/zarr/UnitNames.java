package org.adaptiveseg.io.zarr;

import java.util.Arrays;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;

/** NGFF spells units out, where ImageJ shortens them. */
final class UnitNames {
  private static final String[][] LENGTHS = {
    {"micrometer", Scale.MICROMETRE},
    {"nanometer", "nm"},
    {"millimeter", "mm"},
    {"centimeter", "cm"},
    {"meter", "m"},
    {"picometer", "pm"},
    {"angstrom", "angstrom"},
    {"inch", "inch"}
  };

  private static final String[][] TIMES = {
    {"second", "sec", "s", "seconds"},
    {"millisecond", "ms", "msec"},
    {"microsecond", "\u00b5s", "us"},
    {"minute", "min", "minutes"},
    {"hour", "h", "hr", "hours"},
    {"day", "d", "days"}
  };

  private UnitNames() {}

  static String ours(String spelled) {
    return Stream.concat(Arrays.stream(LENGTHS), Arrays.stream(TIMES))
        .filter(names -> names[0].equals(spelled))
        .map(names -> names[1])
        .findFirst()
        .orElse(spelled);
  }

  /** Null if NGFF has no such length. */
  static String ofLength(String unit) {
    return Arrays.stream(LENGTHS)
        .filter(names -> Scale.converts(unit, names[1]) && Scale.conversion(unit, names[1]) == 1)
        .map(names -> names[0])
        .findFirst()
        .orElse(null);
  }

  /** Null if NGFF has no such time. */
  static String ofTime(String unit) {
    return Arrays.stream(TIMES)
        .filter(names -> Arrays.asList(names).contains(Text.lower(unit)))
        .map(names -> names[0])
        .findFirst()
        .orElse(null);
  }
}
