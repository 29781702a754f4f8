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
 * labels share one membership; in a volume, most iterations step only a {@link NarrowBand}.
 */
public final class AdaptiveAdmm extends Admm implements AutoCloseable {
  /** Costs are clamped to this. A higher one has the same effect, and would only lose precision. */
  private static final float HIGHEST_COST = 1000;

  /** An upper bound on the length of the memberships' gradient. */
  private static final float STEEPEST = 8;

  /**
   * The iterations on a narrow band, before a full sweep lets the voxels around it join in. Where
   * there is no such band, as many are taken on all voxels.
   */
  private static final int ON_BAND = 5;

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
    // Any voxel may be in doubt under the new energy.
    state.leaveBand();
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
    sweep(pyramid.coarse, new float[counts[level]], 0);
    pyramid.coarse.leaveBand();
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
    relabelled = 0;
    sweep(state, exclusions, movementUnit);
  }

  /** Records no movement if its unit is 0. */
  private void sweep(AdmmState own, float[] exclusions, int movementUnit) {
    // A plane's full sweeps stay in the cache, so a band would gain little there.
    if (shape.nz == 1 || weights.tolerance == 0) {
      sweepAll(own, exclusions, movementUnit);
      return;
    }
    for (int done = 0, count; done < exclusions.length; done += count) {
      if (own.left == 0) turn(own);
      count = own.band != null ? 1 : Math.min(own.left, exclusions.length - done);
      own.left -= count;
      if (own.band == null) {
        sweepAll(own, Arrays.copyOfRange(exclusions, done, done + count), movementUnit);
        continue;
      }
      double change = own.band.iterate(exclusions[done]);
      if (movementUnit > 0)
        note(
            own.share * change,
            Math.max(own.length, own.share * own.band.leastLength()),
            movementUnit);
    }
  }

  /** From a band to one full sweep, or from full sweeps to a band. */
  private void turn(AdmmState own) {
    if (own.band != null) {
      own.leaveBand();
    } else {
      own.left = ON_BAND;
      own.band = NarrowBand.of(own, workers);
    }
  }

  private void sweepAll(AdmmState own, float[] exclusions, int movementUnit) {
    double[][][] probes =
        movementUnit == 0 ? null : new double[exclusions.length][Links.stretches(shape.voxels())][];
    sweeps.run(own, exclusions, probes);
    if (probes == null) return;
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
      own.share = Math.min(1, (double) probed * Links.LENGTH / (double) shape.voxels());
      own.length = length;
      note(change, length, movementUnit);
    }
  }

  /** The change and the length are those in the share of the voxels that is probed. */
  private void note(double change, double length, int movementUnit) {
    record(change / movementUnit, length);
    relabelled += change / (state.share * (double) shape.voxels());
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
