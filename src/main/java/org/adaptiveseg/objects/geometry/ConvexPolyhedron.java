package org.adaptiveseg.objects.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * The convex hull of points in space, by Quickhull (Barber, Dobkin and Huhdanpaa, 1996). The points
 * are whole numbers, so every test is exact.
 */
public final class ConvexPolyhedron implements Hull {
  /**
   * A triangle whose normal points outward, with the points above it that no other face has taken.
   */
  private static final class Face {
    final int[][] corners;
    final long[] normal = new long[3];
    final List<int[]> above = new ArrayList<>(0);

    Face(int[] a, int[] b, int[] c) {
      corners = new int[][] {a, b, c};
      for (int i = 0; i < 3; i++) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        normal[i] = (long) (b[j] - a[j]) * (c[k] - a[k]) - (long) (b[k] - a[k]) * (c[j] - a[j]);
      }
    }

    /** Six times the signed volume between this face and a point. */
    long height(int[] point) {
      int[] a = corners[0];
      return normal[0] * (point[0] - a[0])
          + normal[1] * (point[1] - a[1])
          + normal[2] * (point[2] - a[2]);
    }
  }

  private final List<Face> faces = new ArrayList<>();
  private final List<int[]> corners;

  /** The points must not all lie in one plane. */
  public ConvexPolyhedron(List<int[]> points) {
    int[] a = points.get(0);
    int[] b =
        highest(
            points,
            point ->
                Math.abs(point[0] - a[0]) + Math.abs(point[1] - a[1]) + Math.abs(point[2] - a[2]));
    int[] c =
        highest(
            points,
            point -> {
              long[] normal = new Face(a, b, point).normal;
              return Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2]);
            });
    // One triangle seen from both sides is a hull with no volume, and grows like any other.
    Collections.addAll(faces, new Face(a, b, c), new Face(a, c, b));
    Face base = faces.get(0);
    add(highest(points, point -> Math.abs(base.height(point))));
    assign(points, faces);
    for (Face open = nextOpen(); open != null; open = nextOpen())
      add(highest(open.above, open::height));
    Set<int[]> distinct = new LinkedHashSet<>();
    for (Face face : faces) Collections.addAll(distinct, face.corners);
    corners = new ArrayList<>(distinct);
  }

  private static int[] highest(List<int[]> points, ToLongFunction<int[]> height) {
    int[] best = null;
    long greatest = Long.MIN_VALUE;
    for (int[] point : points) {
      long own = height.applyAsLong(point);
      if (own > greatest) best = point;
      greatest = Math.max(greatest, own);
    }
    return best;
  }

  private Face nextOpen() {
    for (Face face : faces) {
      if (!face.above.isEmpty()) return face;
    }
    return null;
  }

  private static void assign(List<int[]> points, List<Face> candidates) {
    for (int[] point : points) {
      for (Face face : candidates) {
        if (face.height(point) <= 0) continue;
        face.above.add(point);
        break;
      }
    }
  }

  /** Replaces the faces that a point sees by a cone from their horizon to it. */
  private void add(int[] apex) {
    List<Face> seen = new ArrayList<>();
    int kept = 0;
    for (int i = 0; i < faces.size(); i++) {
      if (faces.get(i).height(apex) > 0) seen.add(faces.get(i));
      else faces.set(kept++, faces.get(i));
    }
    faces.subList(kept, faces.size()).clear();
    List<Face> cone = new ArrayList<>();
    for (Face face : seen) {
      for (int i = 0; i < 3; i++) {
        int[] from = face.corners[i];
        int[] to = face.corners[(i + 1) % 3];
        if (!hasEdge(seen, to, from)) cone.add(new Face(from, to, apex));
      }
    }
    for (Face face : seen) assign(face.above, cone);
    faces.addAll(cone);
  }

  private static boolean hasEdge(List<Face> faces, int[] from, int[] to) {
    for (Face face : faces) {
      for (int i = 0; i < 3; i++) {
        if (Arrays.equals(face.corners[i], from) && Arrays.equals(face.corners[(i + 1) % 3], to))
          return true;
      }
    }
    return false;
  }

  @Override
  public List<int[]> corners() {
    return corners;
  }

  @Override
  public double size(VoxelGrid grid) {
    return -faces.stream().mapToDouble(face -> (double) face.height(corners.get(0))).sum()
        / 6
        * grid.voxelSize();
  }

  @Override
  public double leastWidth(VoxelGrid grid) {
    double least = Double.POSITIVE_INFINITY;
    for (Face face : faces) {
      long lowest = 0;
      for (int[] corner : corners) lowest = Math.min(lowest, face.height(corner));
      double squares = 0;
      for (int axis = 0; axis < 3; axis++)
        squares +=
            (double) face.normal[axis]
                * (double) face.normal[axis]
                / (grid.voxel[axis] * grid.voxel[axis]);
      least = Math.min(least, (double) -lowest / Math.sqrt(squares));
    }
    return least;
  }
}
