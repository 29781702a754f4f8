package org.adaptiveseg.lab.shapes;

import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.core.kernels.Rows;

/** A grey plane in scan order. */
final class Picture {
  final int width;
  final int height;
  final float[] values;

  Picture(int width, int height) {
    this.width = width;
    this.height = height;
    values = new float[width * height];
  }

  /** A picture of the same size, with a value for each index. */
  Picture map(IntToDoubleFunction value) {
    Picture made = new Picture(width, height);
    for (int i = 0; i < values.length; i++) made.values[i] = (float) value.applyAsDouble(i);
    return made;
  }

  /** Adds a multiple of another picture to this one. */
  Picture add(float factor, Picture other) {
    Rows.add(factor, other.values, values);
    return this;
  }

  /** Interpolated, with the border repeated. */
  float at(float x, float y) {
    float column = x < 0 ? 0 : x > width - 1 ? width - 1 : x;
    float row = y < 0 ? 0 : y > height - 1 ? height - 1 : y;
    int corner = (int) row * width + (int) column;
    float right = column - (int) column;
    float down = row - (int) row;
    int next = right > 0 ? 1 : 0;
    int below = down > 0 ? corner + width : corner;
    float top = values[corner] + right * (values[corner + next] - values[corner]);
    return top + down * (values[below] + right * (values[below + next] - values[below]) - top);
  }

  /** The derivative in a direction. */
  Picture slope(float angle) {
    float dx = (float) Math.cos(angle);
    float dy = (float) Math.sin(angle);
    return map(
        i -> {
          int y = i / width;
          return (at(i % width + dx, y + dy) - at(i % width - dx, y - dy)) / 2;
        });
  }

  Picture blurred(double sigma) {
    float[] kernel = new float[2 * (int) Math.ceil(2.5 * sigma) + 1];
    for (int k = 0; k < kernel.length; k++) {
      int offset = k - kernel.length / 2;
      kernel[k] = (float) Math.exp(-0.5 * offset * offset / (sigma * sigma));
    }
    Rows.affine(kernel, (float) (1 / Rows.sum(kernel)), 0, kernel);
    return blurredDownAndTransposed(kernel).blurredDownAndTransposed(kernel);
  }

  private Picture blurredDownAndTransposed(float[] kernel) {
    float[][] rows = new float[height][width];
    for (int y = 0; y < height; y++) System.arraycopy(values, y * width, rows[y], 0, width);
    Picture turned = new Picture(height, width);
    float[] sum = new float[width];
    for (int y = 0; y < height; y++) {
      Rows.fill(0, sum);
      for (int k = 0; k < kernel.length; k++)
        Rows.add(
            kernel[k], rows[Math.max(0, Math.min(height - 1, y + k - kernel.length / 2))], sum);
      for (int x = 0; x < width; x++) turned.values[x * height + y] = sum[x];
    }
    return turned;
  }

  /** Random values of this size with a deviation of about 1, correlated over {@code sigma}. */
  Picture noise(double sigma, Dice dice) {
    if (sigma < 0.4) return map(i -> dice.normal());
    int step = Math.max(1, (int) (sigma / 1.5));
    // The blur repeats the border, which raises the deviation there, so a margin is left out.
    int margin = 4;
    Picture coarse =
        new Picture(width / step + 2 * margin, height / step + 2 * margin)
            .map(i -> dice.normal())
            .blurred(sigma / step);
    float gain = (float) (2 * Math.sqrt(Math.PI) * sigma / step);
    Picture fine = new Picture(width, height);
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++)
        fine.values[i++] = gain * coarse.at(margin + x / (float) step, margin + y / (float) step);
    }
    return fine;
  }

  /** Positive, with a median of 1 and the given deviation of its logarithm. */
  Picture gains(double deviation, double sigma, Dice dice) {
    if (deviation == 0) return map(i -> 1);
    float[] noise = noise(sigma, dice).values;
    return map(i -> Math.exp(deviation * noise[i]));
  }

  /** Wavy fibres with a deviation of about 1, all in one direction. */
  Picture fibres(Dice dice) {
    Picture grain = new Picture(2 * width, 2 * height).noise(dice.uniform(0.8, 2), dice);
    float[] waves = noise(dice.uniform(8, 25), dice).values;
    float angle = dice.angle();
    float cos = (float) Math.cos(angle);
    float sin = (float) Math.sin(angle);
    float stretch = dice.uniform(3, 10);
    float sway = dice.uniform(1, 7);
    return map(
        i -> {
          int x = i % width - width / 2;
          int y = i / width - height / 2;
          return grain.at(
              width + (cos * x + sin * y) / stretch, height + cos * y - sin * x + sway * waves[i]);
        });
  }

  /** Specks of height 1 or so, on this share of the pixels. */
  Picture specks(double share, double sigma, Dice dice) {
    Picture points = new Picture(width, height);
    for (int left = (int) (share * values.length + dice.uniform(0, 1)); left > 0; left--)
      points.values[dice.below(values.length)] =
          (float) (2 * Math.PI * sigma * sigma) * dice.logNormal(0.4);
    return points.blurred(sigma);
  }
}
