package org.adaptiveseg.grid;

import java.util.concurrent.locks.LockSupport;

/**
 * Has the loops compiled while a fresh JVM still reads its first file. Until then they run some
 * twenty times slower; and long rows would have each compiled twice, the first time in mid-loop.
 */
public final class Warmup implements Runnable {
  /** The compiler picks narrower vectors for a loop that it has seen to be short. */
  private static final int LENGTH = 512;

  private static final int ROUNDS = 40;
  private static final int CALLS = 60;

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
      for (Loop loop : Loop.values()) repeat(loop, in, out);
      LockSupport.parkNanos(round < 12 ? 1_000_000 : 10_000_000);
    }
  }

  private static void repeat(Loop loop, float[] in, float[] out) {
    for (int i = 0; i < CALLS; i++) loop.run(1, 1, 1, in, in, in, out);
  }
}
