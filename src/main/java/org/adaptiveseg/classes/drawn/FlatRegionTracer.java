package org.adaptiveseg.classes.drawn;

import java.util.BitSet;
import org.adaptiveseg.core.raster.Box;

/** Goes through the regions of one drawn value in a window, by flood fill. */
final class FlatRegionTracer {
  private final GreyWindow window;
  private final DrawnValue drawnValue;

  /** The window's values, with NaN for what is in a region already. */
  private final float[] open;

  private final int width;
  private final Runs runs = new Runs();
  private int position;

  FlatRegionTracer(GreyWindow window, DrawnValue drawnValue) {
    this.window = window;
    this.drawnValue = drawnValue;
    width = window.box.nx;
    open = window.values.clone();
  }

  /**
   * The next region of at least {@code leastArea} pixels, or null. It is valid until the next call.
   */
  FlatRegion next(int leastArea) {
    while ((position = drawnValue.next(open, position, open.length)) < open.length) {
      flood();
      if (runs.area >= leastArea) return new FlatRegion(window, drawnValue, runs);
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
      while ((at = drawnValue.next(open, at, end)) < end) take(at);
    }
  }

  /** Adds the run that contains a pixel to the region. */
  private void take(int at) {
    int row = at - at % width;
    int start = at;
    while (start > row && drawnValue.matches(open[start - 1])) start--;
    int end = start;
    while (end < row + width && drawnValue.matches(open[end])) open[end++] = Float.NaN;
    runs.add(row / width, start - row, end - row);
  }

  /** Marks the last region, with the ramp around it. */
  void mark(FlatRegion region, BitSet drawn) {
    int halo = drawnValue.ramp < FlatRegion.SHARP ? 0 : (int) Math.ceil(2 * drawnValue.ramp);
    if (region.rectangle) mark(region.box.grown(halo, halo, 0), drawn);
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
