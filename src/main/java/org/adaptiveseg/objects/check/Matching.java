package org.adaptiveseg.objects.check;

import java.util.HashMap;
import java.util.Map;

/** Counts how many of the objects in two label images are the same. */
public final class Matching {
  private int matches;
  private int objects;

  /** Two objects match if they share over half of their union. Adds to the earlier counts. */
  public Matching add(int[] first, int[] second) {
    Map<Integer, Integer> firstAreas = areas(first);
    Map<Integer, Integer> secondAreas = areas(second);
    Map<Long, Integer> overlaps = new HashMap<>();
    for (int i = 0; i < first.length; i++) {
      if (first[i] > 0 && second[i] > 0)
        overlaps.merge((long) first[i] << 32 | second[i], 1, Integer::sum);
    }
    overlaps.forEach(
        (pair, overlap) -> {
          if (3 * overlap > firstAreas.get((int) (pair >> 32)) + secondAreas.get(pair.intValue()))
            matches++;
        });
    objects += firstAreas.size() + secondAreas.size();
    return this;
  }

  private static Map<Integer, Integer> areas(int[] numbers) {
    Map<Integer, Integer> areas = new HashMap<>();
    for (int number : numbers) {
      if (number > 0) areas.merge(number, 1, Integer::sum);
    }
    return areas;
  }

  /**
   * The matches over the matches and the unmatched objects of both; NaN if there are no objects.
   */
  public double agreement() {
    return matches / (double) (objects - matches);
  }
}
