package org.adaptiveseg.raster;

/** Whole planes of a raster, as arrays. */
public final class Planes {
  private Planes() {}

  public static byte[] bytes(Raster raster, int channel, int z, int frame) {
    return (byte[]) copy(raster, channel, z, frame, true);
  }

  /** A byte[] or a float[]. */
  public static Object copy(Raster raster, int channel, int z, int frame, boolean bytes) {
    Layout layout = raster.layout();
    PlaneCanvas plane = new PlaneCanvas(new Layout(layout.nx, layout.ny, 1, 1, 1), bytes);
    Box box = plane.layout().box();
    double[] values = new double[box.bandSize()];
    float[] floats = new float[values.length];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, 0);
      raster.read(channel, patch.at(z, frame), values);
      for (int i = 0; i < patch.size(); i++) floats[i] = (float) values[i];
      plane.write(0, patch, floats);
    }
    return plane.plane(0);
  }

  /** One plane of a raster, with all its channels, as a raster of its own. */
  public static Raster slice(Raster raster, int z, int frame) {
    Layout all = raster.layout();
    Layout layout = new Layout(all.nx, all.ny, all.channels, 1, 1);
    return new Raster() {
      @Override
      public Layout layout() {
        return layout;
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        raster.read(
            channel, patch.at(Math.min(z, all.nz - 1), Math.min(frame, all.frames - 1)), out);
      }
    };
  }
}
