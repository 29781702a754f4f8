package org.adaptiveseg.classes.costs;

import java.util.Arrays;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.admm.PaperAdmm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/** Algorithm 1's costs: the sum over the channels of Huber(f - c), with its c-step. */
public final class PaperCosts extends BlockCosts {
  private final ClassParameters start;

  /** A row of features per class. */
  private final float[][] values;

  private final boolean movesValues;
  private final float eta;
  private final Workers workers;

  public PaperCosts(
      FeatureBlock block,
      ClassParameters start,
      boolean movesValues,
      Settings settings,
      Workers workers) {
    super(block, start.numbers, start.centres, start.noise);
    this.start = start;
    this.movesValues = movesValues;
    this.workers = workers;
    eta = settings.get(Keys.ETA).floatValue();
    values = Arrays.stream(start.centres).map(float[]::clone).toArray(float[][]::new);
  }

  /** Classes whose values have moved are numbered again, darkest first. */
  @Override
  public int[] labels() {
    return movesValues
        ? ClassParameters.ranks(Arrays.stream(values).mapToDouble(Rows::sum).toArray())
        : start.numbers;
  }

  /** The classes with their current values. */
  public ClassParameters parameters() {
    return new ClassParameters(start.labels, start.numbers, start.map, values, start.spreads, noise)
        .renumbered(labels());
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

  /** c = sum of lambda u (f - r) over sum of lambda u, where f - r is f clamped to eta of c. */
  @Override
  public void stepValues(PaperAdmm solver) {
    if (!movesValues) return;
    // Before the first iteration r is 0, which is what an infinite threshold gives.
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
