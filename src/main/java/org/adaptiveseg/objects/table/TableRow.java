package org.adaptiveseg.objects.table;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.adaptiveseg.core.raster.Scale;

/** The row of one object or spot. A cell that was not set is NaN, and is written empty. */
public final class TableRow {
  private final TableColumns columns;
  final double[] cells;

  public TableRow(TableColumns columns) {
    this.columns = columns;
    cells = new double[columns.names.size()];
    Arrays.fill(cells, Double.NaN);
  }

  public double get(Quantity quantity) {
    return get(quantity, 0);
  }

  /** Channels count from 0. */
  public double get(Quantity quantity, int channel) {
    return cells[columns.place(quantity, channel)];
  }

  /** Does nothing if the table has no such column. */
  public TableRow set(Quantity quantity, double value) {
    return set(quantity, 0, value);
  }

  public TableRow set(Quantity quantity, int channel, double value) {
    if (columns.has(quantity)) cells[columns.place(quantity, channel)] = value;
    return this;
  }

  /** Sets the frame, the time, and the calibrated position of a place in voxels. */
  public TableRow locate(Scale scale, int frame, double... place) {
    double[] voxel = scale.voxelInOneUnit();
    Quantity[] axes = {Quantity.X, Quantity.Y, Quantity.Z};
    for (int axis = 0; axis < 3; axis++)
      set(axes[axis], (place[axis] - scale.origin[axis]) * voxel[axis] * scale.direction[axis]);
    return set(Quantity.FRAME, frame + 1).set(Quantity.TIME, frame * scale.frameInterval);
  }

  /** The place in voxels that {@link #locate} was given. */
  public double[] voxel(Scale scale) {
    double[] place = {get(Quantity.X), get(Quantity.Y), get(Quantity.Z)};
    Arrays.setAll(
        place,
        axis ->
            place[axis] / scale.voxelInOneUnit()[axis] * scale.direction[axis]
                + scale.origin[axis]);
    return place;
  }

  public void write(DataOutput out) throws IOException {
    out.write(toBytes());
  }

  public TableRow read(DataInput in) throws IOException {
    byte[] bytes = new byte[Double.BYTES * cells.length];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(cells);
    return this;
  }

  byte[] toBytes() {
    byte[] bytes = new byte[Double.BYTES * cells.length];
    ByteBuffer.wrap(bytes).asDoubleBuffer().put(cells);
    return bytes;
  }
}
