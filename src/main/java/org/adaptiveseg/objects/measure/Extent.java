package org.adaptiveseg.objects.measure;

import org.adaptiveseg.objects.geometry.Moments;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * The centroid, the size, the bounding box, and the ellipse or ellipsoid with the same second
 * moments.
 */
final class Extent implements Measure {
  private static final long serialVersionUID = 1L;

  private final Moments moments = new Moments();
  private final int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  private final int[] end = new int[3];

  @Override
  public void add(VoxelRun run) {
    moments.addRun(run.x, run.x + run.length(), run.y, run.z);
    extend(0, run.x, run.x + run.length());
    extend(1, run.y, run.y + 1);
    extend(2, run.z, run.z + 1);
  }

  private void extend(int axis, int low, int high) {
    first[axis] = Math.min(first[axis], low);
    end[axis] = Math.max(end[axis], high);
  }

  @Override
  public void merge(Measure other) {
    Extent part = (Extent) other;
    moments.add(part.moments);
    for (int axis = 0; axis < 3; axis++) extend(axis, part.first[axis], part.end[axis]);
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    VoxelGrid grid = context.grid;
    double size = moments.count * grid.voxelSize();
    row.locate(context.scale, context.frame, moments.x, moments.y, moments.z);
    row.set(Quantity.BOX_X, first[0]).set(Quantity.BOX_Y, first[1]).set(Quantity.BOX_Z, first[2]);
    row.set(Quantity.BOX_WIDTH, end[0] - first[0])
        .set(Quantity.BOX_HEIGHT, end[1] - first[1])
        .set(Quantity.BOX_DEPTH, end[2] - first[2]);
    row.set(Quantity.PIXELS, moments.count)
        .set(Quantity.SIZE, size)
        .set(Quantity.DIAMETER, grid.diameter(size));
    double[] axes = moments.axes(grid);
    row.set(Quantity.MAJOR_AXIS, axes[0])
        .set(Quantity.MIDDLE_AXIS, axes[1])
        .set(Quantity.MINOR_AXIS, axes[axes.length - 1]);
    double[] along = moments.direction(grid);
    // Of the axis's two directions, the one that points up on the screen, or else to the right.
    double sign = along[1] > 0 || (along[1] == 0 && along[0] < 0) ? -1 : 1;
    row.set(
        Quantity.ORIENTATION,
        Math.toDegrees(StrictMath.atan2(Math.abs(along[1]), sign * along[0] + 0.0)));
    row.set(
        Quantity.ELEVATION,
        Math.toDegrees(StrictMath.atan2(sign * along[2], StrictMath.hypot(along[0], along[1]))));
  }
}
