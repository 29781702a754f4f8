package org.adaptiveseg.objects.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Raster;

/** The points of an edit, as a line and as a polygon. */
final class Polyline {
  /** Is told of a pixel. */
  interface Visitor {
    void at(int x, int y);
  }

  private final double[] points;

  Polyline(int[] points) {
    this.points = Arrays.stream(points).asDoubleStream().toArray();
  }

  private Polyline(double[] points) {
    this.points = points;
  }

  /**
   * The same line, longer at both ends by this many pixels, along the direction from end to end.
   */
  Polyline extended(double pixels) {
    int last = points.length - 2;
    double length = Math.max(1, Math.hypot(points[last] - points[0], points[last + 1] - points[1]));
    double[] longer = new double[points.length + 4];
    System.arraycopy(points, 0, longer, 2, points.length);
    for (int axis = 0; axis < 2; axis++) {
      double step = pixels * (points[last + axis] - points[axis]) / length;
      longer[axis] = points[axis] - step;
      longer[last + 4 + axis] = points[last + axis] + step;
    }
    return new Polyline(longer);
  }

  /** The part of a plane of a frame that holds the points; it may be empty. */
  Box bounds(Box frame, int z) {
    Box bounds = new Box((int) points[0], (int) points[1], z, 1, 1, 1);
    for (int i = 0; i < points.length; i += 2)
      bounds =
          bounds.with(
              new Box((int) Math.round(points[i]), (int) Math.round(points[i + 1]), z, 1, 1, 1));
    return bounds.within(frame);
  }

  /** Visits the line's pixels within a box's x and y. They touch at least by their corners. */
  void trace(Box box, Visitor visitor) {
    for (int i = 0; i < points.length; i += 2) {
      int from = Math.max(0, i - 2);
      int steps =
          (int)
              Math.ceil(
                  Math.max(
                      Math.abs(points[i] - points[from]),
                      Math.abs(points[i + 1] - points[from + 1])));
      for (int step = 0; step <= steps; step++) {
        double share = step / (double) Math.max(1, steps);
        int x = (int) Math.round(points[from] + share * (points[i] - points[from]));
        int y = (int) Math.round(points[from + 1] + share * (points[i + 1] - points[from + 1]));
        if (box.holds(x, y, box.z)) visitor.at(x, y);
      }
    }
  }

  /** The numbers of the objects on the line, in its order. */
  List<Integer> met(Raster objects, int frame, int z) {
    NumberBox around = new NumberBox(objects, frame, bounds(objects.layout().box(), z));
    Set<Integer> met = new LinkedHashSet<>();
    trace(around.box, (x, y) -> met.add(around.numbers[around.index(x, y, z)]));
    met.remove(0);
    return new ArrayList<>(met);
  }

  /** Visits the pixels inside the polygon and on its outline, some of them twice. */
  void fill(Box box, Visitor visitor) {
    double[] closed = Arrays.copyOf(points, points.length + 2);
    System.arraycopy(points, 0, closed, points.length, 2);
    new Polyline(closed).trace(box, visitor);
    for (int y = box.y; y < box.y + box.ny; y++) {
      DoubleStream.Builder found = DoubleStream.builder();
      for (int i = 0; i < points.length; i += 2) {
        if ((closed[i + 1] <= y) != (closed[i + 3] <= y))
          found.add(
              closed[i]
                  + (y - closed[i + 1])
                      / (closed[i + 3] - closed[i + 1])
                      * (closed[i + 2] - closed[i]));
      }
      double[] crossings = found.build().sorted().toArray();
      for (int i = 0; i < crossings.length; i += 2) {
        for (int x = Math.max(box.x, (int) Math.ceil(crossings[i]));
            x <= Math.min(box.x + box.nx - 1, crossings[i + 1]);
            x++) visitor.at(x, y);
      }
    }
  }
}
