package org.adaptiveseg.solver;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.grid.Layers;
import org.adaptiveseg.grid.Scratch;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;

/**
 * For one thread on a plane. Several iterations follow close behind one another and hand their
 * stretches on in the cache, so that the state is read and written once for all of them.
 */
final class Wavefront implements Schedule {
  private static final int AT_ONCE = 4;

  /** On fewer stretches than this many reaches, the scratch would outweigh the state. */
  private static final int LEAST_REACHES = 24;

  private final List<Scratch> scratch = new ArrayList<>();
  private final Workers workers;
  private final Sweep sweep;

  /** How many stretches away the farthest neighbour lies. */
  private final int reach;

  private final Stretch[] stretches;
  private final Ring[] rings = new Ring[AT_ONCE];

  /** Serves this state and coarser ones. */
  Wavefront(State state, Workers workers) {
    this.workers = workers;
    int layers = state.v.layers;
    sweep = new Sweep(layers);
    reach = Links.stretches(state.v.shape.nx);
    stretches = new Stretch[(AT_ONCE - 1) * reach + 1];
    for (int i = 0; i < stretches.length; i++)
      stretches[i] = new Stretch(layers, rows(Stretch.rows(layers, 2)));
    for (int i = 0; i < rings.length; i++) rings[i] = new Ring(layers);
  }

  private float[][] rows(int count) {
    scratch.add(new Scratch(count, Links.LENGTH));
    return scratch.get(scratch.size() - 1).rows;
  }

  @Override
  public void release() {
    for (Scratch rows : scratch) rows.close();
    scratch.clear();
  }

  /** Pins are set between iterations, and longer rows would not stay in the cache. */
  static boolean suits(State state, Workers workers) {
    Shape shape = state.v.shape;
    int reach = Links.stretches(shape.nx);
    return workers.threads() == 1
        && shape.nz == 1
        && reach <= 2
        && Links.stretches(shape.voxels()) >= LEAST_REACHES * reach
        && !state.domain.hasPins();
  }

  @Override
  public void run(State state, int count, float exclusion, double[][][] probes) {
    Links links = new Links(state.v.shape, state.domain.validField(workers));
    int total = Links.stretches(state.v.shape.voxels());
    for (int done = 0; done < count; done += AT_ONCE) {
      int size = Math.min(AT_ONCE, count - done);
      for (int lead = 0; lead < total + size * reach; lead++) {
        workers.checkCancelled();
        if (lead < total) stretches[lead % stretches.length].load(state, links, lead);
        for (int i = 0; i < size; i++) {
          int index = lead - i * reach;
          if (index >= 0 && index < total)
            advance(state, links, i, index, exclusion, probes == null ? null : probes[done + i]);
        }
        store(state, lead - (size - 1) * reach, rings[size - 1], total);
      }
      state.hasDual = true;
    }
  }

  private void advance(
      State state, Links links, int iteration, int index, float exclusion, double[][] probes) {
    Stretch stretch = stretches[index % stretches.length];
    Layers v = iteration == 0 ? state.v : rings[iteration - 1];
    long left = state.v.shape.voxels() - stretch.from;
    float[][] results = rings[iteration].next(index, left);
    sweep.run(stretch, v, links.strides, exclusion, results);
    if (probes != null && Admm.isProbed(index, probes.length))
      probes[index] = sweep.probe(stretch.from, left, v, links.strides, results);
  }

  /** The duals of a stretch that is done; and the v of one whose old v is no longer needed. */
  private void store(State state, int index, Ring last, int total) {
    if (index >= 0 && index < total) stretches[index % stretches.length].storeDuals(state);
    int behind = index - reach;
    for (int k = 0; behind >= 0 && behind < total && k < state.v.layers; k++)
      state.v.store(k, (long) behind * Links.LENGTH, last.slots[behind % last.slots.length][k]);
  }

  /** The last few stretches of v that one iteration gave. */
  private final class Ring implements Layers {
    final float[][][] slots;
    private long size;

    Ring(int layers) {
      slots = new float[2 * reach + 1][][];
      for (int i = 0; i < slots.length; i++) slots[i] = rows(layers);
    }

    /** The place for a stretch, from which on so many voxels are left. */
    float[][] next(int index, long left) {
      size = (long) index * Links.LENGTH + left;
      return slots[index % slots.length];
    }

    @Override
    public float[] load(int layer, long from, float[] out) {
      int index = (int) ((from + (long) slots.length * Links.LENGTH) / Links.LENGTH);
      int offset = (int) (from + (long) (slots.length - index) * Links.LENGTH);
      boolean inside = from >= 0 && from + Links.LENGTH <= size;
      if (offset == 0 && inside) return slots[index % slots.length][layer];
      System.arraycopy(slots[index % slots.length][layer], offset, out, 0, Links.LENGTH - offset);
      System.arraycopy(
          slots[(index + 1) % slots.length][layer], 0, out, Links.LENGTH - offset, offset);
      if (!inside) {
        Links.zero(0, -from, out);
        Links.zero(size - from, Links.LENGTH, out);
      }
      return out;
    }
  }
}
