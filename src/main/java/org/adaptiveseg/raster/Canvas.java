package org.adaptiveseg.raster;

/** A result image. Threads may write different patches at once. */
public interface Canvas extends Raster {
  void write(int channel, Patch patch, float[] values);
}
