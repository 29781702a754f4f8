package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.adaptiveseg.learn.unet.TrainingWindow;

/** Each pixel's distance from its object's outline, over the greatest in that object. */
public final class DepthMap {
  private static final float FAR = 1e4f;
  private static final float DIAGONAL = (float) Math.sqrt(2);

  private DepthMap() {}

  /**
   * The numbers are 0 in the background. Beyond the rectangle, and where they are NaN, an object
   * may go on.
   */
  public static byte[] of(double[] numbers, int width) {
    float[] distances = distances(numbers, width);
    float[] greatest = greatest(numbers, distances);
    byte[] depths = new byte[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] > 0) depths[i] = TrainingWindow.toByte(distances[i] / greatest[i]);
    }
    return depths;
  }

  /** In pixels, from the outline. Only those in objects have a meaning. */
  public static float[] distances(double[] numbers, int width) {
    float[] distances = new float[numbers.length];
    Arrays.fill(distances, FAR);
    for (int i = 0; i < numbers.length; i++) relax(numbers, distances, width, i, -1);
    for (int i = numbers.length - 1; i >= 0; i--) relax(numbers, distances, width, i, 1);
    return distances;
  }

  /** For each pixel, the greatest distance in its object; 0 in the background. */
  public static float[] greatest(double[] numbers, float[] distances) {
    Map<Double, float[]> ofObject = new HashMap<>();
    float[][] cells = new float[numbers.length][];
    for (int i = 0; i < numbers.length; i++) {
      if (!(numbers[i] > 0)) continue;
      cells[i] =
          i > 0 && numbers[i] == numbers[i - 1]
              ? cells[i - 1]
              : ofObject.computeIfAbsent(numbers[i], unused -> new float[1]);
      cells[i][0] = Math.max(cells[i][0], distances[i]);
    }
    float[] greatest = new float[numbers.length];
    for (int i = 0; i < numbers.length; i++) greatest[i] = cells[i] == null ? 0 : cells[i][0];
    return greatest;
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
