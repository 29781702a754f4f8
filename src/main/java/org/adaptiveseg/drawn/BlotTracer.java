package org.adaptiveseg.drawn;

import java.util.BitSet;
import org.adaptiveseg.raster.Box;

/** Goes through the blots of one ink in a window, by flood fill. */
final class BlotTracer {
  private final GreyWindow window;
  private final Ink ink;

  /** The window's values, with NaN for what is in a blot already. */
  private final float[] open;

  private final int width;
  private final Runs runs = new Runs();
  private int position;

  BlotTracer(GreyWindow window, Ink ink) {
    this.window = window;
    this.ink = ink;
    width = window.box.nx;
    open = window.values.clone();
  }

  /** The next blot of at least so many pixels, or null. It is valid until the next call. */
  Blot next(int leastArea) {
    while ((position = ink.next(open, position, open.length)) < open.length) {
      flood();
      if (runs.area >= leastArea) return new Blot(window, ink, runs);
    }
    return null;
  }

  private void flood() {
    runs.clear();
    take(position);
    for (int i = 0; i < 2 * runs.count; i++) {
      int run = i / 2;
      int y = runs.row(run) + (i % 2 == 0 ? -1 : 1);
      if (y < 0 || y == window.box.ny) continue;
      int at = y * width + runs.start(run);
      int end = y * width + runs.end(run);
      while ((at = ink.next(open, at, end)) < end) take(at);
    }
  }

  /** Takes the run through a pixel. */
  private void take(int at) {
    int row = at - at % width;
    int start = at;
    while (start > row && ink.matches(open[start - 1])) start--;
    int end = start;
    while (end < row + width && ink.matches(open[end])) open[end++] = Float.NaN;
    runs.add(row / width, start - row, end - row);
  }

  /** Marks the last blot, with the ramp around it. */
  void mark(Blot blot, BitSet drawn) {
    int halo = ink.ramp < Blot.SHEER ? 0 : (int) Math.ceil(2 * ink.ramp);
    if (blot.rectangle) mark(blot.box.grown(halo, halo, 0), drawn);
    for (int run = 0; run < runs.count; run++)
      mark(
          new Box(runs.start(run), runs.row(run), 0, runs.end(run) - runs.start(run), 1, 1)
              .grown(halo, halo, 0),
          drawn);
  }

  private void mark(Box box, BitSet drawn) {
    int nx = window.box.nx;
    for (int y = Math.max(0, box.y); y < Math.min(window.box.ny, box.y + box.ny); y++)
      drawn.set(y * nx + Math.max(0, box.x), y * nx + Math.min(nx, box.x + box.nx));
  }
}
