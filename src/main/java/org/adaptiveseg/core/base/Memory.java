package org.adaptiveseg.core.base;

/** How much of the heap a run may take. */
public final class Memory {
  /** The collector needs room to work, and readers keep a cache. */
  private static final double USABLE_SHARE = 0.72;

  /** The share of the heap for the solvers in a cluster's process, which needs more for itself. */
  private static final double SOLVERS_SHARE = 0.5;

  private Memory() {}

  /** The bytes that can be had. Collects garbage first only if that is less than wanted. */
  public static long available(double wanted) {
    if (unused() < wanted) System.gc();
    return unused();
  }

  private static long unused() {
    Runtime runtime = Runtime.getRuntime();
    return (long)
        (USABLE_SHARE * (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()));
  }

  /**
   * The bytes that each of {@code runs} concurrent runs may take; 0 means one run per core. Unlike
   * the free memory, this does not vary over time.
   */
  public static long shareOfHeap(int runs) {
    return (long)
        (SOLVERS_SHARE
            * Runtime.getRuntime().maxMemory()
            / (runs > 0 ? runs : Runtime.getRuntime().availableProcessors()));
  }

  /** Refuses if the bytes cannot be had. */
  public static void require(double bytes, String purpose) {
    long available = available(bytes);
    if (available < bytes) throw shortage(bytes, available, purpose);
  }

  public static Refusal shortage(double bytes, long available, String purpose) {
    long heap = Runtime.getRuntime().maxMemory();
    long needed = (long) Math.ceil(1.1 * (heap + (bytes - available) / USABLE_SHARE) / (1 << 20));
    return new Refusal(
        "There is too little memory for "
            + purpose
            + ": Java has "
            + (heap >> 20)
            + " MB and needs about "
            + needed
            + " MB. Raise it with -Xmx"
            + needed
            + "m, or in Edit > Options > Memory & Threads.");
  }
}
