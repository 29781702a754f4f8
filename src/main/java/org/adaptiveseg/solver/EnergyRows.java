package org.adaptiveseg.solver;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.RowSource;

/**
 * Rows of the adaptive energy: each class's cost, the data term's weight, and the regularizer's.
 * One instance serves one thread.
 */
final class EnergyRows implements RowSource {
  private final RowSource costs;
  private final float smoothness;
  private final CoarseGrid.Reader lambda;
  private final PackedField edgeWeights;
  private final float[] scratch;

  /** The edge weights may be null. */
  EnergyRows(
      RowSource costs,
      float smoothness,
      CoarseGrid.Reader lambda,
      PackedField edgeWeights,
      int length) {
    this.costs = costs;
    this.smoothness = smoothness;
    this.lambda = lambda;
    this.edgeWeights = edgeWeights;
    scratch = new float[length];
  }

  @Override
  public void read(int y, int z, float[][] out) {
    float[] data = out[out.length - 2];
    float[] regularizer = out[out.length - 1];
    costs.read(y, z, out);
    Rows.affine(lambda.read(0, y, z, data), -1, 1, regularizer);
    if (edgeWeights != null)
      Rows.multiply(regularizer, edgeWeights.read(0, y, z, scratch), regularizer);
    Rows.affine(data, 1 / smoothness, 0, data);
  }
}
