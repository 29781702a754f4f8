package org.adaptiveseg.core.raster;

/** An image that is read on demand, by any number of threads at once. */
public interface Raster {
  Layout layout();

  /** Doubles, so that 32-bit integers and small differences on a large offset survive. */
  void read(int channel, Patch patch, double[] out);

  /**
   * The first channel of an image of labels or objects. One that stores whole numbers overrides
   * this.
   */
  default void readNumbers(Patch patch, int[] out) {
    double[] values = new double[patch.size()];
    read(0, patch, values);
    for (int i = 0; i < values.length; i++) out[i] = (int) values[i];
  }

  /** Whether it is known that no pixel is NaN or infinite, which saves looking. */
  default boolean isFinite() {
    return false;
  }

  /** Whether it holds all its pixels, so that reading them again costs little. */
  default boolean isInMemory() {
    return false;
  }

  /** The numbers as they are stored, where a calibration turns them into these values. */
  default Raster stored() {
    return this;
  }
}
