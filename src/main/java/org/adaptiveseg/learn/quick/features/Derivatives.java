package org.adaptiveseg.learn.quick.features;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Rows of a blurred field's first and second derivatives, per sigma, so that voxel sizes drop out.
 * It stores the local features, and adds up the terms that describe texture. One instance serves
 * one thread.
 */
final class Derivatives implements CoarseGrid.Source {
  /** The gradient's length, the Laplacian, and how far the curvature differs between directions. */
  static final int LOCAL = 3;

  private final PackedField sharp;
  private final PackedField blurred;
  private final PackedField local;
  private final int axes;
  private final float[] perStep = new float[3];
  private final float[][] slopes;
  private final float[] centre;
  private final float[] before;
  private final float[] after;
  private final float[] term;
  private final float[] shifted;
  private final float[] laplacian;
  private final float[] squares;

  /** The local field may be null. */
  Derivatives(PackedField sharp, PackedField blurred, double sigma, int axes, PackedField local) {
    this.sharp = sharp;
    this.blurred = blurred;
    this.local = local;
    this.axes = axes;
    for (int axis = 0; axis < 3; axis++) perStep[axis] = (float) (sigma / blurred.shape.step(axis));
    int width = blurred.shape.nx;
    slopes = new float[axes][width];
    centre = new float[width];
    before = new float[width];
    after = new float[width];
    term = new float[width];
    shifted = new float[width];
    laplacian = new float[width];
    squares = new float[width];
  }

  /**
   * The structure tensor; the Laplacian's square, plain and signed; the energy that the blur took;
   * and 1.
   */
  static int terms(int axes) {
    return axes * (axes + 1) / 2 + 4;
  }

  private float[] row(int y, int z, float[] out) {
    Shape shape = blurred.shape;
    return blurred.read(
        0, Math.max(0, Math.min(shape.ny - 1, y)), Math.max(0, Math.min(shape.nz - 1, z)), out);
  }

  @Override
  public void add(int y, int z, float[][] sums) {
    differentiate(y, z);
    if (local != null) storeLocal(y, z);
    int next = 0;
    for (int first = 0; first < axes; first++) {
      for (int second = 0; second <= first; second++)
        Rows.addProduct(slopes[first], slopes[second], sums[next++]);
    }
    Rows.addProduct(laplacian, laplacian, sums[next]);
    Rows.copy(laplacian, term);
    Rows.addProduct(laplacian, Rows.abs(term), sums[next + 1]);
    Rows.addSquaredDifference(1, sharp.read(0, y, z, term), centre, sums[next + 2]);
    Rows.affine(sums[next + 3], 1, 1, sums[next + 3]);
  }

  private void differentiate(int y, int z) {
    row(y, z, centre);
    Rows.fill(0, laplacian);
    Rows.fill(0, squares);
    for (int axis = 0; axis < axes; axis++) {
      if (axis == 0) {
        Rows.shiftRight(centre, before);
        Rows.shiftLeft(centre, after);
      } else {
        row(y - (2 - axis), z - (axis - 1), before);
        row(y + (2 - axis), z + (axis - 1), after);
      }
      float unit = perStep[axis];
      Rows.mix(unit / 2, after, -unit / 2, before, slopes[axis]);
      Rows.mix(unit * unit, before, unit * unit, after, -2 * unit * unit, centre, term);
      Rows.add(1, term, laplacian);
      Rows.addProduct(term, term, squares);
    }
  }

  private void storeLocal(int y, int z) {
    for (int axis = 1; axis < axes; axis++) {
      Rows.shiftRight(slopes[axis], term);
      Rows.shiftLeft(slopes[axis], shifted);
      Rows.addSquaredDifference(perStep[0] * perStep[0] / 2, term, shifted, squares);
    }
    if (axes == 3) {
      Rows.mix(1, row(y + 1, z + 1, before), 1, row(y - 1, z - 1, after), term);
      Rows.mix(1, row(y + 1, z - 1, before), 1, row(y - 1, z + 1, after), shifted);
      float unit = perStep[1] * perStep[2];
      Rows.addSquaredDifference(unit * unit / 8, term, shifted, squares);
    }
    Rows.fill(0, term);
    for (float[] slope : slopes) Rows.addProduct(slope, slope, term);
    Rows.sqrt(term);
    local.write(0, y, z, term);
    local.write(1, y, z, laplacian);
    // In a plane this is the difference of the Hessian's eigenvalues.
    Rows.affine(squares, axes, 0, squares);
    Rows.addSquaredDifference(-1, laplacian, 0, squares);
    Rows.positivePart(squares);
    Rows.sqrt(squares);
    local.write(2, y, z, squares);
  }
}
