package org.adaptiveseg.objects.edit;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Box;

/** Traces the polygon that {@link Polyline#fill} turns back into the same pixels, holes apart. */
final class Contour {
  /** The eight neighbours, clockwise from the right. */
  private static final int[] DX = {1, 1, 0, -1, -1, -1, 0, 1};

  private static final int[] DY = {0, 1, 1, 1, 0, -1, -1, -1};

  private Contour() {}

  /** The x and y of at least three corners, for connected pixels of a plane (Moore's tracing). */
  static int[] of(BitSet pixels, Box plane) {
    int start = pixels.nextSetBit(0);
    IntStream.Builder corners = IntStream.builder();
    int first = turn(pixels, plane, start, 0);
    int at = start;
    int count = 0;
    for (int way = first, before = -1; way >= 0; ) {
      if (way != before) {
        corners.add(plane.x + at % plane.nx).add(plane.y + at / plane.nx);
        count++;
      }
      at += DY[way] * plane.nx + DX[way];
      before = way;
      way = turn(pixels, plane, at, before);
      if (at == start && way == first) break;
    }
    for (; count < 3; count++)
      corners.add(plane.x + start % plane.nx).add(plane.y + start / plane.nx);
    return corners.build().toArray();
  }

  /** The leftmost way on, after a step in some direction; -1 for a single pixel. */
  private static int turn(BitSet pixels, Box plane, int at, int arrived) {
    for (int i = 0; i < 8; i++) {
      int way = (arrived + 6 + i) % 8;
      int x = at % plane.nx + DX[way];
      int y = at / plane.nx + DY[way];
      if (x >= 0 && x < plane.nx && y >= 0 && pixels.get(y * plane.nx + x)) return way;
    }
    return -1;
  }
}
