package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.PaperAdmm;
import org.adaptiveseg.solver.RowSource;

/** Algorithm 1's costs: the sum over the channels of Huber(f - c), with its c-step. */
final class PaperCosts implements ClassCosts {
  /** A row of features per class. */
  final float[][] values;

  private final FeatureBlock block;
  private final float eta;

  PaperCosts(FeatureBlock block, float[][] start, float eta) {
    this.block = block;
    this.eta = eta;
    values = Arrays.stream(start).map(float[]::clone).toArray(float[][]::new);
  }

  @Override
  public RowSource rows(int length) {
    float[] term = new float[length];
    return (y, z, out) -> {
      for (int k = 0; k < values.length; k++) {
        Arrays.fill(out[k], 0);
        for (int f = 0; f < block.features.layers; f++) {
          Rows.affine(block.features.read(f, y, z, term), 1, -values[k][f], term);
          Rows.huber(eta, 0, term);
          Rows.add(1, term, out[k]);
        }
      }
    };
  }

  /** c = sum of lambda u (f - r) over sum of lambda u, where f - r is f held within eta of c. */
  void stepValues(PaperAdmm solver, Workers workers) {
    // Before the first iteration r is 0, which an endless threshold gives.
    float limit = solver.history().isEmpty() ? Float.POSITIVE_INFINITY : eta;
    int features = block.features.layers;
    double[] sums =
        workers.sum(
            block.domain.shape,
            values.length * (features + 1),
            () -> {
              float[] weight = new float[block.domain.shape.nx];
              float[] row = new float[weight.length];
              return (y, z, partial) -> {
                for (int k = 0; k < values.length; k++) {
                  Rows.multiply(solver.lambda[k].row(y, z), solver.u[k].row(y, z), weight);
                  block.domain.mask(y, z, weight);
                  partial[k * (features + 1) + features] += Rows.sum(weight);
                  for (int f = 0; f < features; f++) {
                    partial[k * (features + 1) + f] +=
                        pull(weight, block.features.read(f, y, z, row), values[k][f], limit);
                  }
                }
              };
            });
    for (int k = 0; k < values.length; k++) {
      double weight = sums[k * (features + 1) + features];
      for (int f = 0; f < features && weight > 0; f++)
        values[k][f] += (float) (sums[k * (features + 1) + f] / weight);
    }
  }

  private static double pull(float[] weight, float[] row, float value, float eta) {
    double sum = 0;
    for (int x = 0; x < row.length; x++)
      sum += weight[x] * Math.max(-eta, Math.min(eta, row[x] - value));
    return sum;
  }
}
