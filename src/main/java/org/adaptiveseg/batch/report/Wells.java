package org.adaptiveseg.batch.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads wells from the names of files, for plates that were saved as loose images. */
final class Wells {
  /** As in B03, or in r02c03. */
  private static final Pattern WELL =
      Pattern.compile("(?<![A-Za-z0-9])(?:([A-P])|r(0[1-9]|1[0-6])c)(0[1-9]|1\\d|2[0-4])(?!\\d)");

  private Wells() {}

  private static final Pattern PLATE = Pattern.compile("(?i)plate[ _-]?[a-z0-9]+");

  /**
   * Does nothing unless the name of every result has a well, and these lie in several rows. Names
   * with one letter more often number patients or samples.
   */
  static void readFromNames(List<Card> cards) {
    Map<Card, MatchResult> found = new LinkedHashMap<>();
    for (Card card : cards) {
      // Fields and channels are written in the same way, but after the well.
      Matcher well = WELL.matcher(card.file);
      if (well.find(card.file.lastIndexOf('/') + 1) || well.find(0)) found.put(card, well);
      else if (card.provenance != null) return;
      if (!card.well.isEmpty()) return;
    }
    if (found.values().stream().map(Wells::row).distinct().count() < 2) return;
    found.forEach(
        (card, well) -> {
          card.well = String.valueOf(row(well)) + Integer.parseInt(well.group(3));
          card.plate = plate(card.file, card.file.indexOf(well.group()));
        });
    // What differs from well to well, such as a time stamp, names no plate.
    long plates = found.keySet().stream().map(card -> card.plate).distinct().count();
    if (2 * plates > found.keySet().stream().map(card -> card.plate + card.well).distinct().count())
      found.forEach(
          (card, well) ->
              card.plate =
                  plate(
                      card.file, card.file.lastIndexOf('/', card.file.indexOf(well.group())) + 1));
  }

  private static char row(MatchResult well) {
    return well.group(1) != null
        ? well.group(1).charAt(0)
        : (char) ('A' + Integer.parseInt(well.group(2)) - 1);
  }

  /** The start of a name, and any later part that says "plate". */
  private static String plate(String name, int end) {
    Matcher later = PLATE.matcher(name);
    return (name.substring(0, end) + (later.find(end) ? later.group() : ""))
        .replaceFirst("[\\W_]+$", "");
  }
}
