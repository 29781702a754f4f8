package org.adaptiveseg.core.raster;

/** The size of an image along its five axes. */
public final class Layout {
  public final int nx;
  public final int ny;
  public final int channels;
  public final int nz;
  public final int frames;

  public Layout(int nx, int ny, int channels, int nz, int frames) {
    this.nx = nx;
    this.ny = ny;
    this.channels = channels;
    this.nz = nz;
    this.frames = frames;
  }

  public Layout withChannels(int count) {
    return new Layout(nx, ny, count, nz, frames);
  }

  /** One whole frame. */
  public Box box() {
    return new Box(0, 0, 0, nx, ny, nz);
  }

  public long planes() {
    return (long) channels * nz * frames;
  }

  /** The place of a plane in ImageJ's order, from 0. */
  public int plane(int c, int z, int t) {
    return (t * nz + z) * channels + c;
  }

  @Override
  public String toString() {
    return nx
        + " x "
        + ny
        + (nz > 1 ? " x " + nz : "")
        + (channels > 1 ? ", " + channels + " channels" : "")
        + (frames > 1 ? ", " + frames + " frames" : "");
  }
}
