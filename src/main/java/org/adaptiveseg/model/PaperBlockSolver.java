package org.adaptiveseg.model;

import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.RowVolume;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.PaperAdmm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/** Algorithm 1 on one block: {@link PaperCosts} and {@link PaperAdmm} in turns. */
public final class PaperBlockSolver implements SolvedBlock {
  /** Nearly hard labels, whatever the intensity scale. */
  private static final float SHARPNESS = 1e9f;

  private final PaperAdmm solver;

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

    Weights weights = new Weights(settings);
    int classes = start.classes();
    PaperCosts huber = new PaperCosts(block, start.centres, weights.eta);
    ClassCosts costs = start.map.isIntensities() ? huber : new GivenCosts(block, 1);
    float[][] values = huber.values;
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
      if (refit) huber.stepValues(solver, workers);
      solver.iterate(costs::rows);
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
      for (int k = 0; k < order.length; k++) fields[order[k]].read(y, z, out[k]);
    };
  }

  @Override
  public List<Double> history() {
    return solver.history();
  }
}
