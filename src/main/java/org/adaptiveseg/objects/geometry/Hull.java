package org.adaptiveseg.objects.geometry;

import java.util.List;

/** A convex hull of points on the grid, with its calibrated measures. */
public interface Hull {
  /** The corners, each as x, y and z. */
  List<int[]> corners();

  /** The area or volume. */
  double size(VoxelGrid grid);

  /** The least distance between an edge or face and the corner that is farthest from it. */
  double leastWidth(VoxelGrid grid);

  /** The greatest distance between two corners. */
  default double greatestWidth(VoxelGrid grid) {
    List<int[]> corners = corners();
    double greatest = 0;
    for (int i = 0; i < corners.size(); i++) {
      int[] a = corners.get(i);
      for (int[] b : corners.subList(0, i))
        greatest = Math.max(greatest, grid.distance(a[0] - b[0], a[1] - b[1], a[2] - b[2]));
    }
    return greatest;
  }
}
