package org.adaptiveseg.core.raster;

import java.util.List;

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

  /**
   * Some planes of a raster, each given as its slice and frame, as the slices of a raster of their
   * own.
   */
  public static Raster chosen(Raster raster, List<int[]> planes) {
    Layout all = raster.layout();
    Layout layout = new Layout(all.nx, all.ny, all.channels, planes.size(), 1);
    return new Raster() {
      @Override
      public Layout layout() {
        return layout;
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        int[] place = planes.get(patch.z);
        raster.read(
            channel,
            patch.at(Math.min(place[0], all.nz - 1), Math.min(place[1], all.frames - 1)),
            out);
      }
    };
  }

  /** One channel of an image, from 0. */
  public static Raster channel(Raster image, int chosen) {
    return new Raster() {
      @Override
      public Layout layout() {
        return image.layout().withChannels(1);
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        image.read(chosen, patch, out);
      }
    };
  }
}
