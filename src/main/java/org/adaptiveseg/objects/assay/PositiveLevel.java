package org.adaptiveseg.objects.assay;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.PositiveRule;

/** The level that best parts the means of some objects into negatives and positives. */
public final class PositiveLevel {
  /**
   * Two groups are clear if their means are so many times the sum of their deviations apart. To cut
   * one Gaussian in half gives 1.3.
   */
  private static final double CLEAR = 1.8;

  /** What chance adds to that, over the root of the count. */
  private static final double CHANCE = 3;

  /** Fewer objects show no deviations to judge by. */
  private static final int LEAST_OBJECTS = 6;

  /** Another level may mark this share of the objects' pixels differently, and still agree. */
  private static final double TOLERATED = 0.05;

  /** Null if the means do not differ. */
  public final Double level;

  /** Whether the objects fall into two clear groups. If not, the level is a guess. */
  public final boolean isClear;

  private final ValueCounts means;

  /**
   * The means of some objects. Each counts by its pixels, so that small debris cannot form a group.
   */
  public static final class Means {
    private final ValueCounts byPixels = new ValueCounts();
    private long objects;

    /** An object with no mean is left out. */
    public void add(double mean, double pixels) {
      if (!Double.isFinite(mean)) return;
      byPixels.add(mean, (long) pixels);
      objects++;
    }
  }

  /**
   * Otsu's threshold on the square roots of the means above the least, since positives scatter more
   * than negatives.
   */
  public PositiveLevel(Means all) {
    means = all.byPixels;
    double[] values = means.values();
    if (values.length < 2) {
      level = null;
      isClear = false;
      return;
    }
    int cut = bestCut(runningSums(values, value -> Math.sqrt(value - values[0])));
    level = between(values[cut - 1], values[cut]);
    double[][] sums = runningSums(values, value -> value - values[0]);
    double[] low = group(sums, 0, cut);
    double[] high = group(sums, cut, values.length);
    double count = (double) all.objects;
    isClear =
        count >= LEAST_OBJECTS
            && high[1] - low[1] >= (CLEAR + CHANCE / Math.sqrt(count)) * (low[2] + high[2]);
  }

  private static int bestCut(double[][] sums) {
    int end = sums.length - 1;
    return IntStream.range(1, end)
        .boxed()
        .max(
            Comparator.comparingDouble(
                at -> {
                  double[] low = group(sums, 0, at);
                  double[] high = group(sums, at, end);
                  return low[0] * high[0] * (high[1] - low[1]) * (high[1] - low[1]);
                }))
        .get();
  }

  /** Says which level was chosen, and whether it is a guess. */
  public void report(PositiveRule rule, String objects, Messages messages) {
    if (level == null) {
      if (means.values().length > 0)
        messages.warn(
            Message.Kind.POSITIVES,
            "The objects' means do not differ, so no level for 'positive' can be chosen. Give one, as in positive="
                + rule
                + ":100.");
      return;
    }
    messages.note(
        Message.Kind.POSITIVES,
        "The level was chosen from "
            + objects
            + ": positive="
            + rule.at(level)
            + ". To compare with other runs, give that.");
    if (!isClear)
      messages.warn(
          Message.Kind.POSITIVES,
          "The objects do not fall into two clear groups, so the level for 'positive' is a guess, and no model keeps it. Run a negative and a positive control in one batch, or give the level.");
  }

  /** Whether these objects fall into two clear groups that the other level does not part. */
  public boolean contradicts(double other) {
    if (!isClear) return false;
    double[] values = means.values();
    long all = Arrays.stream(values).mapToLong(means::count).sum();
    long differing =
        Arrays.stream(values)
            .filter(value -> (value > level) != (value > other))
            .mapToLong(means::count)
            .sum();
    return (double) differing > TOLERATED * (double) all;
  }

  /** Before each value and after the last: the count, the sum and the sum of squares so far. */
  private double[][] runningSums(double[] values, DoubleUnaryOperator transform) {
    double[][] sums = new double[values.length + 1][3];
    for (int i = 0; i < values.length; i++) {
      double count = (double) means.count(values[i]);
      double value = transform.applyAsDouble(values[i]);
      sums[i + 1] =
          new double[] {
            sums[i][0] + count, sums[i][1] + count * value, sums[i][2] + count * value * value
          };
    }
    return sums;
  }

  /** The count, mean and deviation of some of the values. */
  private static double[] group(double[][] sums, int from, int end) {
    double count = sums[end][0] - sums[from][0];
    double mean = (sums[end][1] - sums[from][1]) / count;
    return new double[] {
      count, mean, Math.sqrt(Math.max(0, (sums[end][2] - sums[from][2]) / count - mean * mean))
    };
  }

  /** A number of few digits near the middle of two. */
  private static double between(double low, double high) {
    double middle = (low + high) / 2;
    for (int digits = 3; digits < 15; digits++) {
      double rounded = new BigDecimal(middle).round(new MathContext(digits)).doubleValue();
      if (Math.abs(rounded - middle) < (high - low) / 4) return rounded;
    }
    return middle;
  }
}
