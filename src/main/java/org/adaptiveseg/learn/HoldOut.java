package org.adaptiveseg.learn;

/**
 * Which of some numbered things are left out of a training, to score it on. They are spread evenly
 * over all.
 */
public final class HoldOut {
  private final int folds;
  private final int fold;

  /** Leaves out one of the interleaved folds. */
  public HoldOut(int folds, int fold) {
    this.folds = folds;
    this.fold = fold;
  }

  public boolean leavesOut(int index) {
    return index % folds == fold;
  }
}
