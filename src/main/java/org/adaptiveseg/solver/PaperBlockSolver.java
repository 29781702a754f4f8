package org.adaptiveseg.solver;

import java.util.List;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.admm.PaperAdmm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.admm.Weights;
import org.adaptiveseg.solver.features.FeatureBlock;

/** Algorithm 1 on one block: the costs' c-step and an iteration of {@link PaperAdmm}, in turns. */
final class PaperBlockSolver implements SolvedBlock {
  /** Nearly hard labels, whatever the intensity scale. */
  private static final float SHARPNESS = 1e9f;

  private final PaperAdmm solver;

  PaperBlockSolver(BlockCosts costs, Settings settings, Workers workers, Monitor monitor) {
    Weights weights = new Weights(settings);
    FeatureBlock block = costs.block;
    solver =
        new PaperAdmm(
            block.domain,
            costs.classes(),
            weights,
            settings.get(Keys.START).equals("random")
                ? InitialLabels.random(block.box, settings.get(Keys.SEED))
                : InitialLabels.nearest(block, costs, null, SHARPNESS),
            workers);
    for (int i = 0; i < weights.iterations && (i < 2 || !solver.hasSettled()); i++) {
      costs.stepValues(solver);
      solver.iterate(costs::rows);
      monitor.progress((i + 1.0) / weights.iterations);
    }
  }

  @Override
  public RowSource memberships() {
    return rowsOf(solver.u);
  }

  @Override
  public RowSource lambda() {
    return rowsOf(solver.lambda);
  }

  private static RowSource rowsOf(RowVolume[] fields) {
    return (y, z, out) -> {
      for (int k = 0; k < fields.length; k++) fields[k].read(y, z, out[k]);
    };
  }

  @Override
  public List<Double> history() {
    return solver.history();
  }
}
