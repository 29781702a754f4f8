package org.adaptiveseg.learn.quick.perceptron;

import java.util.stream.IntStream;
import org.adaptiveseg.core.kernels.Rows;

/**
 * A perceptron with one hidden layer, from features to a score per class. Unlike a forest it is a
 * few kilobytes of numbers, it runs on whole rows at once, and between two strokes it changes
 * smoothly.
 */
public final class Perceptron {
  public static final int HIDDEN = 16;

  /** In standard deviations: a feature that lies further out counts as lying here. */
  static final float FARTHEST = 6;

  /**
   * Each feature's mean, and 1 over its deviation; the latter is 0 for a feature that is not used.
   */
  public final float[] means;

  public final float[] scales;

  /** A row per hidden unit and a row per class, each with a weight per input and then a bias. */
  public final float[][] hidden;

  public final float[][] output;

  public Perceptron(float[] means, float[] scales, float[][] hidden, float[][] output) {
    this.means = means;
    this.scales = scales;
    this.hidden = hidden;
    this.output = output;
  }

  /** The features that are used. */
  int[] used() {
    return IntStream.range(0, scales.length).filter(f -> scales[f] != 0).toArray();
  }

  void standardise(int feature, float[] row) {
    Rows.affine(row, scales[feature], -means[feature] * scales[feature], row);
    Rows.clamp(row, -FARTHEST, FARTHEST, row);
  }

  /**
   * From a standardised row for each used feature, through the hidden rows, to a row of
   * probabilities per class.
   */
  void apply(int[] used, float[][] inputs, float[][] units, float[][] classes, float[] scratch) {
    for (int h = 0; h < units.length; h++) weigh(hidden[h], used, inputs, units[h]);
    finish(units, classes, scratch);
  }

  /** The same from the sums that enter the hidden units. */
  void finish(float[][] units, float[][] classes, float[] scratch) {
    for (float[] unit : units) Rows.positivePart(unit);
    for (int k = 0; k < classes.length; k++) {
      weigh(output[k], null, units, classes[k]);
      Rows.affine(classes[k], -1, 0, classes[k]);
    }
    Rows.subtractMin(classes, scratch);
    for (float[] row : classes) Rows.expMinus(1, scratch, row);
    Rows.normalize(classes, scratch);
  }

  /**
   * sum = the bias plus the weighted rows. {@code places} gives each row's index into the weights;
   * null means in order.
   */
  static void weigh(float[] weights, int[] places, float[][] rows, float[] sum) {
    Rows.fill(weights[weights.length - 1], sum);
    addWeighted(weights, places, rows, sum);
  }

  /** The same without the bias, added to the sum. */
  static void addWeighted(float[] weights, int[] places, float[][] rows, float[] sum) {
    for (int i = 0; i < rows.length; i += 2) {
      int next = Math.min(i + 1, rows.length - 1);
      Rows.mix(
          weights[places == null ? i : places[i]],
          rows[i],
          next == i ? 0 : weights[places == null ? next : places[next]],
          rows[next],
          1,
          sum,
          sum);
    }
  }
}
