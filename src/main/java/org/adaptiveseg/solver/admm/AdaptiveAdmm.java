package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * ADMM for one lambda shared by all labels, in one pass over the voxels per iteration.
 *
 * <p>It departs from Algorithm 1 in these ways: the regularizer's weight stands inside the
 * divergence; its Huber function acts on the length of the gradient of all labels together, through
 * a conductance that is updated with the costs; the v-step is one damped Jacobi sweep from the last
 * v, toward an over-relaxed u; exclusivity is taken against v, so that u is never stored; two
 * labels share one membership.
 */
public final class AdaptiveAdmm extends Admm implements AutoCloseable {
  /** Costs are clamped to this. A higher one has the same effect, and would only lose precision. */
  private static final float HIGHEST_COST = 1000;

  /** An upper bound on the length of the memberships' gradient. */
  private static final float STEEPEST = 8;

  private final AdmmState state;
  private final SweepOrder sweeps;
  private double relabelled;

  /** Starts from memberships that sum to 1. */
  public AdaptiveAdmm(
      Domain domain, int classes, Weights weights, IntFunction<RowSource> start, Workers workers) {
    super(domain, classes, weights, workers);

    state = new AdmmState(domain, classes - 1, workers);
    sweeps =
        WavefrontSweeps.suits(state, workers)
            ? new WavefrontSweeps(state, workers)
            : new ParallelSweeps(workers);
    workers.eachStrip(
        shape,
        length -> {
          RowSource source = start.apply(length);
          float[][] rows = new float[classes][length];
          return (y, z) -> {
            source.read(y, z, rows);
            for (int i = 0; i < state.v.layers; i++) state.v.write(i, y, z, rows[i + 1]);
          };
        });
    state.pin();
  }

  @Override
  public void memberships(int y, int z, float[][] out) {
    Rows.affine(state.v.read(0, y, z, out[1]), -1, 1, out[0]);
    for (int i = 1; i < state.v.layers; i++)
      Rows.add(-1, state.v.read(i, y, z, out[i + 1]), out[0]);
  }

  /**
   * Sets the energy. The source gives a row of costs per class, then the row of the data term's
   * weight, then that of the regularizer's.
   */
  public void setEnergy(IntFunction<RowSource> terms) {
    if (state.cost == null) state.allocateEnergy(workers);
    // Settled stretches are skipped only in a volume, as a plane's sweeps may overlap, and never
    // with a tolerance of 0.
    state.settled = shape.nz > 1 && weights.tolerance > 0 ? new SettledStretches(shape) : null;
    workers.eachStrip(shape, length -> new Energy(terms.apply(length), length));
    // Scaled by 1/2, as each outline appears in two memberships.
    Gradient.map(state.v, true, 0.5f, domain, this::conduct, state.conductance, workers);
  }

  /** The Huber conductance: the weight over theta max(mu, |gradient|). */
  private void conduct(long from, float[] weight, float[] squares) {
    Rows.sqrt(squares);
    Rows.clamp(squares, weights.mu, weights.mu + STEEPEST, squares);
    Rows.affine(state.conductance.load(0, from, weight), 1 / weights.theta, 0, weight);
    Rows.quotient(weight, squares, 0, squares);
  }

  /** Stores the costs, and the regularizer's weight in the place of the conductance. */
  private final class Energy implements Workers.RowTask {
    private final RowSource source;
    private final float[][] rows;
    private final float[][] costs;
    private final float[] scratch;

    Energy(RowSource source, int length) {
      this.source = source;
      rows = new float[classes + 2][length];
      costs = Arrays.copyOf(rows, classes);
      scratch = new float[length];
    }

    @Override
    public void run(int y, int z) {
      source.read(y, z, rows);
      Rows.subtractMin(costs, scratch);
      float[] weight = rows[classes];
      // Two labels split the difference of their costs.
      float share = classes == 2 ? 0.5f : 1;
      Rows.affine(weight, share / weights.theta, 0, weight);
      domain.mask(y, z, weight);
      for (int k = 0; k < classes; k++) {
        Rows.multiply(costs[k], weight, costs[k]);
        Rows.clamp(costs[k], 0, HIGHEST_COST, costs[k]);
        if (k == 0) continue;
        Rows.add(-1, costs[0], costs[k]);
        state.cost.write(k - 1, y, z, costs[k]);
      }
      domain.mask(y, z, rows[classes + 1]);
      state.conductance.write(0, y, z, rows[classes + 1]);
    }
  }

  /**
   * Before the first iteration, solves on coarser grids. One sweep spreads a change by only one
   * voxel, so strong smoothing would take hundreds of iterations on the fine grid alone.
   *
   * @param counts the iterations on each grid, from the finest of them to the coarsest
   */
  public void startFromCoarser(int[] counts) {
    startFromCoarser(state, counts, 0);
  }

  private void startFromCoarser(AdmmState fine, int[] counts, int level) {
    if (level == counts.length) return;
    Pyramid pyramid = new Pyramid(fine, workers);
    startFromCoarser(pyramid.coarse, counts, level + 1);
    sweeps.run(pyramid.coarse, new float[counts[level]], null);
    pyramid.refine();
  }

  /**
   * Takes one iteration for each share of tau in {@code exclusivities}. Movement is recorded in
   * units of {@code movementUnit} pixels.
   */
  public void iterate(float[] exclusivities, int movementUnit) {
    float[] exclusions = new float[exclusivities.length];
    for (int i = 0; i < exclusions.length; i++)
      exclusions[i] = weights.tau * exclusivities[i] / weights.theta;
    double[][][] probes = new double[exclusions.length][Links.stretches(shape.voxels())][];
    sweeps.run(state, exclusions, probes);
    relabelled = 0;
    for (double[][] iteration : probes) {
      double change = 0;
      double length = 0;
      int probed = 0;
      for (double[] probe : iteration) {
        if (probe == null) continue;
        change += probe[0];
        length += probe[1];
        probed++;
      }
      record(change / movementUnit, length);
      relabelled += change / (double) Math.min(shape.voxels(), (long) probed * Links.LENGTH);
    }
  }

  /**
   * About the share of the voxels that changed their label in the last call of {@link #iterate}.
   */
  public double relabelled() {
    return relabelled;
  }

  @Override
  public void close() {

    state.close();
  }
}
