package org.adaptiveseg.assay;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiveseg.kernels.ValueCounts;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;
import org.adaptiveseg.option.PositiveRule;

/** Marks the objects whose mean is above a level, and chooses that level if none is given. */
final class Positives {
  /**
   * Two groups are clear if their means are so many times the sum of their deviations apart. To cut
   * one Gaussian in half gives 1.3.
   */
  private static final double CLEAR = 1.8;

  /** What chance adds to that, over the root of the count. */
  private static final double CHANCE = 3;

  private Positives() {}

  /**
   * Returns the rule with its level, which is still null if there were too few objects to choose
   * one.
   */
  static PositiveRule mark(
      ObjectTable table, PositiveRule given, List<String> notes, List<String> warnings)
      throws IOException {
    ToDoubleFunction<TableRow> mean =
        row ->
            given.stain == null
                ? row.get(Quantity.MEAN, given.channel - 1)
                : row.get(Quantity.MEAN_STAIN);
    PositiveRule rule = given.level != null ? given : chosen(table, given, mean, notes, warnings);
    if (rule.level != null)
      table.update(
          0,
          table.count(),
          row -> {
            if (!Double.isNaN(mean.applyAsDouble(row)))
              row.set(Quantity.POSITIVE, mean.applyAsDouble(row) > rule.level ? 1 : 0);
          });
    return rule;
  }

  /**
   * Otsu's threshold on the square roots of the means above the least, since positives scatter more
   * than negatives.
   */
  private static PositiveRule chosen(
      ObjectTable table,
      PositiveRule given,
      ToDoubleFunction<TableRow> mean,
      List<String> notes,
      List<String> warnings)
      throws IOException {
    ValueCounts means = new ValueCounts();
    table.forEach(
        row -> {
          if (Double.isFinite(mean.applyAsDouble(row))) means.add(mean.applyAsDouble(row));
        });
    double[] values = means.values();
    if (values.length < 2) {
      if (table.count() > 0)
        warnings.add(
            "The objects' means do not differ, so no level for 'positive' can be chosen. Give one, as in positive="
                + given
                + ":100.");
      return given;
    }
    double[][] roots = runningSums(values, means, value -> Math.sqrt(value - values[0]));
    int cut =
        IntStream.range(1, values.length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    at -> {
                      double[] low = group(roots, 0, at);
                      double[] high = group(roots, at, values.length);
                      return low[0] * high[0] * (high[1] - low[1]) * (high[1] - low[1]);
                    }))
            .get();
    PositiveRule rule = given.at(between(values[cut - 1], values[cut]));
    notes.add(
        "The level was chosen from these objects: positive="
            + rule
            + ". To compare images, give that or save a model.");
    double[][] sums = runningSums(values, means, value -> value - values[0]);
    double[] low = group(sums, 0, cut);
    double[] high = group(sums, cut, values.length);
    if (high[1] - low[1] < (CLEAR + CHANCE / Math.sqrt(low[0] + high[0])) * (low[2] + high[2]))
      warnings.add(
          "The objects do not fall into two clear groups, so the level for 'positive' is a guess. Take it from a control, and give it.");
    return rule;
  }

  /** Before each value and after the last: the count, the sum and the sum of squares so far. */
  private static double[][] runningSums(
      double[] values, ValueCounts counts, DoubleUnaryOperator transform) {
    double[][] sums = new double[values.length + 1][3];
    for (int i = 0; i < values.length; i++) {
      double count = (double) counts.count(values[i]);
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
