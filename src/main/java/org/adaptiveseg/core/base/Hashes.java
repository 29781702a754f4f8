package org.adaptiveseg.core.base;

/** Hashes of 64 bits, which are enough to tell that two lists of numbers are the same. */
public final class Hashes {
  /** The inverse of the golden ratio, whose multiples spread evenly. */
  public static final double GOLDEN = 0.6180339887498949;

  private Hashes() {}

  /** The hash of a list with one more number. */
  public static long next(long hash, long number) {
    return Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 31) + number;
  }

  /**
   * One of {@code count} indices that are spread over {@code all}. Each comes from its own stretch,
   * at a place that avoids a lattice.
   */
  public static long spread(int i, int count, long all) {
    return count == all ? i : (long) ((i + (0.5 + i * GOLDEN) % 1) * (double) all / count);
  }
}
