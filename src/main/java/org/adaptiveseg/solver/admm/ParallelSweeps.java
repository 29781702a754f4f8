package org.adaptiveseg.solver.admm;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;

/**
 * For any number of threads, which take a run of stretches each. A stretch's new v is held back
 * until its neighbours have read the old one, so the iteration works in place.
 */
final class ParallelSweeps implements SweepOrder {
  /** A few runs per thread even out the threads' speeds. */
  private static final int RUNS_PER_THREAD = 2;

  private final Workers workers;
  private final Map<Thread, Runner> runners = new ConcurrentHashMap<>();

  /**
   * For each run, slots for its first stretches and a ring for the rest. A slot is made when it is
   * first used.
   */
  private float[][][][] held = new float[0][0][][];

  ParallelSweeps(Workers workers) {
    this.workers = workers;
  }

  @Override
  public void run(AdmmState state, float[] exclusions, double[][][] probes) {
    long voxels = state.v.shape.voxels();
    Partition partition = new Partition(state);
    for (int i = 0; i < exclusions.length; i++) {
      float exclusion = exclusions[i];
      double[][] own = probes == null ? null : probes[i];
      if (state.settled != null) state.settled.update();
      workers.each(
          partition.runs, voxels, () -> run -> runner(state).sweep(partition, run, exclusion, own));
      workers.each(partition.runs, voxels, () -> partition::releaseEnds);
      state.hasDual = true;
    }
  }

  private Runner runner(AdmmState state) {
    return runners.computeIfAbsent(Thread.currentThread(), thread -> new Runner(state.v.layers));
  }

  /** The runs over one state, and the stretches that they hold back. */
  private final class Partition {
    final AdmmState state;
    final PackedField valid;
    final int stretches;
    final int runs;

    /**
     * How many stretches away the farthest neighbour lies. This many are held back at each end of a
     * run.
     */
    final int reach;

    Partition(AdmmState state) {
      this.state = state;
      valid = state.domain.validField(workers);
      Shape shape = state.v.shape;
      stretches = Links.stretches(shape.voxels());
      runs = workers.threads() == 1 ? 1 : Math.min(stretches, RUNS_PER_THREAD * workers.threads());
      reach = Links.stretches(shape.nz > 1 ? (long) shape.nx * shape.ny : shape.nx);
      if (held.length < runs || held[0].length <= 2 * reach)
        held = new float[runs][2 * reach + 1][][];
    }

    int first(int run) {
      return (int) ((long) stretches * run / runs);
    }

    float[][] slot(int run, int step) {
      int slot = step < reach ? step : reach + (step - reach) % (reach + 1);
      if (held[run][slot] == null) held[run][slot] = new float[state.v.layers][Links.LENGTH];
      return held[run][slot];
    }

    void releaseEnds(int run) {
      int count = first(run + 1) - first(run);
      for (int step = 0; step < count; step++) {
        if (step < reach || step >= count - reach) release(run, step);
      }
    }

    boolean isLeftOut(int index) {
      return state.settled != null && state.settled.isLeftOut(index);
    }

    void release(int run, int step) {
      if (isLeftOut(first(run) + step)) return;
      for (int k = 0; k < state.v.layers; k++)
        state.v.store(k, (long) (first(run) + step) * Links.LENGTH, slot(run, step)[k]);
    }
  }

  /** One thread's scratch. */
  private final class Runner {

    private final Sweep sweep;
    private final MovementMeter probe = new MovementMeter();
    private final StretchBuffers stretch;

    Runner(int layers) {

      sweep = new Sweep(layers);
      stretch = new StretchBuffers(layers, new float[StretchBuffers.rows(layers, 3)][Links.LENGTH]);
    }

    void sweep(Partition partition, int run, float exclusion, double[][] probes) {
      AdmmState state = partition.state;
      Links links = new Links(state.v.shape, partition.valid);
      int first = partition.first(run);
      for (int index = first; index < partition.first(run + 1); index++) {
        workers.checkCancelled();
        boolean isProbed = probes != null && Admm.isProbed(index, probes.length);
        if (partition.isLeftOut(index)) {
          if (isProbed) probes[index] = new double[2];
        } else {
          stretch.load(state, links, index);
          float[][] results = partition.slot(run, index - first);
          sweep.run(stretch, state.v, links.strides, exclusion, results);
          state.pin(stretch.from, results);
          stretch.storeDuals(state);
          if (state.settled != null) state.settled.note(index, results, stretch.inverse);
          if (isProbed)
            probes[index] =
                probe.measure(state.v.shape, stretch.from, state.v, links.strides, results);
        }
        if (index - first >= 2 * partition.reach)
          partition.release(run, index - first - partition.reach);
      }
    }
  }
}
