package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.adaptiveseg.learn.unet.TrainingWindow;

/** Each pixel's distance from its object's outline, over the greatest in that object. */
final class DepthMap {
  private static final float FAR = 1e4f;
  private static final float DIAGONAL = (float) Math.sqrt(2);

  private DepthMap() {}

  /**
   * The numbers are 0 in the background. Beyond the rectangle, and where they are NaN, an object
   * may go on.
   */
  static byte[] of(double[] numbers, int width) {
    float[] distances = new float[numbers.length];
    Arrays.fill(distances, FAR);
    for (int i = 0; i < numbers.length; i++) relax(numbers, distances, width, i, -1);
    for (int i = numbers.length - 1; i >= 0; i--) relax(numbers, distances, width, i, 1);
    Map<Double, Float> greatest = new HashMap<>();
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] > 0) greatest.merge(numbers[i], distances[i], Math::max);
    }
    byte[] depths = new byte[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] > 0)
        depths[i] = TrainingWindow.toByte(distances[i] / greatest.get(numbers[i]));
    }
    return depths;
  }

  /** One step of a chamfer transform, from the four neighbours on one side. */
  private static void relax(double[] numbers, float[] distances, int width, int at, int side) {
    for (int n = 0; n < 4 && numbers[at] > 0; n++) {
      int dx = n == 3 ? side : n - 1;
      int other = at + dx + (n == 3 ? 0 : side * width);
      if (at % width + dx < 0
          || at % width + dx >= width
          || other < 0
          || other >= numbers.length
          || Double.isNaN(numbers[other])) continue;
      float step = n % 2 == 1 ? 1 : DIAGONAL;
      distances[at] =
          Math.min(
              distances[at], numbers[other] == numbers[at] ? distances[other] + step : step - 0.5f);
    }
  }
}
