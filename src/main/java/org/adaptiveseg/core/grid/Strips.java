package org.adaptiveseg.core.grid;

import java.util.function.IntFunction;

/**
 * Passes rows to a task several at a time, joined into one array that is called a strip. On short
 * rows, a call for each row would cost more than its arithmetic. One instance serves one thread.
 */
public final class Strips {
  /** In voxels: most of a task's arrays still fit the first cache. */
  private static final int LONGEST = 512;

  private final int width;
  private final int usualHeight;
  private final IntFunction<Workers.RowTask> tasks;
  private final Workers.RowTask[] byHeight = new Workers.RowTask[Workers.BAND + 1];

  /** A task is made for a length of strip, and is then told the first row of each. */
  public Strips(int width, IntFunction<Workers.RowTask> tasks) {
    this.width = width;
    this.tasks = tasks;
    usualHeight = Integer.highestOneBit(Math.max(1, Math.min(Workers.BAND, LONGEST / width)));
  }

  /** Works on the rows of a plane from the first to before the end. */
  public void run(int first, int end, int z) {
    for (int y = first; y < end; y += usualHeight) {
      int height = Math.min(usualHeight, end - y);
      if (byHeight[height] == null) byHeight[height] = tasks.apply(height * width);
      byHeight[height].run(y, z);
    }
  }

  /** Copies some rows between arrays in which they start a pitch apart. */
  public static void copyRows(
      float[] in, int from, int inPitch, float[] out, int to, int outPitch, int width, int rows) {
    for (int j = 0; j < rows; j++)
      System.arraycopy(in, from + j * inPitch, out, to + j * outPitch, width);
  }
}
