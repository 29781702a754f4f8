package org.adaptiveseg.grid;

import java.util.concurrent.locks.LockSupport;

/**
 * Has the {@link Loop}s, {@link Walks} and {@link Scans} compiled while a fresh JVM still reads its
 * first file. Until then they run some twenty times slower. HotSpot compiles a method that loops
 * much twice, the first time in mid-loop, and one that is called much only once. So most calls here
 * are idle.
 */
public final class Warmup implements Runnable {

  /** The compiler picks narrower vectors for a loop that it has seen to be short. */
  private static final int LENGTH = 512;

  /** Together these stay below the 40,000 turns that make it compile in mid-loop. */
  private static final int ROUNDS = 36;

  private static final int CALLS = 2;

  private static final int IDLE_CALLS = 1024;

  /** Too few to have their caller compiled, with all of them inlined. */
  private static final int IDLE_WALKS = 600;

  private Warmup() {}

  public static void start() {
    Workers.daemon(new Warmup()).start();
  }

  @Override
  public void run() {
    float[] in = new float[LENGTH];
    float[] out = new float[LENGTH];
    // The compiler forgets a request if the method then lies idle, so the calls are spread out.
    for (int round = 0; round < ROUNDS; round++) {
      for (Loop loop : Loop.values()) {
        repeat(loop, CALLS, in, out);
        repeat(loop, IDLE_CALLS, in, null);
      }
      walk(1, LENGTH);
      walk(IDLE_WALKS, 0);
      LockSupport.parkNanos(round < 8 ? 1_000_000 : 6_000_000);
    }
  }

  private static void walk(int calls, int length) {
    byte[] bytes = new byte[length + 1];
    double[] wide = new double[length];
    float[] table = new float[2 * length];
    float[] row = new float[length];
    int[] groups = new int[length];
    int[] indices = new int[length];
    int[] counts = new int[1];
    double[][] moments = new double[3][Walks.LANES];
    // A branch that was never taken is left out, and costs a second compilation when it is.
    if (length > 0) indices[0] = -1;
    for (int i = 0; i < calls; i++) {
      Walks.fromBytes(bytes, 0, 1, wide, 0, length);
      Walks.fromBytePairs(bytes, 0, 1, 1, -1, wide, 0, length);
      Walks.narrow(wide, 0, 0, 1, row);
      Walks.lookUp(table, 0, indices, 0, length, row);
      Walks.keepUpTo(0, row, row, table);
      Walks.zeroGaps(row);
      Walks.sum(row, length - 1);
      Walks.toWhole(row, groups);
      Walks.count(groups, counts);
      Scans.nextChange(row, 0, groups);
      Scans.nextOutside(wide, 0, length, -1, 1);
      Scans.nextExtreme(table, 0, length, -1, 1);
      Scans.nextNear(table, 0, length, 1, 0);
      Walks.addByGroup(row, groups, moments[0]);
      Walks.addPairs(table, 1, length, row);
      Walks.interpolate(table, table, groups, row, row);
      if (length > 0) row[0] = 1;
      Walks.addByLabel(wide, 0, row, length, moments);
      Walks.toBytes(row, 0, bytes, 0, length);
    }
  }

  private static void repeat(Loop loop, int calls, float[] in, float[] out) {
    for (int i = 0; i < calls; i++) loop.run(1, 1, 1, in, in, in, out);
  }
}
