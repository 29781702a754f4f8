package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.objects.measure.BackgroundField;

/**
 * The lowest level of one channel across a {@link CellSample}, and whether that is a background
 * which the cells stand above.
 */
final class Envelope {
  /**
   * In an asymmetric least-squares fit (Eilers and Boelens, 2005), what a square above the fit
   * weighs beside one below it.
   */
  private static final float WEIGHT_ABOVE = 0.002f;

  private static final int ROUNDS = 10;

  /** With a smaller share of the frame at the lowest level, that level is taken for constant. */
  private static final double WIDE = 0.15;

  /** With a smaller share, it is only the dimmest place of some cell. */
  private static final double LEAST_SHARE = 0.005;

  /** The share of the objects whose surroundings count as dim, and as bright. */
  private static final double DIM = 0.15;

  private static final double BRIGHT = 0.75;

  /**
   * A narrow background lies this many times as far below the dim cells as those lie below the
   * usual ones.
   */
  private static final double GAP = 1.5;

  /**
   * A cytoplasm is brighter than the background by this many of the usual steps between blurred
   * pixels.
   */
  private static final double LEAST_STEPS = 7;

  /**
   * A square is at the lowest level within this many such steps, and this share of the cells'
   * contrast.
   */
  private static final double FLAT_STEPS = 2.5;

  private static final double FLAT_SHARE = 0.03;

  /** Objects lie this many times as densely in the cytoplasm as in a background, or more. */
  private static final double SPARSER = 1.5;

  final BackgroundField field;

  /** The squares at the lowest level. */
  final boolean[] isLowest;

  final double usualStep;
  final double leastLevel;

  private final CellSample sample;
  private final Layout layout;
  private final int column;
  private final float[][] terms;

  /** Rising: each object's surroundings over the field. */
  private final double[] contrasts;

  /** The sample must have a square. */
  Envelope(CellSample sample, Layout layout, int channel) {
    this.sample = sample;
    this.layout = layout;
    column = 3 + channel;
    int count = sample.squares.size();
    terms = new float[BackgroundField.TERMS][count];
    for (int i = 0; i < count; i++) {
      double[] own = BackgroundField.terms(layout, sample.squares.get(i));
      for (int t = 0; t < own.length; t++) terms[t][i] = (float) own[t];
    }
    double[] steps = sample.steps.stream().mapToDouble(step -> step[channel]).toArray();
    usualStep = Quantiles.select(steps, count / 4);
    BackgroundField curved = lowerEnvelope();
    boolean[] lowest = atLevel(curved);
    if (share(lowest) < WIDE) {
      double[] levels = sample.squares.stream().mapToDouble(square -> square[column]).toArray();
      lowest =
          atLevel(
              BackgroundField.constant(
                  layout, Quantiles.select(levels, (int) (LEAST_SHARE / 2 * (count - 1)))));
    }
    // The envelope lies below the noise, and the mean of its squares within it.
    isLowest = atLevel(fitted(lowest, channel));
    field = fitted(isLowest, channel);
    contrasts = contrasts(field);
    leastLevel = LEAST_STEPS * usualStep + Float.MIN_NORMAL;
  }

  private BackgroundField lowerEnvelope() {
    float[] weights = new float[terms[0].length];
    Arrays.fill(weights, 1);
    BackgroundField fit = null;
    for (int round = 0; round < ROUNDS; round++) {
      fit = fit(weights, column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      for (int i = 0; i < weights.length; i++)
        weights[i] = above(sample.squares.get(i), fit) > 0 ? WEIGHT_ABOVE : 1;
    }
    return fit;
  }

  private double above(double[] values, BackgroundField level) {
    return values[column] - level.at(values[0], values[1], values[2]);
  }

  private double[] contrasts(BackgroundField level) {
    return sample.rims.stream().mapToDouble(rim -> above(rim, level)).sorted().toArray();
  }

  private boolean[] atLevel(BackgroundField level) {
    double tolerance =
        FLAT_STEPS * usualStep + FLAT_SHARE * Math.max(0, quantile(contrasts(level), 0.5));
    boolean[] lowest = new boolean[terms[0].length];
    for (int i = 0; i < lowest.length; i++)
      lowest[i] = above(sample.squares.get(i), level) <= tolerance;
    return lowest;
  }

  private double share(boolean[] chosen) {
    return IntStream.range(0, chosen.length).filter(i -> chosen[i]).count()
        / (double) sample.labelled;
  }

  /**
   * The field of any channel through some squares. It is constant unless they cover much of the
   * frame.
   */
  BackgroundField fitted(boolean[] chosen, int channel) {
    float[] weights = new float[chosen.length];
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = chosen[i] ? 1 : 0;
      if (chosen[i]) levels.accept(sample.squares.get(i)[3 + channel]);
    }
    return share(chosen) < WIDE
        ? BackgroundField.constant(layout, levels.getAverage())
        : fit(weights, 3 + channel, levels.getMin(), levels.getMax());
  }

  private BackgroundField fit(float[] weights, int valueColumn, double least, double most) {
    double offset =
        IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * sample.squares.get(i)[valueColumn])
                .sum()
            / Rows.sum(weights);
    float[] targets = new float[weights.length];
    for (int i = 0; i < targets.length; i++)
      targets[i] = weights[i] * (float) (sample.squares.get(i)[valueColumn] - offset);
    return new BackgroundField(
        layout, offset, Matrices.leastSquares(terms, weights, targets), least, most);
  }

  private static double quantile(double[] sorted, double share) {
    return sorted.length == 0 ? 0 : sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  /** The median level around the objects that have a cytoplasm; 0 if none has. */
  double usualLevel() {
    return quantile(
        Arrays.stream(contrasts).filter(contrast -> contrast > leastLevel).toArray(), 0.5);
  }

  /** Whether a good part of the objects have surroundings above the field. */
  boolean isStained() {
    return quantile(contrasts, BRIGHT) > leastLevel;
  }

  /** Whether the lowest level holds objects about as densely as the rest does, as dim cells do. */
  private boolean isPopulated() {
    double area = share(isLowest) * sample.labelled / isLowest.length;
    double objects =
        Arrays.stream(contrasts).filter(contrast -> contrast <= leastLevel).count()
            / (double) contrasts.length;
    return SPARSER * objects * (1 - area) > (1 - objects) * area;
  }

  /** Whether the field is a background, and not the dimmest cytoplasm of a confluent layer. */
  boolean isBackground() {
    double share = share(isLowest);
    double dim = quantile(contrasts, DIM);
    if (isPopulated()) return false;
    return share >= WIDE || (share >= LEAST_SHARE && dim > GAP * (quantile(contrasts, 0.5) - dim));
  }
}
