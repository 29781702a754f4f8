package org.adaptiveseg.core.grid;

/** The size of a volume and of its voxels. A plane is a volume of depth 1. */
public final class Shape {
  public final int nx;
  public final int ny;
  public final int nz;

  /** Voxel edges, in units of the image's finest edge. */
  public final double hx;

  public final double hy;
  public final double hz;

  public Shape(int nx, int ny, int nz, double hx, double hy, double hz) {
    this.nx = nx;
    this.ny = ny;
    this.nz = nz;
    this.hx = hx;
    this.hy = hy;
    this.hz = hz;
  }

  public Shape resized(int width, int height, int depth) {
    return new Shape(width, height, depth, hx, hy, hz);
  }

  public double step(int axis) {
    return axis == 0 ? hx : axis == 1 ? hy : hz;
  }

  public boolean holds(int x, int y, int z) {
    return x >= 0 && y >= 0 && z >= 0 && x < nx && y < ny && z < nz;
  }

  public int rows() {
    return ny * nz;
  }

  public long voxels() {
    return (long) nx * ny * nz;
  }
}
