package org.adaptiveseg.core.base;

/** The progress of equal parts that may run at the same time. */
public final class ParallelProgress {
  private final Monitor whole;
  private final double[] done;
  private double allDone;

  public ParallelProgress(Monitor whole, int parts) {
    this.whole = whole;
    done = new double[parts];
  }

  public Monitor part(int index) {
    return Monitor.of(fraction -> advance(index, fraction), whole::isCancelled);
  }

  private synchronized void advance(int index, double fraction) {
    allDone += fraction - done[index];
    done[index] = fraction;
    whole.progress(Math.min(1, allDone / done.length));
  }
}
