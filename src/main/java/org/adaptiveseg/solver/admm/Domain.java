package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;

/** The voxels that a solve works on: which of them count, and which are pinned to a class. */
public final class Domain {
  public final Shape shape;

  /** 1 where a voxel counts and 0 where not; null if all count. */
  public final RowVolume valid;

  private byte[][] pins;
  private PackedField validField;

  /** Pins are rows of class indices from 1, with 0 for a free voxel and null for a free row. */
  public Domain(Shape shape, RowVolume valid, byte[][] pins) {
    this.shape = shape;
    this.valid = valid;
    this.pins = pins;
  }

  /** {@link #valid} in scan order, or null. */
  public PackedField validField(Workers workers) {
    if (valid != null && validField == null) validField = PackedField.of(valid, workers);
    return validField;
  }

  /**
   * Replaces the pins by rows of labels. A voxel whose label is not among those of the classes
   * stays free.
   */
  public void pin(byte[][] labelRows, int[] labelsOfClasses) {
    byte[] classOf = new byte[Keys.MOST_LABELS + 1];
    for (int k = 0; k < labelsOfClasses.length; k++) classOf[labelsOfClasses[k]] = (byte) (k + 1);
    pins = new byte[labelRows.length][];
    for (int row = 0; row < pins.length; row++) {
      if (labelRows[row] == null) continue;
      pins[row] = new byte[shape.nx];
      for (int x = 0; x < shape.nx; x++) pins[row][x] = classOf[labelRows[row][x]];
    }
  }

  /**
   * For pins that are labels from 1: turns them into the indices of the classes with these labels.
   */
  public void renumberPins(int[] labelsOfClasses) {
    if (pins != null) pin(pins, labelsOfClasses);
  }

  public void unpin() {
    pins = null;
  }

  public boolean hasPins() {
    return pins != null;
  }

  /** 1 over the step squared where a voxel and the next along an axis both count; else 0. */
  public void openLinks(int axis, int y, int z, float[] out) {
    int toY = axis == 1 ? y + 1 : y;
    int toZ = axis == 2 ? z + 1 : z;
    boolean inside = y >= 0 && z >= 0 && toY < shape.ny && toZ < shape.nz;
    float weight = inside ? (float) (1 / (shape.step(axis) * shape.step(axis))) : 0;
    if (valid == null || !inside) {
      Arrays.fill(out, weight);
    } else {
      if (axis == 0) Rows.shiftLeft(valid.row(y, z), out);
      Rows.affine(axis == 0 ? out : valid.row(toY, toZ), weight, 0, out);
      mask(y, z, out);
    }
    if (axis == 0) out[shape.nx - 1] = 0;
  }

  /** The pins of one row, or null. */
  public byte[] pins(int y, int z) {
    return pins == null ? null : pins[z * shape.ny + y];
  }

  /** Sets the memberships of pinned voxels. */
  void pin(int y, int z, float[][] memberships) {
    byte[] row = pins(y, z);
    if (row == null) return;
    for (int x = 0; x < row.length; x++) {
      if (row[x] == 0) continue;
      for (int k = 0; k < memberships.length; k++) memberships[k][x] = row[x] - 1 == k ? 1 : 0;
    }
  }

  /** Zeroes the voxels of a row or a strip that do not count. */
  public void mask(int y, int z, float[] values) {
    if (valid == null) return;
    if (values.length == shape.nx) {
      Rows.multiply(values, valid.row(y, z), values);
      return;
    }
    float[] scratch = new float[values.length];
    Rows.multiply(values, valid.read(y, z, scratch), values);
  }
}
