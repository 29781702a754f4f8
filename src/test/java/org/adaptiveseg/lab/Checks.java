package org.adaptiveseg.lab;

import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import org.adaptiveseg.base.Refusal;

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
}
