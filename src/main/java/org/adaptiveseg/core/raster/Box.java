package org.adaptiveseg.core.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.grid.Workers;

/** A cuboid of voxels: its first corner and its size. */
public final class Box {
  public final int x;
  public final int y;
  public final int z;
  public final int nx;
  public final int ny;
  public final int nz;

  public Box(int x, int y, int z, int nx, int ny, int nz) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
  }

  public long voxels() {
    return (long) nx * ny * nz;
  }

  public boolean holds(int px, int py, int pz) {
    return px >= x && py >= y && pz >= z && px < x + nx && py < y + ny && pz < z + nz;
  }

  public Box plane(int at) {
    return new Box(x, y, at, nx, ny, 1);
  }

  public Box grown(int dx, int dy, int dz) {
    return new Box(x - dx, y - dy, z - dz, nx + 2 * dx, ny + 2 * dy, nz + 2 * dz);
  }

  /** The common part, which may hold no voxel. */
  public Box within(Box other) {
    int x0 = Math.max(x, other.x);
    int y0 = Math.max(y, other.y);
    int z0 = Math.max(z, other.z);
    return new Box(
        x0,
        y0,
        z0,
        Math.max(0, Math.min(x + nx, other.x + other.nx) - x0),
        Math.max(0, Math.min(y + ny, other.y + other.ny) - y0),
        Math.max(0, Math.min(z + nz, other.z + other.nz) - z0));
  }

  /** The smallest box that holds both. */
  public Box with(Box other) {
    int x0 = Math.min(x, other.x);
    int y0 = Math.min(y, other.y);
    int z0 = Math.min(z, other.z);
    return new Box(
        x0,
        y0,
        z0,
        Math.max(x + nx, other.x + other.nx) - x0,
        Math.max(y + ny, other.y + other.ny) - y0,
        Math.max(z + nz, other.z + other.nz) - z0);
  }

  @Override
  public String toString() {
    return Arrays.toString(new int[] {x, y, z, nx, ny, nz});
  }

  /** The number of pieces of at most {@link Workers#BAND} rows that cover this box. */
  public int bands() {
    return Workers.bands(ny) * nz;
  }

  public int bandSize() {
    return nx * Math.min(ny, Workers.BAND);
  }

  public Patch band(int index, int frame) {
    int perPlane = Workers.bands(ny);
    int top = index % perPlane * Workers.BAND;
    return new Patch(x, y + top, z + index / perPlane, frame, nx, Math.min(Workers.BAND, ny - top));
  }

  /** The boxes of at most this size along x, y and z that cover it, in scan order. */
  public List<Box> cut(int... size) {
    List<Box> parts = new ArrayList<>();
    for (int k = 0; k < nz; k += size[2]) {
      for (int j = 0; j < ny; j += size[1]) {
        for (int i = 0; i < nx; i += size[0])
          parts.add(new Box(x + i, y + j, z + k, size[0], size[1], size[2]).within(this));
      }
    }
    return parts;
  }
}
