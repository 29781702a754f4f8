package org.adaptiveseg.classes.fit.propose;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.solver.features.light.ObjectContrast;

/**
 * Finds thresholds that lie a share of the way between the medians of their two sides. A split is
 * the number of values below a threshold.
 */
final class StableThresholds {
  private static final int MOST_MOVES = 60;

  /** The number of values that stand for the objects in a mean. */
  private static final int QUANTILES = 16;

  /**
   * Objects differ by factors if more than LEAST_DIM of their values lie below DIM times their
   * median.
   */
  private static final double LEAST_DIM = 0.06;

  private static final float DIM = 0.7f;

  private final float[] sorted;
  private final int radius;
  private final List<Integer> tried = new ArrayList<>();

  /** The values have had a background of this radius subtracted. */
  StableThresholds(float[] sorted, int radius) {
    this.sorted = sorted;
    this.radius = radius;
  }

  /**
   * One contrast for each stable threshold that was not returned before, and leaves enough
   * background.
   */
  List<ObjectContrast> at(double share, double leastBackground, boolean fillsTroughs) {
    List<ObjectContrast> found = new ArrayList<>();
    // Objects may cover any area, so the search starts from ever fewer of the highest values.
    for (int above = sorted.length / 2; above > 0; above /= 2) {
      int split = stable(above, unused -> share);
      if (isNew(split, leastBackground)) found.add(contrast(split, share, fillsTroughs));
    }
    return found;
  }

  /**
   * The same for thresholds that lie halfway on the scale asinh(value / spread of the background).
   * Only those below the given share are returned, as {@link #at} finds the others.
   */
  List<ObjectContrast> logarithmic(
      double highestShare, double leastBackground, double leastSpread) {
    tried.clear();
    List<ObjectContrast> found = new ArrayList<>();
    List<Integer> starts = new ArrayList<>();
    for (int part = 64; part > 2; part /= 4) starts.add(sorted.length - sorted.length / part);
    for (int above = sorted.length / 2; above > 0; above /= 2) starts.add(above);
    for (int above : starts) {
      int split = stable(above, this::logarithmicShare);
      if (isNew(split, leastBackground)
          && spread(split) > leastSpread
          && differByFactors(split)
          && logarithmicShare(split) < highestShare)
        found.add(contrast(split, logarithmicShare(split), true));
    }
    return found;
  }

  /** Where objects are alike, a low threshold would only move their outlines outward. */
  private boolean differByFactors(int split) {
    int dim = firstAbove(floor(split) + DIM * height(split)) - split;
    return dim > LEAST_DIM * (sorted.length - split);
  }

  /** Halfway to the objects' mean on that scale, as a share of their median height. */
  private double logarithmicShare(int split) {
    double spread = spread(split) + Float.MIN_NORMAL;
    double mean = 0;
    for (int i = 0; i < QUANTILES; i++) {
      double ratio =
          (sorted[split + (int) ((i + 0.5) * (sorted.length - split) / QUANTILES)] - floor(split))
              / spread;
      mean += StrictMath.log(ratio + Math.hypot(1, ratio)) / QUANTILES;
    }
    return spread * StrictMath.sinh(mean / 2) / (height(split) + Float.MIN_NORMAL);
  }

  private float floor(int split) {
    return sorted[split / 2];
  }

  private float height(int split) {
    return sorted[(split + sorted.length) / 2] - floor(split);
  }

  /** The background's standard deviation, from its dark side, which objects do not reach. */
  private float spread(int split) {
    return floor(split) - sorted[split / 6];
  }

  private ObjectContrast contrast(int split, double share, boolean fillsTroughs) {
    return new ObjectContrast(
        radius, floor(split), height(split), (float) (2 * share * height(split)), fillsTroughs);
  }

  /**
   * Whether a split leaves enough background, and differs from all earlier ones by more than 1% of
   * its smaller side.
   */
  private boolean isNew(int split, double leastBackground) {
    if (split == sorted.length || split < leastBackground * sorted.length) return false;
    for (int other : tried) {
      if (100 * Math.abs(split - other) <= Math.min(split, sorted.length - split)) return false;
    }
    return tried.add(split);
  }

  /** Moves the split that has this many values above it until it is stable. */
  private int stable(int above, IntToDoubleFunction share) {
    int split = firstAbove(sorted[sorted.length - above]);
    for (int i = 0; i < MOST_MOVES && split < sorted.length; i++) {
      int moved = firstAbove(floor(split) + (float) share.applyAsDouble(split) * height(split));
      if (moved == split) break;
      split = moved;
    }
    return split;
  }

  private int firstAbove(float threshold) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > threshold) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
