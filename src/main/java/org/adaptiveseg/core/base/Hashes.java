package org.adaptiveseg.core.base;

/** Hashes of 64 bits, which are enough to tell that two lists of numbers are the same. */
public final class Hashes {
  private Hashes() {}

  /** The hash of a list with one more number. */
  public static long next(long hash, long number) {
    return Long.rotateLeft(hash * 0x9e3779b97f4a7c15L, 31) + number;
  }
}
