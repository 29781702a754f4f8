package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.adaptiveseg.core.option.Keys;

/**
 * How well results agree with the annotations that were left out, from 0 to 1. Threads may add to
 * it at once, as it only counts.
 */
final class Agreement {
  /** The number of bins in the histogram of overlaps. */
  private static final int STEPS = 100;

  /** In {@link #smoothScore}, a pair's weight rises from 0 at this overlap to 1 at 1 minus this. */
  private static final double LEAST_OVERLAP = 0.4;

  /** By the intersection over union, rounded up: the pairs of a found and an annotated object. */
  private final long[] pairs = new long[STEPS + 1];

  private long objects;

  /** For each label, its pixels in both, and in either. */
  private final long[] both = new long[Keys.MOST_LABELS + 1];

  private final long[] either = new long[Keys.MOST_LABELS + 1];

  /** Pixels whose truth is negative do not count. */
  synchronized void addClasses(byte[] found, int[] truth) {
    for (int i = 0; i < truth.length; i++) {
      if (truth[i] < 0) continue;
      either[truth[i]]++;
      (found[i] == truth[i] ? both : either)[found[i]]++;
    }
  }

  void addObjects(float[] found, int[] truth) {
    Map<Integer, Integer> foundAreas = new HashMap<>();
    Map<Integer, Integer> trueAreas = new HashMap<>();
    Map<List<Integer>, Integer> overlaps = new HashMap<>();
    for (int i = 0, end; i < truth.length; i = end) {
      end = i + 1;
      while (end < truth.length && found[end] == found[i] && truth[end] == truth[i]) end++;
      if (truth[i] >= 0 && found[i] > 0) foundAreas.merge((int) found[i], end - i, Integer::sum);
      if (truth[i] > 0) trueAreas.merge(truth[i], end - i, Integer::sum);
      if (truth[i] > 0 && found[i] > 0)
        overlaps.merge(Arrays.asList((int) found[i], truth[i]), end - i, Integer::sum);
    }
    synchronized (this) {
      objects += foundAreas.size() + trueAreas.size();
      overlaps.forEach(
          (pair, area) ->
              pairs[
                  (int)
                      Math.ceil(
                          STEPS
                              * (double) area
                              / (foundAreas.get(pair.get(0))
                                  + trueAreas.get(pair.get(1))
                                  - area))]++);
    }
  }

  /**
   * For objects, the matches over the matches, misses and false finds, where a match overlaps by
   * more than half. For classes, the mean intersection over union.
   */
  synchronized double score() {
    if (objects > 0) return matched(overlap -> overlap > 0.5 ? 1 : 0);
    return IntStream.range(1, either.length)
        .filter(label -> either[label] > 0)
        .mapToDouble(label -> both[label] / (double) either[label])
        .average()
        .orElse(0);
  }

  /**
   * The objects' score without its step at a half, which makes a choice among thresholds less
   * noisy.
   */
  synchronized double smoothScore() {
    return matched(
        overlap -> Math.max(0, Math.min(1, (overlap - LEAST_OVERLAP) / (1 - 2 * LEAST_OVERLAP))));
  }

  private double matched(DoubleUnaryOperator weight) {
    double matches =
        IntStream.rangeClosed(0, STEPS)
            .mapToDouble(step -> (double) pairs[step] * weight.applyAsDouble(step / (double) STEPS))
            .sum();
    return matches / Math.max(1, (double) objects - matches);
  }
}
