package org.adaptiveseg.solver;

import java.util.Map;
import java.util.function.IntConsumer;
import org.adaptiveseg.grid.Field;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;

/**
 * Sweeps over all voxels, in place. A stretch's new v is held back until its neighbours have read
 * the old one, so the result is that of Jacobi sweeps however the work is shared and ordered.
 *
 * <p>Several threads take a run of stretches each. A single thread on a plane lets several sweeps
 * follow close behind one another, so that only the first has to wait for memory.
 */
final class Iterations implements AutoCloseable {
  /** A few runs per thread even out the threads' speeds. */
  private static final int RUNS_PER_THREAD = 2;

  private static final int MOST_AT_ONCE = 4;

  private final State state;
  private final Workers workers;
  private final Map<Thread, Sweep> sweeps;
  private final Field valid;
  private final int stretches;
  private final int runs;
  private final int atOnce;

  /** How many stretches away the farthest neighbour lies. */
  private final int reach;

  /** So many stretches at each end of a run wait for the run beside it. */
  private final int waiting;

  /**
   * For each run, or each sweep at once: slots for the first stretches, and a ring for the rest.
   */
  private final Field held;

  /** Each thread's sweep is kept in the map, so that all grids of a solve share its scratch. */
  Iterations(State state, Map<Thread, Sweep> sweeps, Workers workers) {
    this.state = state;
    this.sweeps = sweeps;
    this.workers = workers;
    valid = state.domain.validField(workers);
    Shape shape = state.v.shape;
    stretches = Links.stretches(shape.voxels());
    runs = workers.threads() == 1 ? 1 : Math.min(stretches, RUNS_PER_THREAD * workers.threads());
    atOnce = runs == 1 && shape.nz == 1 && !state.domain.hasPins() ? MOST_AT_ONCE : 1;
    reach = Links.stretches(shape.nz > 1 ? (long) shape.nx * shape.ny : shape.nx);
    waiting = runs == 1 ? 0 : reach;
    int slots = Math.min((stretches + runs - 1) / runs, waiting + reach + 1);
    held = new Field(shape.resized(Links.LENGTH, slots, runs * atOnce), state.v.layers, workers);
  }

  /**
   * Takes some iterations. The exclusion is tau over theta.
   *
   * @param probes null, or for each iteration and stretch the place for {@link Sweep#probe}
   */
  void run(int count, float exclusion, double[][][] probes) {
    long voxels = state.v.shape.voxels();
    for (int done = 0; done < count; done += atOnce) {
      Group group = new Group(done, Math.min(atOnce, count - done), exclusion, probes);
      workers.each(runs, voxels, () -> group);
      if (waiting > 0) workers.each(runs, voxels, () -> this::releaseEnds);
      state.hasDual = true;
      state.pin();
    }
  }

  int stretches() {
    return stretches;
  }

  private int first(int run) {
    return (int) ((long) stretches * run / runs);
  }

  private Sweep ownSweep() {
    Sweep sweep = sweeps.get(Thread.currentThread());
    if (sweep == null) {
      sweep = new Sweep(state.v.layers);
      sweeps.put(Thread.currentThread(), sweep);
    }
    sweep.turnTo(state, valid);
    return sweep;
  }

  private int slot(int step) {
    return step < waiting ? step : waiting + (step - waiting) % (reach + 1);
  }

  /** The iterations that are taken at once. */
  private final class Group implements IntConsumer {
    private final int done;
    private final int size;
    private final float exclusion;
    private final double[][][] probes;

    Group(int done, int size, float exclusion, double[][][] probes) {
      this.done = done;
      this.size = size;
      this.exclusion = exclusion;
      this.probes = probes;
    }

    @Override
    public void accept(int run) {
      Sweep sweep = ownSweep();
      int first = first(run);
      int count = first(run + 1) - first;
      for (int lead = 0; lead < count + 2 * reach * size; lead++) {
        workers.checkCancelled();
        for (int i = 0; i < size; i++) {
          int step = lead - 2 * reach * i;
          if (step >= 0 && step < count) advance(sweep, i, first + step, slot(step), run + i);
          if (step - reach >= waiting && step - reach < count - waiting)
            release(first, step - reach, run + i, sweep.results[0]);
        }
      }
    }

    private void advance(Sweep sweep, int i, int stretch, int slot, int store) {
      long from = (long) stretch * Links.LENGTH;
      sweep.run(from, exclusion, state.hasDual || i > 0);
      if (probes != null && Admm.isProbed(stretch, stretches))
        probes[done + i][stretch] = sweep.probe(from);
      for (int k = 0; k < held.layers; k++) held.write(k, slot, store, sweep.results[k]);
    }
  }

  private void releaseEnds(int run) {
    float[] scratch = ownSweep().results[0];
    int count = first(run + 1) - first(run);
    for (int step = 0; step < count; step++) {
      if (step < waiting || step >= count - waiting) release(first(run), step, run, scratch);
    }
  }

  private void release(int first, int step, int store, float[] scratch) {
    for (int k = 0; k < held.layers; k++)
      state.v.store(
          k, (long) (first + step) * Links.LENGTH, held.read(k, slot(step), store, scratch));
  }

  @Override
  public void close() {
    held.close();
  }
}
