package org.adaptiveseg.lab;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scores found objects against true ones. */
public final class Matches {
  private Matches() {}

  /** The matches over the matches, misses and false finds. A match overlaps by more than half. */
  public static double score(Image found, Image truth) {
    Map<Double, Integer> foundAreas = areas(found);
    Map<Double, Integer> trueAreas = areas(truth);
    Map<List<Double>, Integer> overlaps = new HashMap<>();
    for (int i = 0; i < truth.values.length; i++) {
      if (found.values[i] > 0 && truth.values[i] > 0)
        overlaps.merge(Arrays.asList(found.values[i], truth.values[i]), 1, Integer::sum);
    }
    double matches =
        overlaps.entrySet().stream()
            .filter(
                pair ->
                    3 * pair.getValue()
                        > foundAreas.get(pair.getKey().get(0))
                            + trueAreas.get(pair.getKey().get(1)))
            .count();
    return matches / (foundAreas.size() + trueAreas.size() - matches);
  }

  private static Map<Double, Integer> areas(Image objects) {
    Map<Double, Integer> areas = new HashMap<>();
    Arrays.stream(objects.values).filter(n -> n > 0).forEach(n -> areas.merge(n, 1, Integer::sum));
    return areas;
  }
}
