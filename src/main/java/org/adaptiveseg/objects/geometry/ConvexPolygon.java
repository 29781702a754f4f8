package org.adaptiveseg.objects.geometry;

import java.util.ArrayList;
import java.util.List;

/** The convex hull of points in one plane, by Andrew's monotone chain. */
public final class ConvexPolygon implements Hull {
  private final List<int[]> corners = new ArrayList<>();

  /** Sorts the points, which must not all lie on one line. */
  public ConvexPolygon(List<int[]> points) {
    points.sort((a, b) -> a[1] != b[1] ? Integer.compare(a[1], b[1]) : Integer.compare(a[0], b[0]));
    for (int side = 0; side < 2; side++) {
      int start = corners.size();
      for (int i = 0; i < points.size(); i++) {
        int[] point = points.get(side == 0 ? i : points.size() - 1 - i);
        while (corners.size() >= start + 2
            && cross(corners.get(corners.size() - 2), corners.get(corners.size() - 1), point) <= 0)
          corners.remove(corners.size() - 1);
        corners.add(point);
      }
      corners.remove(corners.size() - 1);
    }
  }

  /** Twice the signed area of a triangle. */
  private static long cross(int[] a, int[] b, int[] c) {
    return (long) (b[0] - a[0]) * (c[1] - a[1]) - (long) (b[1] - a[1]) * (c[0] - a[0]);
  }

  @Override
  public List<int[]> corners() {
    return corners;
  }

  @Override
  public double size(VoxelGrid grid) {
    long twice = 0;
    for (int i = 2; i < corners.size(); i++)
      twice += cross(corners.get(0), corners.get(i - 1), corners.get(i));
    return twice / 2.0 * grid.voxelSize();
  }

  @Override
  public double leastWidth(VoxelGrid grid) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < corners.size(); i++) {
      int[] a = corners.get(i);
      int[] b = corners.get((i + 1) % corners.size());
      long farthest = 0;
      for (int[] corner : corners) farthest = Math.max(farthest, cross(a, b, corner));
      least =
          Math.min(
              least,
              (double) farthest * grid.voxelSize() / grid.distance(b[0] - a[0], b[1] - a[1], 0));
    }
    return least;
  }
}
