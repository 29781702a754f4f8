package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.Layers;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;

/**
 * For one thread on a plane. Several iterations follow close behind one another and hand their
 * stretches on in the cache, so that the state is read and written once for all of them.
 */
final class WavefrontSweeps implements SweepOrder {
  private static final int AT_ONCE = 4;

  /**
   * With fewer stretches than this multiple of {@link #reach}, the scratch arrays would be larger
   * than the state.
   */
  private static final int LEAST_REACHES = 24;

  private final Workers workers;
  private final Sweep sweep;
  private final MovementMeter probe;

  /** How many stretches away the farthest neighbour lies. */
  private final int reach;

  private final StretchBuffers[] stretches;

  /** The v that each iteration reads. */
  private final Ring[] rings = new Ring[AT_ONCE];

  private final float[][] last;

  /** Serves this state and coarser ones. */
  WavefrontSweeps(AdmmState state, Workers workers) {
    this.workers = workers;
    int layers = state.v.layers;
    sweep = new Sweep(layers);
    probe = new MovementMeter();
    last = rows(layers);
    reach = Links.stretches(state.v.shape.nx);
    stretches = new StretchBuffers[(AT_ONCE - 1) * reach + 1];
    for (int i = 0; i < stretches.length; i++)
      stretches[i] = new StretchBuffers(layers, rows(StretchBuffers.rows(layers, 2)));
    for (int i = 0; i < rings.length; i++) rings[i] = new Ring(layers);
  }

  private static float[][] rows(int count) {
    return new float[count][Links.LENGTH];
  }

  /**
   * Not with pins, which must be set between iterations, nor with rows too long to stay in the
   * cache.
   */
  static boolean suits(AdmmState state, Workers workers) {
    Shape shape = state.v.shape;
    int reach = Links.stretches(shape.nx);
    return workers.threads() == 1
        && shape.nz == 1
        && reach <= 2
        && Links.stretches(shape.voxels()) >= LEAST_REACHES * reach
        && !state.domain.hasPins();
  }

  @Override
  public void run(AdmmState state, float[] exclusions, double[][][] probes) {
    Links links = new Links(state.v.shape, state.domain.validField(workers));
    int total = Links.stretches(state.v.shape.voxels());
    for (int done = 0; done < exclusions.length; done += AT_ONCE) {
      int size = Math.min(AT_ONCE, exclusions.length - done);
      for (int lead = 0; lead < total + size * reach; lead++) {
        workers.checkCancelled();
        if (lead < total) load(state, lead);
        for (int i = 0; i < size; i++) {
          int index = lead - (i + 1) * reach;
          if (index < 0 || index >= total) continue;
          StretchBuffers stretch = stretches[index % stretches.length];
          float[][] results = i + 1 < size ? rings[i + 1].slot(index) : last;
          if (i == 0) stretch.load(state, links, index);
          sweep.run(stretch, rings[i], links.strides, exclusions[done + i], results);
          if (probes != null && Admm.isProbed(index, total))
            probes[done + i][index] =
                probe.measure(state.v.shape, stretch.from, rings[i], links.strides, results);
          if (i + 1 == size) store(state, stretch);
        }
      }
      state.hasDual = true;
    }
  }

  private void load(AdmmState state, int index) {
    for (int k = 0; k < last.length; k++)
      state.v.load(k, (long) index * Links.LENGTH, rings[0].slot(index)[k]);
  }

  private void store(AdmmState state, StretchBuffers stretch) {
    stretch.storeDuals(state);
    for (int k = 0; k < last.length; k++) state.v.store(k, stretch.from, last[k]);
  }

  /** The last few stretches of v. */
  private final class Ring implements Layers {
    private final float[][][] slots = new float[2 * reach + 1][][];

    Ring(int layers) {
      for (int i = 0; i < slots.length; i++) slots[i] = rows(layers);
    }

    float[][] slot(int index) {
      return slots[index % slots.length];
    }

    @Override
    public float[] load(int layer, long from, float[] out) {
      long at = from + (long) slots.length * Links.LENGTH;
      int index = (int) (at / Links.LENGTH);
      int offset = (int) (at % Links.LENGTH);
      if (offset == 0) return slot(index)[layer];
      System.arraycopy(slot(index)[layer], offset, out, 0, Links.LENGTH - offset);
      System.arraycopy(slot(index + 1)[layer], 0, out, Links.LENGTH - offset, offset);
      return out;
    }
  }
}
