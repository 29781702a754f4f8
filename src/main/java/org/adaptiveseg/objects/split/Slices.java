package org.adaptiveseg.objects.split;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.objects.geometry.Moments;
import org.adaptiveseg.objects.geometry.VoxelGrid;

/**
 * The space in which objects lie, cut into slices that are visited in order: the planes of a
 * volume, or the rows of a plane. So one code serves 2D and 3D, and holds only a few slices at a
 * time.
 *
 * <p>In an array a slice has a frame of zeros, so that every voxel has all its neighbours.
 */
public final class Slices {
  public final int width;
  public final int rows;
  public final int count;
  public final VoxelGrid grid;
  final int dimensions;
  final int frame;

  /** The part of the frame that the space is: a plane, unless the grid is that of a volume. */
  public final Box box;

  /** The voxel's edges along a row, from row to row, and from slice to slice. */
  final double[] step;

  final int stride;
  public final int length;

  /**
   * Each neighbour as its shift along the three axes; those that are visited earlier come first.
   */
  final int[][] neighbours;

  private final Monitor monitor;

  public Slices(VoxelGrid grid, Box box, int frame, Monitor monitor) {
    this.grid = grid;
    this.box = box;
    this.frame = frame;
    this.monitor = monitor;
    dimensions = grid.dimensions;
    boolean volume = dimensions == 3;
    double[] voxel = grid.voxel;
    width = box.nx;
    rows = volume ? box.ny : 1;
    count = volume ? box.nz : box.ny;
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
    return new Slices(new VoxelGrid(false, grid.voxel), box.plane(box.z + z), frame, monitor);
  }

  /** Where a row's first voxel lies in a slice's array. */
  public int start(int row) {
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

  /** The image's y and z of a row. */
  public int y(int row, int slice) {
    return box.y + (dimensions == 3 ? row : slice);
  }

  public int z(int slice) {
    return box.z + (dimensions == 3 ? slice : 0);
  }

  /** Adds a run of a row, whose end is exclusive, with its place in the image. */
  public void addRun(Moments moments, int from, int end, int row, int slice) {
    moments.addRun(box.x + from, box.x + end, y(row, slice), z(slice));
  }

  /** Whether a run of voxels, whose end is exclusive, touches the space's border. */
  boolean isAtBorder(int from, int end, int row, int slice) {
    return from == 0
        || end == width
        || slice == 0
        || slice == count - 1
        || (dimensions == 3 && (row == 0 || row == rows - 1));
  }

  public Patch patch(int slice) {
    return new Patch(box.x, y(0, slice), z(slice), frame, width, rows);
  }

  /** Room for a slice as rasters give it, with no frame. */
  public double[] newPixels() {
    return new double[width * rows];
  }

  public int[] newNumbers() {
    return new int[width * rows];
  }

  /**
   * Marks the positive numbers that lie beside a value, in one slice or between it and the one
   * before.
   */
  public void markBeside(int value, int[] here, int[] before, BitSet marks) {
    for (int n = 0; n < neighbours.length / 2; n++) {
      int[] others = neighbours[n][2] < 0 ? before : here;
      int offset = offset(neighbours[n]);
      for (int i = start(0); i < start(rows - 1) + width; i++) {
        int greater = Math.max(here[i], others[i + offset]);
        if (greater > 0 && Math.min(here[i], others[i + offset]) == value) marks.set(greater);
      }
    }
  }

  void checkCancelled() {
    monitor.checkCancelled();
  }
}
