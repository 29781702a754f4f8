package org.adaptiveseg.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.RowVolume;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.PaperAdmm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/** Algorithm 1 on one block: the c-step and the Huber residual around {@link PaperAdmm}. */
public final class PaperBlockSolver implements SolvedBlock {
  /** Nearly hard labels, whatever the intensity scale. */
  private static final float SHARPNESS = 1e9f;

  private final FeatureBlock block;
  private final Weights weights;
  private final PaperAdmm solver;
  private final float[][] values;
  private final ClassParameters model;

  /** For each class of the result, the solver's label for it. */
  private final int[] order;

  /** With {@code refit} false the class values stay as the model has them. */
  public PaperBlockSolver(
      FeatureBlock block,
      ClassParameters start,
      boolean refit,
      Settings settings,
      Workers workers,
      Monitor monitor) {
    this.block = block;
    weights = new Weights(settings);
    int classes = start.classes();
    values = Arrays.stream(start.centres).map(float[]::clone).toArray(float[][]::new);
    solver =
        new PaperAdmm(
            block.domain,
            classes,
            weights,
            settings.get(Keys.START).equals("random")
                ? FirstLabels.random(block.box, settings.get(Keys.SEED))
                : FirstLabels.nearest(block, start, SHARPNESS),
            workers);
    for (int i = 0; i < weights.iterations && (i < 2 || !solver.hasSettled()); i++) {
      // Before the first iteration r is 0, which an endless threshold gives.
      if (refit) stepValues(i == 0 ? Float.POSITIVE_INFINITY : weights.eta, workers);
      solver.iterate(() -> start.map.isIntensities() ? residuals() : Distances.surprise(block, 1));
      monitor.progress((i + 1.0) / weights.iterations);
    }
    ClassParameters fitted =
        new ClassParameters(
            start.labels, start.numbers, start.map, values, start.spreads, start.noise);
    int[] ranks =
        ClassParameters.ranks(
            IntStream.range(0, classes)
                .mapToDouble(k -> refit ? Rows.sum(values[k]) : k)
                .toArray());
    order = new int[classes];
    for (int k = 0; k < classes; k++) order[ranks[k] - 1] = k;
    model = refit ? fitted.renumbered(ranks) : fitted;
  }

  /** c = sum of lambda u (f - r) over sum of lambda u, where f - r is f held within eta of c. */
  private void stepValues(float eta, Workers workers) {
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
                        pull(weight, block.features.read(f, y, z, row), values[k][f], eta);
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

  /** d = the sum over the channels of Huber(f - c). */
  private RowSource residuals() {
    float[] term = new float[block.domain.shape.nx];
    return (y, z, out) -> {
      for (int k = 0; k < values.length; k++) {
        Arrays.fill(out[k], 0);
        for (int f = 0; f < block.features.layers; f++) {
          Rows.affine(block.features.read(f, y, z, term), 1, -values[k][f], term);
          Rows.huber(weights.eta, term);
          Rows.add(1, term, out[k]);
        }
      }
    };
  }

  @Override
  public ClassParameters model() {
    return model;
  }

  @Override
  public RowSource memberships() {
    return rowsOf(solver.u);
  }

  @Override
  public RowSource lambda() {
    return rowsOf(solver.lambda);
  }

  private RowSource rowsOf(RowVolume[] fields) {
    return (y, z, out) -> {
      for (int k = 0; k < order.length; k++) Rows.copy(fields[order[k]].row(y, z), out[k]);
    };
  }

  @Override
  public List<Double> history() {
    return solver.history();
  }
}
