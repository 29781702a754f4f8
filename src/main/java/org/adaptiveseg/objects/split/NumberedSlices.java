package org.adaptiveseg.objects.split;

import java.io.IOException;

/**
 * The objects of a space, slice by slice. They are numbered from 1, in the order of their first
 * voxels.
 */
public interface NumberedSlices {
  /** Stands for a voxel with label 0, which cuts an object off as the image's border does. */
  int UNKNOWN = -1;

  /**
   * Each slice is asked for once, in order. The array is laid out as {@link Slices} says, and is
   * the caller's.
   */
  int[] numbers(int slice) throws IOException;
}
