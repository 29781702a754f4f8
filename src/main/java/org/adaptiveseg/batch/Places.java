package org.adaptiveseg.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.adaptiveseg.raster.ResultImage;

/**
 * Chooses a result's stem: that of an earlier result of the same source, or else the first that
 * takes nothing from another source or from the user. Other jobs choose too, so ask under the
 * folder's lock.
 */
final class Places {
  private final Set<String> planned = new HashSet<>();
  private final Set<String> kept;

  Places(Plan plan) {
    kept = plan.kept;
    for (Item item : plan.items) {
      if (item.stem != null) planned.add(Plan.identity(item.stem));
    }
  }

  /** What a series adds to its file's stem. */
  synchronized String suffix(Item item, String name) {
    String suffix = name;
    while (!suffix.isEmpty()
        && planned.contains(Plan.identity(ResultNames.file(item.stem, suffix)))) suffix += "_";
    return suffix;
  }

  /** The stem that holds a result of this source and may be written to; null if there is none. */
  Path earlier(Item item, String suffix, Receipt source, List<String> endings) {
    List<Path> stems = new ArrayList<>(Arrays.asList(item.stem, item.alternative(0)));
    // One that the user has deleted does not end the search.
    for (int n = 1, misses = 0; misses < 2; n++) {
      stems.add(item.alternative(n));
      misses =
          ResultNames.receipt(ResultNames.file(item.alternative(n), suffix)) == null
              ? misses + 1
              : 0;
    }
    for (Path start : stems) {
      Path stem = ResultNames.file(start, suffix);
      Receipt receipt = ResultNames.receipt(stem);
      if (receipt != null && source.isOfSameSource(receipt) && !isBlocked(stem, endings, receipt))
        return stem;
    }
    return null;
  }

  /**
   * The stem of a sound result from this very source with these very settings; null if there is
   * none.
   */
  Path finished(Item item, String suffix, Receipt asked, List<String> endings) {
    Path stem = earlier(item, suffix, asked, endings);
    Receipt earlier = stem == null ? null : ResultNames.receipt(stem);
    boolean same =
        earlier != null
            && asked.agrees(
                earlier, Receipt.CONTENT, Receipt.SETTINGS, Receipt.GUIDES, Receipt.MODEL);
    return same && endings.stream().allMatch(ending -> earlier.isSound(stem, ending)) ? stem : null;
  }

  Path choose(Item item, String suffix, Receipt source, List<String> endings) {
    Path stem = earlier(item, suffix, source, endings);
    for (int n = 0; stem == null; n++) {
      Path start = n == 0 ? item.stem : item.alternative(n);
      if (!start.equals(item.stem) && planned.contains(Plan.identity(start))) continue;
      Path candidate = ResultNames.file(start, suffix);
      if (ResultNames.receipt(candidate) == null && !isBlocked(candidate, endings, null))
        stem = candidate;
    }
    return stem;
  }

  /**
   * An image of the user's blocks the stem even if it would not be replaced, as it would pass for
   * ours.
   */
  private boolean isBlocked(Path stem, List<String> endings, Receipt receipt) {
    for (String ending : ResultNames.ALL) {
      boolean matters =
          endings.contains(ending)
              || (ResultNames.isImage(ending)
                  && !ending.startsWith(ResultImage.OBJECTS.suffix())
                  && !ending.startsWith(ResultImage.DOUBT.suffix()));
      if (matters
          && ResultNames.file(stem, ending).toFile().exists()
          && !isReplaceable(stem, ending, receipt)) return true;
    }
    return false;
  }

  boolean isReplaceable(Path stem, String ending, Receipt receipt) {
    return !kept.contains(Plan.identity(ResultNames.file(stem, ending)))
        && ResultNames.isOurs(stem, ending, receipt);
  }
}
