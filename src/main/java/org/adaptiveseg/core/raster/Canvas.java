package org.adaptiveseg.core.raster;

import org.adaptiveseg.core.base.Refusal;

/** A result image. Threads may write different patches at once. */
public interface Canvas extends Raster {
  /** Floats hold every whole number up to here. */
  int MOST_EXACT = 1 << 24;

  void write(int channel, Patch patch, float[] values);

  /**
   * Writes the numbers of objects. A canvas that stores whole numbers overrides this, to take more
   * than floats can.
   */
  default void writeNumbers(Patch patch, int[] numbers) {
    float[] values = new float[patch.size()];
    for (int i = 0; i < values.length; i++) {
      if (numbers[i] > MOST_EXACT)
        throw new Refusal(
            "An object has the number "
                + numbers[i]
                + ", but an image in memory holds numbers up to "
                + MOST_EXACT
                + ". Use a batch.");
      values[i] = (float) numbers[i];
    }
    write(0, patch, values);
  }
}
