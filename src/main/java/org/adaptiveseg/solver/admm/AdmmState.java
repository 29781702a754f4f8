package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;

/**
 * What an adaptive iteration reads and writes. The first label has no layer of v, which is 1 minus
 * the others, and no layer of costs, as the others are stored relative to it.
 */
final class AdmmState implements AutoCloseable {
  final Domain domain;
  final PackedField v;

  /**
   * v + y. Undefined, with y taken as 0, until {@link #hasDual}. The first label's is the last
   * layer.
   */
  PackedField dual;

  boolean hasDual;
  PackedField cost;

  /** Null while every stretch must be swept. */
  SettledStretches settled;

  /** Between a voxel and the next along each axis; 0 where a voxel does not count. */
  PackedField conductance;

  AdmmState(Domain domain, int layers, Workers workers) {
    this.domain = domain;
    v = new PackedField(domain.shape, layers, workers);
  }

  /** Allocated later than v, so that these fields can reuse the memory of the initial labels. */
  void allocateEnergy(Workers workers) {
    cost = new PackedField(v.shape, v.layers, workers);
    dual = new PackedField(v.shape, duals(v.layers), workers);
    conductance = new PackedField(v.shape, 1, workers);
  }

  /** One for each label; but two labels mirror each other, and share one. */
  static int duals(int layers) {
    return layers == 1 ? 1 : layers + 1;
  }

  /** Sets the memberships of pinned voxels. */
  void pin() {
    Shape shape = v.shape;
    for (int row = 0; domain.hasPins() && row < shape.rows(); row++) {
      byte[] pins = domain.pins(row % shape.ny, row / shape.ny);
      for (int x = 0; pins != null && x < pins.length; x++) {
        for (int i = 0; pins[x] > 0 && i < v.layers; i++)
          v.set(i, (long) row * shape.nx + x, pins[x] == i + 2 ? 1 : 0);
      }
    }
  }

  /** The same in the new v of one stretch, so that pinned voxels do not count as moving. */
  void pin(long from, float[][] newV) {
    Shape shape = v.shape;
    long end = Math.min(shape.voxels(), from + Links.LENGTH);
    for (long start = from - from % shape.nx; domain.hasPins() && start < end; start += shape.nx) {
      byte[] pins = domain.pins((int) (start / shape.nx), 0);
      for (long at = Math.max(from, start);
          pins != null && at < Math.min(end, start + shape.nx);
          at++) {
        int pin = pins[(int) (at - start)];
        for (int i = 0; pin > 0 && i < newV.length; i++)
          newV[i][(int) (at - from)] = pin == i + 2 ? 1 : 0;
      }
    }
  }

  @Override
  public void close() {
    for (PackedField field : Arrays.asList(v, dual, cost, conductance)) {
      if (field != null) field.close();
    }
  }
}
