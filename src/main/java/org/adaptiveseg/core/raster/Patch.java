package org.adaptiveseg.core.raster;

/** A rectangle in one plane of one frame. Its pixels travel row after row in a flat array. */
public final class Patch {
  public final int x;
  public final int y;
  public final int z;
  public final int frame;
  public final int width;
  public final int height;

  public Patch(int x, int y, int z, int frame, int width, int height) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.frame = frame;
    this.width = width;
    this.height = height;
  }

  public int size() {
    return width * height;
  }

  public Patch at(int plane, int time) {
    return new Patch(x, y, plane, time, width, height);
  }
}
