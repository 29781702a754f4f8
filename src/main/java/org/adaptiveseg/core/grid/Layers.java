package org.adaptiveseg.core.grid;

/** Layers of voxels in scan order. */
public interface Layers {
  /**
   * The voxels from an index on, with any finite values beyond either end. They come in the given
   * array, or in another of its length, which must not be changed.
   */
  float[] load(int layer, long from, float[] out);
}
