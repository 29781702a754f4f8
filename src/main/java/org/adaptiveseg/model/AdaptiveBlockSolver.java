package org.adaptiveseg.model;

import java.util.List;
import java.util.function.Supplier;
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
   * The iterations of the first rounds, which always run. Exclusivity hardens whatever it finds, so
   * it comes in over them.
   */
  private static final int[] OPENING = {2, 3, 3};

  private static final float[] EXCLUSIVITY = {0, 0.8f, 1};

  /** In pixels per iteration: outlines that still move so fast in the opening change the energy. */
  private static final double RESTLESS = 0.025;

  /** The iterations of a later round, after which the solver may stop. */
  private static final int ROUND = 2;

  /**
   * By then the labels hardly change the energy, so it is renewed only after so many iterations.
   */
  private static final int RENEWAL = 20;

  private static final int COARSE_ITERATIONS = 24;
  private static final int MOST_LEVELS = 3;

  /** The fine grid alone copes with a regularizer this many times the plain one. */
  private static final double PLAIN_STRENGTH = 3;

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
    boolean random = settings.get(Keys.START).equals("random");

    int levels = coarseLevels(model, weights.smoothness, block.domain.shape);

    try (PackedField price = EdgePrice.of(block, model, workers);
        ClassCosts costs = ClassCosts.of(block, model, settings, workers)) {
      solver =
          random
              ? start(FirstLabels.random(block.box, settings.get(Keys.SEED)))
              : startFromNearest();
      int done = 0;
      for (int round = 0;
          done < weights.iterations && (round < OPENING.length || !solver.hasSettled());
          round++) {
        boolean opening = round < OPENING.length;
        // A start from coarser grids does the work of one round.
        boolean stale =
            opening
                ? round < 2 || (levels == 0 && solver.movement() > RESTLESS)
                : done % RENEWAL == 0;
        // Random labels say nothing about the light.
        if (stale && (round > 0 || !random)) costs.follow(solver);
        if (stale) renewEnergy(costs, price);
        if (round == 0) solver.startFromCoarser(coarseIterations(levels));
        int count = Math.min(opening ? OPENING[round] : ROUND, weights.iterations - done);
        solver.iterate(count, weights.tau * (opening ? EXCLUSIVITY[round] : 1));
        done += count;
        monitor.progress(done / (double) weights.iterations);
      }
    }
  }

  /** One level for each doubling of the distance over which the regularizer acts. */
  public static int coarseLevels(ClassParameters model, double smoothness, Shape shape) {
    double strength = smoothness * (1 + EdgePrice.surcharge(model, shape)) / PLAIN_STRENGTH;
    int levels = 0;
    for (; strength > 1 && levels < MOST_LEVELS; levels++) strength /= 4;
    return levels;
  }

  private int[] coarseIterations(int levels) {
    int[] counts = new int[levels];
    for (int level = 0; level < levels; level++) counts[level] = COARSE_ITERATIONS << level;
    // The finest of the grids costs most, and only two classes were seen to gain from more there.
    if (levels > 1 && model.classes() > 2) counts[0] /= 3;
    return counts;
  }

  private AdaptiveAdmm start(Supplier<RowSource> memberships) {
    return new AdaptiveAdmm(block.domain, model.classes(), weights, memberships, workers);
  }

  private AdaptiveAdmm startFromNearest() {
    FeatureBlock smooth = block.blurred(model.noise.startBlur, workers);
    AdaptiveAdmm started = start(FirstLabels.nearest(smooth, model, 1));
    if (smooth != block) smooth.close();
    return started;
  }

  private void renewEnergy(ClassCosts costs, PackedField price) {
    if (lambda != null) lambda.close();
    lambda = new LambdaMap(block, model, solver, weights, workers);
    solver.setEnergy(
        () -> new EnergyRows(costs.rows(), weights.smoothness, lambda.reader(), price));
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
