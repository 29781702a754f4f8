package org.adaptiveseg.lab;

import java.util.Arrays;
import org.adaptiveseg.objects.check.Matching;

/** Scores found objects against true ones. */
public final class Matches {
  private Matches() {}

  /** The matches over the matches, misses and false finds. A match overlaps by more than half. */
  public static double score(Image found, Image truth) {
    return new Matching().add(numbers(found), numbers(truth)).agreement();
  }

  private static int[] numbers(Image objects) {
    return Arrays.stream(objects.values).mapToInt(number -> (int) number).toArray();
  }
}
