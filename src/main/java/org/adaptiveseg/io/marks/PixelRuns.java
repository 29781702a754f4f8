package org.adaptiveseg.io.marks;

import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scene;

/** The pixels of a shape that lie in an image, as runs along the rows in scan order. Immutable. */
final class PixelRuns {
  /** The end is exclusive. */
  interface Visitor {
    void visit(int y, int from, int end);
  }

  /** The row, the first column and the end of each run. */
  private final int[] runs;

  /** Empty if there are no pixels. */
  final Rectangle bounds = new Rectangle();

  final long area;

  /** Whether the shape lies wholly beside the image. */
  final boolean isOutside;

  private PixelRuns(IntStream.Builder found, boolean isOutside) {
    this.isOutside = isOutside;
    runs = found.build().toArray();
    long pixels = 0;
    for (int i = 0; i < runs.length; i += 3) {
      Rectangle run = new Rectangle(runs[i + 1], runs[i], runs[i + 2] - runs[i + 1], 1);
      if (i == 0) bounds.setBounds(run);
      else bounds.add(run);
      pixels += run.width;
    }
    area = pixels;
  }

  /** The pixels that ImageJ measures in a selection. */
  static PixelRuns of(Roi selection, Layout image) {
    Roi roi =
        selection.isLine() && selection.getStrokeWidth() > 1
            ? Roi.convertLineToArea(selection)
            : selection;
    if (!roi.isArea()) return ofPoints(roi.getContainedPoints(), image);
    Rectangle box = roi.getBounds();
    Rectangle part = box.intersection(new Rectangle(image.nx, image.ny));
    IntStream.Builder runs = IntStream.builder();
    if (part.isEmpty()) return new PixelRuns(runs, !box.isEmpty());
    ImageProcessor mask = maskOf(roi, box);
    int right = part.x + part.width;
    for (int y = part.y; y < part.y + part.height; y++) {
      for (int x = part.x, end; x < right; x = end + 1) {
        end = mask == null ? right : x;
        while (end < right && mask.getPixel(end - box.x, y - box.y) != 0) end++;
        if (end > x) runs.add(y).add(x).add(end);
      }
    }
    return new PixelRuns(runs, false);
  }

  /** Null for a rectangle. */
  private static ImageProcessor maskOf(Roi roi, Rectangle box) {
    if (roi.getType() == Roi.RECTANGLE && roi.getCornerDiameter() == 0) return null;
    long pixels = (long) box.width * box.height;
    if (pixels > Scene.LARGEST_PLANE)
      throw new Refusal(
          "A ROI spans "
              + pixels
              + " pixels; the limit is "
              + Scene.LARGEST_PLANE
              + ". Delete it, or save the outlines as GeoJSON.");
    Memory.require((double) pixels, "a ROI");
    // ImageJ would keep the mask with the ROI.
    return ((Roi) roi.clone()).getMask();
  }

  private static PixelRuns ofPoints(Point[] points, Layout image) {
    IntStream.Builder runs = IntStream.builder();
    Arrays.stream(points)
        .filter(new Rectangle(image.nx, image.ny)::contains)
        .mapToLong(point -> place(point.y, point.x))
        .sorted()
        .forEach(place -> runs.add((int) (place >> 32)).add((int) place).add((int) place + 1));
    return new PixelRuns(runs, false);
  }

