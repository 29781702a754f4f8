package org.adaptiveseg.objects.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.objects.geometry.ConvexPolygon;
import org.adaptiveseg.objects.geometry.ConvexPolyhedron;
import org.adaptiveseg.objects.geometry.Hull;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * Feret's diameters and the solidity, from the convex hull of the voxels' corners, as ImageJ has
 * them.
 */
final class Convexity implements Measure {
  private static final long serialVersionUID = 1L;

  /** With more points than this, those inside the hull are dropped. */
  private static final int MOST_POINTS = 1 << 13;

  private final boolean deep;

  /** For each row of the latest plane: its first x, the x after its last, its y and its z. */
  private final ArrayList<int[]> rows = new ArrayList<>();

  /** Corners of the planes before it. */
  private ArrayList<int[]> points = new ArrayList<>();

  Convexity(boolean deep) {
    this.deep = deep;
  }

  @Override
  public void add(VoxelRun run) {
    int[] last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    if (last != null && last[3] != run.z) closePlane();
    if (last != null && last[3] == run.z && last[2] == run.y) last[1] = run.x + run.length();
    else rows.add(new int[] {run.x, run.x + run.length(), run.y, run.z});
  }

  private void closePlane() {
    if (rows.isEmpty()) return;
    List<int[]> corners = new ArrayList<>();
    for (int[] row : rows) {
      int last = corners.size() - 1;
      if (last > 0 && corners.get(last)[1] == row[2]) {
        // Of the four corners between two rows, the outer two are enough.
        corners.get(last - 1)[0] = Math.min(corners.get(last - 1)[0], row[0]);
        corners.get(last)[0] = Math.max(corners.get(last)[0], row[1]);
      } else {
        Collections.addAll(
            corners, new int[] {row[0], row[2], row[3]}, new int[] {row[1], row[2], row[3]});
      }
      Collections.addAll(
          corners, new int[] {row[0], row[2] + 1, row[3]}, new int[] {row[1], row[2] + 1, row[3]});
    }
    rows.clear();
    for (int[] corner : new ConvexPolygon(corners).corners()) {
      points.add(corner);
      if (deep) points.add(new int[] {corner[0], corner[1], corner[2] + 1});
    }
  }

  private Hull hull() {
    closePlane();
    return deep ? new ConvexPolyhedron(points) : new ConvexPolygon(points);
  }

  @Override
  public void merge(Measure other) {
    Convexity part = (Convexity) other;
    part.closePlane();
    points.addAll(part.points);
    if (points.size() > MOST_POINTS) points = new ArrayList<>(hull().corners());
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    Hull hull = hull();
    row.set(Quantity.FERET_MAX, hull.greatestWidth(context.grid))
        .set(Quantity.FERET_MIN, hull.leastWidth(context.grid));
    row.set(Quantity.SOLIDITY, row.get(Quantity.SIZE) / hull.size(context.grid));
  }
}
