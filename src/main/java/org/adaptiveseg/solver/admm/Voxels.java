package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.PackedField;

/** Where the {@link Links#LENGTH} voxels lie that are swept at once: in a row, or scattered. */
interface Voxels {
  /** Fills an array with the values that lie a shift beyond the voxels, and returns it. */
  float[] load(PackedField field, int layer, long shift, float[] out);

  void store(PackedField field, int layer, float[] values);

  /**
   * As {@link Links#restrict}, for the links to the next voxels along an axis, or from the previous
   * ones.
   */
  void restrict(int axis, boolean isBackward, float[] values);
}
