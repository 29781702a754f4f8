package org.adaptiveseg.batch.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.Plan;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.core.raster.ResultImage;

/**
 * Chooses a result's stem: that of an earlier result of the same source, or else the first that
 * takes nothing from another source or from the user. Other jobs choose too, so ask under the
 * folder's lock.
 */
public final class ResultLocator {
  private final Set<String> planned = new HashSet<>();
  private final Set<String> kept;

  public ResultLocator(Plan plan) {
    kept = plan.kept;
    for (BatchItem item : plan.items) {
      if (item.stem != null) planned.add(Plan.identity(item.stem));
    }
  }

  /** What a series adds to its file's stem. */
  public synchronized String suffix(BatchItem item, String name) {
    String suffix = name;
    while (!suffix.isEmpty()
        && planned.contains(Plan.identity(ResultNames.file(item.stem, suffix)))) suffix += "_";
    return suffix;
  }

  /** The stem that holds a result of this source and may be written to; null if there is none. */
  public Path earlier(BatchItem item, String suffix, Provenance source, List<String> endings) {
    List<Path> stems = new ArrayList<>(Arrays.asList(item.stem, item.alternative(0)));
    // Stop only after two unused stems in a row, as the user may have deleted a result.
    for (int n = 1, misses = 0; misses < 2; n++) {
      stems.add(item.alternative(n));
      misses =
          ResultNames.provenance(ResultNames.file(item.alternative(n), suffix)) == null
              ? misses + 1
              : 0;
    }
    for (Path start : stems) {
      Path stem = ResultNames.file(start, suffix);
      Provenance provenance = ResultNames.provenance(stem);
      if (provenance != null
          && source.isOfSameSource(provenance)
          && !isBlocked(stem, endings, provenance)) return stem;
    }
    return null;
  }

  /**
   * The stem of a sound result from this same source with these same settings; null if there is
   * none.
   */
  public Path finished(BatchItem item, String suffix, Provenance asked, List<String> endings) {
    Path stem = earlier(item, suffix, asked, endings);
    Provenance earlier = stem == null ? null : ResultNames.provenance(stem);
    boolean same =
        earlier != null
            && asked.agrees(
                earlier,
                Provenance.CONTENT,
                Provenance.SETTINGS,
                Provenance.MASK_AND_SEEDS,
                Provenance.MODEL);
    return same && endings.stream().allMatch(ending -> earlier.isSound(stem, ending)) ? stem : null;
  }

  Path choose(BatchItem item, String suffix, Provenance source, List<String> endings) {
    Path stem = earlier(item, suffix, source, endings);
    for (int n = 0; stem == null; n++) {
      Path start = n == 0 ? item.stem : item.alternative(n);
      if (!start.equals(item.stem) && planned.contains(Plan.identity(start))) continue;
      Path candidate = ResultNames.file(start, suffix);
      if (ResultNames.provenance(candidate) == null && !isBlocked(candidate, endings, null))
        stem = candidate;
    }
    return stem;
  }

  /**
   * A user's image blocks the stem even if it would not be overwritten, as it would look like part
   * of the result.
   */
  private boolean isBlocked(Path stem, List<String> endings, Provenance provenance) {
    for (String ending : ResultNames.ALL) {
      boolean matters =
          endings.contains(ending)
              || (ResultNames.isImage(ending)
                  && !ending.startsWith(ResultImage.OBJECTS.suffix())
                  && !ending.startsWith(ResultImage.CELLS.suffix())
                  && !ending.startsWith(ResultImage.DOUBT.suffix()));
      if (matters
          && ResultNames.file(stem, ending).toFile().exists()
          && !isReplaceable(stem, ending, provenance)) return true;
    }
    return false;
  }

  boolean isReplaceable(Path stem, String ending, Provenance provenance) {
    return !kept.contains(Plan.identity(ResultNames.file(stem, ending)))
        && ResultNames.isOurs(stem, ending, provenance);
  }
}
