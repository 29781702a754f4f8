package org.adaptiveseg.model;

import java.util.List;
import java.util.function.IntFunction;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.AdaptiveAdmm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/** The default method on one block: it fits shading and lambda to the labels, and iterates. */
public final class AdaptiveBlockSolver implements SolvedBlock {

  /**
   * In pixels: slopes need this much more blur than values do. In a stack a blur takes off more
   * noise.
   */
  private static final double RIM_BLUR_IN_PLANE = 0.9;

  private static final double RIM_BLUR_IN_STACK = 0.6;

  private final FeatureBlock block;
  private final ClassParameters model;
  private final Weights weights;
  private final Workers workers;
  private final AdaptiveAdmm solver;
  private final DoubtMap doubt;
  private LambdaMap lambda;

  public AdaptiveBlockSolver(
      FeatureBlock block,
      ClassParameters model,
      Settings settings,
      Workers workers,
      Monitor monitor) {
    this.block = block;
    this.model = model;
    this.workers = workers;
    weights = new Weights(settings);
    doubt = settings.get(Keys.DOUBT_MAP) ? new DoubtMap(block, model.centres, workers) : null;
    if (model.noise.limitsOutliers())
      block.holdNear(model.centres, Noise.OUTLIER * model.noise.unit, workers);
    boolean random = settings.get(Keys.START).equals("random");

    try (PackedField price = EdgePrice.of(block, model, workers);
        ClassCosts costs = ClassCosts.of(block, model, settings, workers)) {
      Course course =
          Course.of(model, costs, Course.levels(model, weights.smoothness, block.domain.shape));
      solver =
          random
              ? start(FirstLabels.random(block.box, settings.get(Keys.SEED)))
              : startFromNearest(course.avoidsRims());
      int done = 0;
      for (int round = 0;
          done < weights.iterations && (course.isOpening(round) || !solver.hasSettled());
          round++) {
        if (course.renews(round, solver) || (random && round == 1)) {
          // Random labels say nothing about the light.
          if (round > 0 || !random) costs.follow(solver, course.isRough());
          renewEnergy(costs, price, course.isRough());
        }
        if (round == 0) solver.startFromCoarser(course.coarseIterations());
        float[] exclusivities = course.exclusivities(round, weights.iterations - done);
        solver.iterate(exclusivities, course.leeway());
        done += exclusivities.length;
        monitor.progress(done / (double) weights.iterations);
      }
    }
  }

  /** Whether the smoothing reaches so far that the solve starts on coarser grids. */
  public static boolean startsCoarse(ClassParameters model, double smoothness, Shape shape) {
    return Course.levels(model, smoothness, shape) > 0;
  }

  private AdaptiveAdmm start(IntFunction<RowSource> memberships) {
    return new AdaptiveAdmm(block.domain, model.classes(), weights, memberships, workers);
  }

  private AdaptiveAdmm startFromNearest(boolean rims) {
    Noise noise = model.noise;

    double sigma =
        rims
            ? Math.hypot(noise.startBlur, block.box.nz > 1 ? RIM_BLUR_IN_STACK : RIM_BLUR_IN_PLANE)
            : noise.startBlur;
    FeatureBlock smooth = block.blurred(sigma, workers);
    try (MixedPixels mixtures = rims ? MixedPixels.ofBlur(smooth, sigma, noise, workers) : null) {
      return start(FirstLabels.nearest(smooth, model, mixtures, rims ? FirstLabels.DECIDED : 1));
    } finally {
      if (smooth != block) smooth.close();
    }
  }

  private void renewEnergy(ClassCosts costs, PackedField price, boolean roughly) {
    if (lambda != null) lambda.close();
    lambda = new LambdaMap(block, model, solver, weights, roughly, workers);
    solver.setEnergy(
        length ->
            new EnergyRows(costs.rows(length), weights.smoothness, lambda.reader(), price, length));
  }

  @Override
  public ClassParameters model() {
    return model;
  }

  @Override
  public RowSource memberships() {
    return solver::memberships;
  }

  @Override
  public RowSource lambda() {
    Cells.Reader reader = lambda.reader();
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
