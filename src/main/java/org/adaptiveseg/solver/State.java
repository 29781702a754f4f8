package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;

/** What an adaptive iteration reads and writes: a field per label, or one for two labels. */
final class State {
  final long size;

  /** For each axis, how far ahead the next voxel lies. */
  final long[] strides;

  Field[] v;
  Field[] next;
  Field[] dual;
  Field[] cost;

  /** For each axis, the conductance between a voxel and the next, over the step squared. */
  Field[] links;

  State(Shape shape, int fields, Workers workers) {
    size = shape.voxels();
    strides =
        Arrays.copyOf(new long[] {1, shape.nx, (long) shape.nx * shape.ny}, shape.nz > 1 ? 3 : 2);
    v = Field.zeros(fields, shape, workers);
  }

  void swap() {
    Field[] previous = v;
    v = next;
    next = previous;
  }
}