  /**
   * The pixels whose centres lie in any of some polygons. A polygon is its outer ring and its
   * holes, and a ring is x, y, x, y and so on, from the first pixel's corner.
   */
  static PixelRuns ofPolygons(List<List<double[]>> polygons, Layout image) {
    LongStream.Builder starts = LongStream.builder();
    LongStream.Builder ends = LongStream.builder();
    boolean isOutside = !polygons.isEmpty();
    for (List<double[]> rings : polygons) {
      isOutside &= !rings.isEmpty() && liesBeside(rings.get(0), image);
      long[] crossings = crossings(rings, image);
      for (int i = 0; i < crossings.length; i += 2) {
        starts.add(crossings[i]);
        ends.add(crossings[i + 1]);
      }
    }
    long[] from = starts.build().sorted().toArray();
    long[] to = ends.build().sorted().toArray();
    IntStream.Builder runs = IntStream.builder();
    for (int first = 0, last = 0; last < from.length; last++) {
      if (last + 1 < from.length && from[last + 1] <= to[last]) continue;
      if (to[last] > from[first])
        runs.add((int) (from[first] >> 32)).add((int) from[first]).add((int) to[last]);
      first = last + 1;
    }
    return new PixelRuns(runs, isOutside);
  }

  private static boolean liesBeside(double[] ring, Layout image) {
    int common = ring.length == 0 ? 0 : 15;
    for (int i = 0; i < ring.length; i += 2)
      common &=
          (ring[i] <= 0 ? 1 : 0)
              | (ring[i] >= image.nx ? 2 : 0)
              | (ring[i + 1] <= 0 ? 4 : 0)
              | (ring[i + 1] >= image.ny ? 8 : 0);
    return common != 0;
  }

  /** Where the rings cross the middle of each row, sorted. Each row has an even number. */
  private static long[] crossings(List<double[]> rings, Layout image) {
    long count = 0;
    for (double[] ring : rings) {
      for (int i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2)
        count += Math.abs(firstCentre(ring[i + 1], image.ny) - firstCentre(ring[j + 1], image.ny));
    }
    Memory.require(32.0 * (double) count, "an outline");
    LongStream.Builder found = LongStream.builder();
    for (double[] ring : rings) {
      for (int i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
        // From the upper end, so that two shapes agree on an edge that they share.
        int top = ring[i + 1] < ring[j + 1] ? i : j;
        int bottom = i + j - top;
        double slope = (ring[bottom] - ring[top]) / (ring[bottom + 1] - ring[top + 1]);
        int end = firstCentre(ring[bottom + 1], image.ny);
        for (int y = firstCentre(ring[top + 1], image.ny); y < end; y++)
          found.add(place(y, firstCentre(ring[top] + slope * (y + 0.5 - ring[top + 1]), image.nx)));
      }
    }
    return found.build().sorted().toArray();
  }

  /** The first pixel whose centre is not before a coordinate, from 0 to the length. */
  private static int firstCentre(double coordinate, int length) {
    return (int) Math.max(0, Math.min(length, Math.ceil(coordinate - 0.5)));
  }

  private static long place(int y, int x) {
    return (long) y << 32 | x;
  }

  /** Visits the parts of the runs that lie in a window. */
  void forEach(Rectangle window, Visitor visitor) {
    if (!window.intersects(bounds)) return;
    int right = window.x + window.width;
    for (int i = firstAfter(window.x, window.y);
        i < runs.length && runs[i] < window.y + window.height;
        i += 3) {
      if (runs[i + 1] < right && runs[i + 2] > window.x)
        visitor.visit(runs[i], Math.max(runs[i + 1], window.x), Math.min(runs[i + 2], right));
    }
  }

  boolean contains(Point pixel) {
    int i = firstAfter(pixel.x, pixel.y);
    return i < runs.length && runs[i] == pixel.y && runs[i + 1] <= pixel.x;
  }

  /** The index of the first run that holds a pixel or comes after it. */
  private int firstAfter(int x, int y) {
    int low = 0;
    int high = runs.length / 3;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (place(runs[3 * middle], runs[3 * middle + 2]) <= place(y, x)) low = middle + 1;
      else high = middle;
    }
    return 3 * low;
  }

  /** The middle pixel of the middle run. There must be one. */
  Point middle() {
    int i = runs.length / 6 * 3;
    return new Point((runs[i + 1] + runs[i + 2] - 1) / 2, runs[i]);
  }
}
