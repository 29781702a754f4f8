package org.adaptiveseg.objects.geometry;

import java.util.stream.IntStream;

/** The voxels that objects are made of: those of a volume, or the pixels of single planes. */
public final class VoxelGrid {
  /** 2 or 3. */
  public final int dimensions;

  /** The edges along x, y and z, in one unit. */
  public final double[] voxel;

  public VoxelGrid(boolean deep, double[] voxel) {
    dimensions = deep ? 3 : 2;
    this.voxel = voxel;
  }

  /** The area or volume of a voxel. */
  public double voxelSize() {
    return voxel[0] * voxel[1] * (dimensions == 3 ? voxel[2] : 1);
  }

  public double finestStep() {
    return Math.min(Math.min(voxel[0], voxel[1]), voxel[dimensions - 1]);
  }

  /** The length of a shift along x, y and z. */
  public double distance(double x, double y, double z) {
    return Math.sqrt(
        x * x * voxel[0] * voxel[0] + y * y * voxel[1] * voxel[1] + z * z * voxel[2] * voxel[2]);
  }

  /**
   * The shifts to the neighbours that come before a voxel in scan order: 4 in a plane, and 13 in a
   * volume.
   */
  public int[][] earlierNeighbours() {
    return IntStream.range(dimensions == 3 ? 0 : 9, 13)
        .mapToObj(i -> new int[] {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1})
        .toArray(int[][]::new);
  }

  /** The diameter of the disc or ball of a size. */
  public double diameter(double size) {
    return dimensions == 3 ? StrictMath.cbrt(6 * size / Math.PI) : Math.sqrt(4 * size / Math.PI);
  }
}
