package org.adaptiveseg.core.raster;

import org.adaptiveseg.core.kernels.ScalarLoops;

/** A result in memory, as ImageJ holds a stack: one byte[] or float[] per plane. */
public final class PlaneCanvas implements Canvas {
  private final Layout layout;
  private final Object[] planes;

  public PlaneCanvas(Layout layout, boolean bytes) {
    this.layout = layout;
    planes = new Object[(int) layout.planes()];
    for (int i = 0; i < planes.length; i++)
      planes[i] = bytes ? new byte[layout.nx * layout.ny] : new float[layout.nx * layout.ny];
  }

  public static double bytes(Layout layout, boolean bytes) {
    return (double) layout.planes() * layout.nx * layout.ny * (bytes ? 1 : 4);
  }

  public Object plane(int index) {
    return planes[index];
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    readPlane(planes[layout.plane(channel, patch.z, patch.frame)], layout.nx, patch, out);
  }

  /** Reads from an array of floats, or of unsigned bytes or shorts. */
  public static void readPlane(Object plane, int width, Patch patch, double[] out) {
    for (int j = 0; j < patch.height; j++) {
      readRow(plane, (patch.y + j) * width + patch.x, 1, out, j * patch.width, patch.width);
    }
  }

  /** The same for one row, whose samples lie a stride apart. */
  public static void readRow(
      Object samples, int from, int stride, double[] out, int to, int count) {
    if (samples instanceof byte[]) {
      ScalarLoops.fromBytes((byte[]) samples, from, stride, out, to, count);
    } else if (samples instanceof short[]) {
      short[] shorts = (short[]) samples;
      for (int i = 0; i < count; i++) out[to + i] = shorts[from + i * stride] & 0xffff;
    } else {
      float[] floats = (float[]) samples;
      if (stride == 1) ScalarLoops.toDoubles(floats, from, out, to, count);
      else for (int i = 0; i < count; i++) out[to + i] = floats[from + i * stride];
    }
  }

  @Override
  public void write(int channel, Patch patch, float[] values) {
    Object plane = planes[layout.plane(channel, patch.z, patch.frame)];
    for (int j = 0; j < patch.height; j++) {
      int to = (patch.y + j) * layout.nx + patch.x;
      if (plane instanceof float[]) {
        System.arraycopy(values, j * patch.width, plane, to, patch.width);
      } else {
        ScalarLoops.toBytes(values, j * patch.width, (byte[]) plane, to, patch.width);
      }
    }
  }
}
