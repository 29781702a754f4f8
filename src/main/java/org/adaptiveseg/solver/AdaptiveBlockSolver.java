package org.adaptiveseg.solver;

import java.util.List;
import java.util.function.IntFunction;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.admm.AdaptiveAdmm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.admm.Weights;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.LocalBlur;

/**
 * The default method on one block: it alternates ADMM iterations with updates of the costs and of
 * lambda.
 */
final class AdaptiveBlockSolver implements SolvedBlock {

  /**
   * In pixels: the extra blur for measuring slopes, which are noisier than values. A stack needs
   * less, as its blur averages more voxels.
   */
  private static final double RIM_BLUR_IN_PLANE = 0.9;

  private static final double RIM_BLUR_IN_STACK = 0.6;

  private final FeatureBlock block;
  private final BlockCosts costs;
  private final Weights weights;
  private final Workers workers;
  private final AdaptiveAdmm solver;
  private final DoubtMap doubt;
  private LambdaMap lambda;

  AdaptiveBlockSolver(BlockCosts costs, Settings settings, Workers workers, Monitor monitor) {
    this.block = costs.block;
    this.costs = costs;
    this.workers = workers;
    weights = Weights.stable(settings);
    doubt = settings.get(Keys.DOUBT_MAP) ? new DoubtMap(block, costs.centres, workers) : null;
    boolean random = settings.get(Keys.START).equals("random");
    try (PackedField edgeWeights = EdgeWeights.of(costs, workers)) {
      IterationSchedule schedule = IterationSchedule.of(costs, weights.smoothness);
      solver =
          random
              ? start(InitialLabels.random(block.box, settings.get(Keys.SEED)))
              : startFromNearest(schedule.startsWithMixedPixels());
      int done = 0;
      for (int round = 0;
          done < weights.iterations && (schedule.isOpening(round) || !solver.hasSettled());
          round++) {
        if (schedule.updatesEnergy(round, solver) || (random && round == 1)) {
          // Random initial labels give no useful local class means.
          if (round > 0 || !random) costs.follow(solver, schedule.isRough());
          updateEnergy(edgeWeights, schedule.isRough());
        }
        if (round == 0) solver.startFromCoarser(schedule.coarseIterations());
        float[] exclusivities = schedule.exclusivities(round, weights.iterations - done);
        solver.iterate(exclusivities, schedule.movementUnit());
        done += exclusivities.length;
        monitor.progress(done / (double) weights.iterations);
      }
    }
  }

  private AdaptiveAdmm start(IntFunction<RowSource> memberships) {
    return new AdaptiveAdmm(block.domain, costs.classes(), weights, memberships, workers);
  }

  private AdaptiveAdmm startFromNearest(boolean rims) {
    Noise noise = costs.noise;

    double sigma =
        rims
            ? Math.hypot(noise.startBlur, block.box.nz > 1 ? RIM_BLUR_IN_STACK : RIM_BLUR_IN_PLANE)
            : noise.startBlur;
    FeatureBlock smooth = LocalBlur.of(block, sigma, noise.roughness, workers);
    try (MixedPixels mixtures = rims ? MixedPixels.ofBlur(smooth, sigma, noise, workers) : null) {
      return start(
          InitialLabels.nearest(smooth, costs, mixtures, rims ? InitialLabels.DECIDED : 1));
    } finally {
      if (smooth != block) smooth.close();
    }
  }

  private void updateEnergy(PackedField edgeWeights, boolean roughly) {
    if (lambda != null) lambda.close();
    lambda = new LambdaMap(costs, solver, weights, roughly, workers);
    solver.setEnergy(
        length ->
            new EnergyRows(
                costs.rows(length), weights.smoothness, lambda.reader(), edgeWeights, length));
  }

  @Override
  public RowSource memberships() {
    return solver::memberships;
  }

  @Override
  public RowSource lambda() {
    CoarseGrid.Reader reader = lambda.reader();
    return (y, z, out) -> reader.read(0, y, z, out[0]);
  }

  @Override
  public RowSource doubt() {
    return doubt == null ? SolvedBlock.super.doubt() : doubt.rows();
  }

  @Override
  public List<Double> history() {
    return solver.history();
  }

  @Override
  public void release() {
    solver.close();
    lambda.close();
  }
}
