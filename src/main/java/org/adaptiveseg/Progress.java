package org.adaptiveseg;

/** Follows a run, and can stop it. Both methods may be called from any thread. */
@FunctionalInterface
public interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  void report(double fraction);

  /** Asked many times a second. */
  default boolean isCancelled() {
    return false;
  }
}
