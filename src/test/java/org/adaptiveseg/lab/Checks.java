package org.adaptiveseg.lab;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import org.adaptiveseg.core.base.Refusal;

/** Assertions that many tests share. */
public final class Checks {
  private Checks() {}

  public static void assertAtLeast(String what, double least, double value) {
    assertTrue(what + " is " + value + ", below " + least, value >= least);
  }

  public static void assertMentions(String text, String... words) {
    for (String word : words) assertTrue("'" + word + "' is not in: " + text, text.contains(word));
  }

  /** The action is refused, with a message that holds these words. */
  public static void assertRefused(org.junit.function.ThrowingRunnable action, String... words) {
    assertMentions(assertThrows(Refusal.class, action).getMessage(), words);
  }

  /** Each class of the truth is found. Where the truth is 0, anything goes. */
  public static void assertClasses(Image truth, Image labels, double leastOverlap) {
    Image scored =
        Image.of(
            truth.layout,
            (x, y, c, z, t) -> truth.at(x, y, c, z, t) == 0 ? 0 : labels.at(x, y, c, z, t));
    int classes = Arrays.stream(truth.integers()).max().orElse(0);
    for (int label = 1; label <= classes; label++)
      assertAtLeast("overlap of class " + label, leastOverlap, scored.overlap(truth, label));
  }
}
