package org.adaptiveseg.batch.report;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads wells from the names of files, for plates that were saved as loose images. */
final class Wells {
  /** As in B03, or in r02c03. */
  private static final Pattern WELL =
      Pattern.compile("(?<![A-Za-z0-9])(?:([A-P])|r(0[1-9]|1[0-6])c)(0[1-9]|1\\d|2[0-4])(?!\\d)");

  private Wells() {}

  /** Does nothing unless the name of every result has a well, and these differ. */
  static void readFromNames(List<Card> cards) {
    List<MatchResult> found =
        cards.stream().map(card -> last(card.file)).collect(Collectors.toList());
    for (int i = 0; i < cards.size(); i++) {
      if (!cards.get(i).well.isEmpty() || (cards.get(i).provenance != null && found.get(i) == null))
        return;
    }
    if (found.stream().filter(Objects::nonNull).map(MatchResult::group).distinct().count() < 2)
      return;
    for (int i = 0; i < cards.size(); i++) {
      if (found.get(i) != null) place(cards.get(i), found.get(i));
    }
  }

  /** Null if the name has no well. */
  private static MatchResult last(String name) {
    MatchResult last = null;
    for (Matcher found = WELL.matcher(name); found.find(); ) last = found.toMatchResult();
    return last;
  }

  private static void place(Card card, MatchResult well) {
    char row =
        well.group(1) != null
            ? well.group(1).charAt(0)
            : (char) ('A' + Integer.parseInt(well.group(2)) - 1);
    card.well = String.valueOf(row) + Integer.parseInt(well.group(3));
    // A well's folder may repeat its name, so the plate ends before the first one.
    card.plate =
        card.file.substring(0, card.file.indexOf(well.group())).replaceFirst("[\\W_]+$", "");
  }
}
