package org.adaptiveseg.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.grid.Workers;

/**
 * ADMM for one lambda shared by all labels, in one pass over the voxels per iteration.
 *
 * <p>It departs from Algorithm 1 in these ways: the regularizer's weight stands inside the
 * divergence; its Huber function acts on the length of the gradient of all labels together, through
 * a conductance that is renewed with the costs; the v-step is one damped Jacobi sweep from the last
 * v; exclusivity is taken against v, so that u is never stored; two labels share one membership.
 */
public final class AdaptiveAdmm extends Admm {
  /** Any higher cost has the same effect, and would only cost precision. */
  private static final float HIGHEST_COST = 1000;

  private final boolean binary;
  private final int fields;
  private final State state;
  private final Map<Thread, Sweep> sweeps = new java.util.concurrent.ConcurrentHashMap<>();
  private Field conductance;

  /** Starts from memberships that sum to 1. */
  public AdaptiveAdmm(
      Domain domain, int classes, Weights weights, Supplier<RowSource> start, Workers workers) {
    this(domain, classes, weights, workers);
    workers.eachRow(
        shape,
        () -> {
          RowSource source = start.get();
          float[][] rows = new float[classes][shape.nx];
          return (y, z) -> {
            source.read(y, z, rows);
            for (int i = 0; i < fields; i++) store(state.v[i], y, z, rows[binary ? 1 : i]);
          };
        });
    pin();
  }

  private AdaptiveAdmm(Domain domain, int classes, Weights weights, Workers workers) {
    super(domain, classes, weights, workers);
    binary = classes == 2;
    fields = binary ? 1 : classes;
    state = new State(shape, fields, workers);
  }

  private static float[] load(Field field, int y, int z, float[] row) {
    return field.load(field.index(y, z), row);
  }

  private static void store(Field field, int y, int z, float[] row) {
    field.store(field.index(y, z), row);
  }

  @Override
  public void memberships(int y, int z, float[][] out) {
    for (int i = 0; i < fields; i++) load(state.v[i], y, z, out[binary ? 1 : i]);
    if (binary) Rows.affine(out[1], -1, 1, out[0]);
  }

  private void pin() {
    for (int row = 0; domain.hasPins() && row < shape.rows(); row++) {
      byte[] pins = domain.pins(row % shape.ny, row / shape.ny);
      for (int x = 0; pins != null && x < pins.length; x++) {
        for (int i = 0; pins[x] > 0 && i < fields; i++)
          state.v[i].set((long) row * shape.nx + x, pins[x] == (binary ? 2 : i + 1) ? 1 : 0);
      }
    }
  }

  /**
   * Sets the energy. The source gives a row of costs per class, then the row of the data term's
   * weight, then that of the regularizer's.
   */
  public void setEnergy(Supplier<RowSource> terms) {
    if (state.cost == null) allocateEnergy();
    workers.eachRow(
        shape,
        () -> {
          RowSource source = terms.get();
          Links links = new Links();
          float[][] rows = new float[classes + 2][shape.nx];
          float[][] costs = Arrays.copyOf(rows, classes);
          float[] scratch = new float[shape.nx];
          return (y, z) -> {
            source.read(y, z, rows);
            storeCosts(costs, rows[classes], y, z, scratch);
            links.load(y, z);
            links.squaredGradient(y, z, scratch);
            Kernels.conduct(1 / weights.theta, weights.mu, scratch, rows[classes + 1]);
            links.store(y, z, rows[classes + 1]);
          };
        });
  }

  private void allocateEnergy() {
    state.cost = Field.zeros(fields, shape, workers);
    state.dual = Field.zeros(fields, shape, workers);
    state.links = Field.zeros(state.strides.length, shape, workers);
    conductance = Field.zeros(1, shape, workers)[0];
  }

  private void storeCosts(float[][] costs, float[] weight, int y, int z, float[] scratch) {
    if (binary) {
      Rows.mix(0.5f, costs[1], -0.5f, costs[0], costs[0]);
    } else {
      Rows.subtractLeast(costs, scratch);
    }
    Rows.affine(weight, 1 / weights.theta, 0, weight);
    domain.mask(y, z, weight);
    for (int i = 0; i < fields; i++) {
      Rows.multiply(costs[i], weight, costs[i]);
      Rows.clamp(costs[i], binary ? -HIGHEST_COST : 0, HIGHEST_COST, costs[i]);
      store(state.cost[i], y, z, costs[i]);
    }
  }

  /** The links from one row to the next voxels along each axis. */
  private final class Links {
    private final float[][] open = new float[state.strides.length][shape.nx];
    private final float[] own = new float[shape.nx];
    private final float[] ahead = new float[shape.nx];

    void load(int y, int z) {
      for (int axis = 0; axis < open.length; axis++) domain.openLinks(axis, y, z, open[axis]);
    }

    /** An outline shows in two memberships, of which a binary solve holds one. */
    void squaredGradient(int y, int z, float[] out) {
      Arrays.fill(out, 0);
      for (Field v : state.v) {
        AdaptiveAdmm.load(v, y, z, own);
        for (int axis = 0; axis < open.length; axis++) {
          Kernels.addWeightedSquare(
              open[axis], own, v.load(v.index(y, z) + state.strides[axis], ahead), out);
        }
      }
      if (!binary) Rows.affine(out, 0.5f, 0, out);
    }

