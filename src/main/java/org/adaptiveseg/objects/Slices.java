package org.adaptiveseg.objects;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;

/**
 * The space in which objects lie, cut into slices that are visited in order: the planes of a
 * volume, or the rows of a plane. So one code serves 2D and 3D, and holds only a few slices at a
 * time.
 *
 * <p>In an array a slice has a frame of zeros, so that every voxel has all its neighbours.
 */
final class Slices {
  final int width;
  final int rows;
  final int count;
  final int dimensions;
  final int frame;

  /** The plane, if the space is one. */
  final int plane;

  /** The voxel's edges along a row, from row to row, and from slice to slice. */
  final double[] step;

  final int stride;
  final int length;

  /**
   * Each neighbour as its shift along the three axes; those that are visited earlier come first.
   */
  final int[][] neighbours;

  private final Layout layout;
  private final double[] voxel;
  private final Monitor monitor;

  /** A plane of -1 stands for the frame's whole volume. */
  Slices(Layout layout, double[] voxel, int plane, int frame, Monitor monitor) {
    boolean volume = plane < 0;
    this.plane = plane;
    this.frame = frame;
    this.monitor = monitor;
    this.layout = layout;
    this.voxel = voxel;
    width = layout.nx;
    rows = volume ? layout.ny : 1;
    count = volume ? layout.nz : layout.ny;
    dimensions = volume ? 3 : 2;
    step = volume ? voxel.clone() : new double[] {voxel[0], voxel[0], voxel[1]};
    stride = width + 2;
    length = volume ? stride * (rows + 2) : stride;
    List<int[]> shifts = new ArrayList<>();
    for (int i = 0; i < 27; i++) {
      int[] shift = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
      if (i != 13 && (volume || shift[1] == 0)) shifts.add(shift);
    }
    neighbours = shifts.toArray(new int[0][]);
  }

  /** One plane of a volume, as a space of its own. */
  Slices plane(int z) {
    return new Slices(layout, voxel, z, frame, monitor);
  }

  /** Where a row's first voxel lies in a slice's array. */
  int start(int row) {
    return (dimensions == 3 ? row + 1 : 0) * stride + 1;
  }

  /** How far a neighbour lies in the array of its slice. */
  int offset(int[] shift) {
    return shift[0] + shift[1] * stride;
  }

  double distance(int[] shift) {
    double x = shift[0] * step[0];
    double y = shift[1] * step[1];
    double z = shift[2] * step[2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  double finestStep() {
    return Math.min(step[0], Math.min(step[1], step[2]));
  }

  /** The area or volume of a voxel. */
  double voxelSize() {
    return step[0] * step[2] * (dimensions == 3 ? step[1] : 1);
  }

  /** Whether a run of voxels, whose end is exclusive, touches the image's border. */
  boolean isAtBorder(int from, int end, int row, int slice) {
    return from == 0
        || end == width
        || slice == 0
        || slice == count - 1
        || (dimensions == 3 && (row == 0 || row == rows - 1));
  }

  Patch patch(int slice) {
    return dimensions == 3
        ? new Patch(0, 0, slice, frame, width, rows)
        : new Patch(0, slice, plane, frame, width, 1);
  }

  /** Room for a slice as rasters give it, with no frame. */
  double[] newPixels() {
    return new double[width * rows];
  }

  /** The end of the run of equal values that starts here, at most the limit. */
  static int runEnd(int[] values, int from, int limit) {
    int value = values[from];
    int end = from + 1;
    while (end < limit && values[end] == value) end++;
    return end;
  }

  void checkCancelled() {
    monitor.checkCancelled();
  }
}
