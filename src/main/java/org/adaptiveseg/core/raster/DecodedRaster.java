package org.adaptiveseg.core.raster;

import org.adaptiveseg.core.grid.Workers;

/**
 * An image from a file, of which each band is read and decoded once, since a run passes over its
 * pixels many times.
 */
public final class DecodedRaster implements Raster {
  /** Marks a band whose values floats do not hold exactly. */
  private static final float[] INEXACT = new float[0];

  private final Raster source;
  private final Layout layout;
  private final Cache<float[]> bands;

  private DecodedRaster(Raster source, Cache<float[]> bands) {
    this.source = source;
    this.bands = bands;
    layout = source.layout();
  }

  /** It holds one frame. The source itself, if that needs no cache or is too large for one. */
  public static Raster of(Raster source) {
    long bytes = bytes(source.layout());
    Cache<float[]> bands = new Cache<>(1, bytes);
    return !source.isInMemory() && bands.capacity == bytes
        ? new DecodedRaster(source, bands)
        : source;
  }

  /** Of one frame. */
  public static long bytes(Layout image) {
    return (long) (Float.BYTES * (double) image.box().voxels() * image.channels);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isFinite() {
    return source.isFinite();
  }

  @Override
  public Raster stored() {
    return source.stored();
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    for (int y = patch.y, end; y < patch.y + patch.height; y = end) {
      int index = y / Workers.BAND;
      end = Math.min(patch.y + patch.height, (index + 1) * Workers.BAND);
      float[] band = band(channel, layout.box().plane(patch.z).band(index, patch.frame));
      if (band.length == 0) {
        source.read(channel, patch, out);
        return;
      }
      for (int row = y; row < end; row++)
        PlaneCanvas.readRow(
            band,
            row % Workers.BAND * layout.nx + patch.x,
            1,
            out,
            (row - patch.y) * patch.width,
            patch.width);
    }
  }

  private float[] band(int channel, Patch rows) {
    long key = (long) layout.plane(channel, rows.z, rows.frame) * layout.ny + rows.y;
    return bands.get(key, (long) Float.BYTES * rows.size(), () -> decode(channel, rows));
  }

  private float[] decode(int channel, Patch rows) {
    double[] values = new double[rows.size()];
    source.read(channel, rows, values);
    float[] band = new float[values.length];
    for (int i = 0; i < band.length; i++) {
      band[i] = (float) values[i];
      if (band[i] != values[i] && !Double.isNaN(values[i])) return INEXACT;
    }
    return band;
  }
}
