package org.adaptiveseg.objects.split;

import java.io.IOException;
import java.util.Arrays;
import org.adaptiveseg.core.kernels.RunLengths;

/**
 * The exact distance from each voxel of the class, or of its holes, to the nearest that is neither
 * (Felzenszwalb and Huttenlocher, Theory of Computing 8, 2012). Beyond the image the class may go
 * on.
 *
 * <p>A depth is stored as the bits of a float, which are positive and sort as the floats do.
 */
public final class DistanceTransform {
  /** In voxels: further than any image is wide. */
  private static final int FAR = 1 << 24;

  private final Slices space;
  private final double[] line;
  private final int[] apexes;
  private final double[] bounds;

  private DistanceTransform(Slices space) {
    this.space = space;
    int longest = Math.max(space.width, space.rows) + 2;
    line = new double[longest];
    apexes = new int[longest];
    bounds = new double[longest];
  }

  /**
   * Puts depths, in units of the finest step, over what is inside. Gaps keep their numbers. Returns
   * the greatest depth.
   */
  public static double measure(Slices space, BackgroundRegions gaps, SliceStore store)
      throws IOException {
    int[] steps = new int[space.length];
    Arrays.fill(steps, FAR);
    for (int s = 0; s < space.count; s++) {
      int[] here = store.get(s);
      for (int row = 0; row < space.rows; row++)
        countOn(here, steps, space.start(row), space.width, gaps);
      store.put(s, here);
    }
    Arrays.fill(steps, FAR);
    DistanceTransform transform = new DistanceTransform(space);
    NearDistances near = space.rows > 1 ? new NearDistances(space) : null;
    int greatest = 0;
    for (int s = space.count - 1; s >= 0; s--) {
      int[] here = store.get(s);
      transform.countBack(here, steps);
      if (near == null || !near.measure(here)) transform.withinSlice(here);
      greatest = Math.max(greatest, greatest(here));
      store.put(s, here);
    }
    return Float.intBitsToFloat(greatest);
  }

  private static int greatest(int[] depths) {
    int greatest = 0;
    for (int depth : depths) greatest = Math.max(greatest, depth);
    return greatest;
  }

  private static void countOn(
      int[] here, int[] steps, int start, int width, BackgroundRegions gaps) {
    for (int i = start, end; i < start + width; i = end) {
      end = RunLengths.runEnd(here, i, start + width);
      if (gaps.isInside(here[i])) {
        for (int j = i; j < end; j++) here[j] = ++steps[j];
      } else {
        Arrays.fill(steps, i, end, 0);
      }
    }
  }

  /** Leaves the square of the distance from slice to slice. */
  private void countBack(int[] here, int[] steps) {
    float step = (float) (space.step[2] / space.grid.finestStep());
    for (int i = 0; i < here.length; i++) {
      if (here[i] <= 0) {
        steps[i] = 0;
      } else {
        steps[i] = Math.min(steps[i] + 1, Math.min(here[i], FAR));
        float distance = step * steps[i];
        here[i] = Float.floatToRawIntBits(distance * distance);
      }
    }
  }

  private void withinSlice(int[] here) {
    double unit = space.grid.finestStep();
    for (int x = 0; space.rows > 1 && x < space.width; x++)
      alongLine(here, space.start(0) + x, space.stride, space.rows, space.step[1] / unit, false);
    for (int row = 0; row < space.rows; row++)
      alongLine(here, space.start(row), 1, space.width, space.step[0] / unit, true);
  }

  private void alongLine(int[] here, int start, int stride, int length, double step, boolean last) {
    int end = 0;
    while (end < length) {
      while (end < length && here[start + end * stride] <= 0) end++;
      int from = end;
      while (end < length && here[start + end * stride] > 0) end++;
      if (from == end) return;
      // A run depends only on itself and on the gap at either end.
      int low = Math.max(0, from - 1);
      int high = Math.min(length, end + 1);
      for (int i = low; i < high; i++)
        line[i] = Float.intBitsToFloat(Math.max(0, here[start + i * stride]));
      int top = lowerEnvelope(low, high, step * step);
      for (int i = end - 1; i >= from; i--) {
        while (top > 0 && bounds[top] > i) top--;
        double along = (i - apexes[top]) * step;
        double square = along * along + line[apexes[top]];
        here[start + i * stride] =
            Float.floatToRawIntBits((float) (last ? Math.sqrt(square) : square));
      }
    }
  }

  /** Finds the parabolas that are lowest somewhere, and returns the place of the last. */
  private int lowerEnvelope(int low, int high, double curvature) {
    int top = -1;
    for (int i = low; i < high; i++) {
      double crossing = Double.NEGATIVE_INFINITY;
      for (; top >= 0; top--) {
        int other = apexes[top];
        crossing = (line[i] - line[other]) / (2 * curvature * (i - other)) + 0.5 * (i + other);
        if (top == 0 || crossing > bounds[top]) break;
      }
      apexes[++top] = i;
      bounds[top] = crossing;
    }
    return top;
  }
}