    void store(int y, int z, float[] row) {
      if (conductance != null) AdaptiveAdmm.store(conductance, y, z, row);
      for (int axis = 0; axis < open.length; axis++) {
        Rows.multiply(open[axis], row, own);
        AdaptiveAdmm.store(state.links[axis], y, z, own);
      }
    }
  }

  /**
   * Before the first iteration, solves on coarser grids. One sweep carries news by one voxel, so
   * strong smoothing would take hundreds of iterations on the fine grid alone.
   */
  public void startFromCoarser(int levels, int iterations) {
    if (levels == 0) return;
    double finest = Math.min(shape.hx, Math.min(shape.hy, shape.hz));
    Cells cells = new Cells(shape, 2 * Integer.highestOneBit((int) Math.max(1, finest)));
    AdaptiveAdmm coarse = coarsened(cells);
    coarse.startFromCoarser(levels - 1, 2 * iterations);
    for (int i = 0; i < iterations; i++) coarse.iterate(0);
    for (int i = 0; i < fields; i++) {
      refine(cells, coarse.state.v[i], state.v[i]);
      refine(cells, coarse.state.dual[i], state.dual[i]);
    }
  }

  private AdaptiveAdmm coarsened(Cells cells) {
    Volume coverage = cells.coverage(domain.valid, workers);
    Volume valid =
        domain.valid == null ? null : mean(cells, coverage, (y, z, out) -> Arrays.fill(out[0], 1));
    AdaptiveAdmm coarse =
        new AdaptiveAdmm(new Domain(cells.coarse, valid, null), classes, weights, workers);
    coarse.allocateEnergy();
    for (int i = 0; i < fields; i++) {
      coarsen(cells, coverage, state.v[i], coarse.state.v[i]);
      coarsen(cells, coverage, state.cost[i], coarse.state.cost[i]);
    }
    // The harmonic mean, so that a cheap edge stays cheap.
    Volume resistance =
        mean(cells, coverage, (y, z, out) -> invert(load(conductance, y, z, out[0])));
    workers.eachRow(
        cells.coarse,
        () -> {
          Links links = coarse.new Links();
          return (y, z) -> {
            links.load(y, z);
            links.store(y, z, invert(resistance.row(y, z)));
          };
        });
    return coarse;
  }

  /** 1 / (x + 1e-6), which stays finite at 0. */
  private static float[] invert(float[] row) {
    Rows.affine(row, 1e6f, 0, row);
    Kernels.inverseDiagonal(1e6f, row, row);
    return row;
  }

  private void coarsen(Cells cells, Volume coverage, Field fine, Field coarse) {
    Volume mean = mean(cells, coverage, (y, z, out) -> load(fine, y, z, out[0]));
    workers.eachRow(cells.coarse, () -> (y, z) -> store(coarse, y, z, mean.row(y, z)));
  }

  /** The mean over each cell's valid voxels, of a source that keeps no state. */
  private Volume mean(Cells cells, Volume coverage, RowSource source) {
    Volume sum =
        cells
            .average(
                1,
                () -> {
                  float[][] row = new float[1][shape.nx];
                  return (y, z, sums) -> {
                    source.read(y, z, row);
                    domain.mask(y, z, row[0]);
                    Rows.add(1, row[0], sums[0]);
                  };
                },
                workers)[0];
    workers.eachRow(
        cells.coarse,
        () -> (y, z) -> Rows.divide(sum.row(y, z), coverage.row(y, z), sum.row(y, z)));
    return sum;
  }

  private void refine(Cells cells, Field coarse, Field fine) {
    Volume rows = Volume.zeros(cells.coarse, workers);
    workers.eachRow(cells.coarse, () -> (y, z) -> load(coarse, y, z, rows.row(y, z)));
    workers.eachRow(
        shape,
        () -> {
          Cells.Reader reader = cells.reader(rows);
          float[] row = new float[shape.nx];
          return (y, z) -> {
            reader.read(y, z, row);
            store(fine, y, z, row);
          };
        });
  }

  /** Frees all but the memberships. */
  public void release() {
    state.next = null;
    state.dual = null;
    state.cost = null;
    state.links = null;
  }

  /** One iteration, with this weight of exclusivity. */
  public void iterate(float tau) {
    if (state.next == null) {
      // Only the coarse start needed the conductance, so its memory is free for the second buffer.
      state.next =
          binary ? new Field[1] : Arrays.copyOf(Field.zeros(fields - 1, shape, workers), fields);
      state.next[fields - 1] = conductance;
      conductance = null;
    }
    int pieces = (int) ((state.size + Sweep.LENGTH - 1) / Sweep.LENGTH);
    double[][] probes = new double[pieces][];
    workers.each(
        pieces,
        state.size,
        () -> {
          Sweep sweep = sweeps.computeIfAbsent(Thread.currentThread(), thread -> new Sweep(state));
          return piece -> {
            long from = (long) piece * Sweep.LENGTH;
            sweep.run(from, tau / weights.theta);
            if (isProbed(piece, pieces)) probes[piece] = sweep.probe(from);
          };
        });
    state.swap();
    pin();
    double change = 0;
    double length = 0;
    for (double[] probe : probes) {
      if (probe == null) continue;
      change += probe[0];
      length += probe[1];
    }
    record(change, length);
  }
}
