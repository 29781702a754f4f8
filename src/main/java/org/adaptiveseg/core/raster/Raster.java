package org.adaptiveseg.core.raster;

/** An image that is read on demand, by any number of threads at once. */
public interface Raster {
  Layout layout();

  /** Doubles, so that 32-bit integers and small differences on a large offset survive. */
  void read(int channel, Patch patch, double[] out);

  /** Whether it is known that no pixel is NaN or infinite, which saves looking. */
  default boolean isFinite() {
    return false;
  }

  /** The numbers as they are stored, where a calibration turns them into these values. */
  default Raster stored() {
    return this;
  }
}
