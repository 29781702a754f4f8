package org.adaptiveseg.solver.admm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.Search;

/**
 * The voxels that lie in no class firmly, which are mostly those at outlines. They are packed
 * together and take the same steps as in a full sweep, while all others keep their values.
 */
final class NarrowBand {
  /** A voxel whose greatest membership is less is in the band. */
  private static final float FIRM = 0.85f;

  /** A packed voxel costs about three times as much, so a wider band would save nothing. */
  private static final double WIDEST = 0.25;

  /** In voxels: the band is hardly thicker than this. */
  private static final double THICKEST = 8;

  /** The stretches that a thread searches at once. The first of each tells the band's width. */
  private static final int GROUP = 16;

  private final AdmmState state;
  private final Workers workers;
  private final PackedField valid;
  private final long[] strides;
  private final List<Pack> packs = new ArrayList<>();
  private final Map<Thread, Runner> runners = new ConcurrentHashMap<>();

  private NarrowBand(AdmmState state, Workers workers) {
    this.state = state;
    this.workers = workers;
    valid = state.domain.validField(workers);
    strides = new Links(state.v.shape, null).strides;
  }

  /** Null if it would be too wide. */
  static NarrowBand of(AdmmState state, Workers workers) {
    NarrowBand band = new NarrowBand(state, workers);
    int[][] sample = band.search(1);
    double sampled =
        Math.min((double) state.v.shape.voxels(), (double) sample.length * Links.LENGTH);
    if (Arrays.stream(sample).mapToInt(found -> found.length).sum() > WIDEST * sampled) return null;
    int[][] groups = band.search(GROUP);
    int[] all = new int[Arrays.stream(groups).mapToInt(found -> found.length).sum()];
    for (int i = 0, at = 0; i < groups.length; at += groups[i++].length)
      System.arraycopy(groups[i], 0, all, at, groups[i].length);
    band.packs.addAll(
        workers.map(Links.stretches(all.length), i -> band.new Pack(all, i * Links.LENGTH)));
    return band;
  }

  /** For each group, the band's voxels in as many of its stretches. */
  private int[][] search(int stretches) {
    long voxels = state.v.shape.voxels();
    int[][] groups = new int[(Links.stretches(voxels) - 1) / GROUP + 1][];
    workers.each(
        groups.length,
        voxels * stretches / GROUP,
        () -> {
          float[][] rows = new float[3][Links.LENGTH];
          int[] found = new int[stretches * Links.LENGTH + 1];
          return group -> {
            int count = 0;
            for (long i = 0, from = (long) group * GROUP * Links.LENGTH;
                i < stretches && from < voxels;
                i++, from += Links.LENGTH)
              count =
                  keepAbove(
                      doubts(from, rows),
                      (int) from,
                      (int) Math.min(Links.LENGTH, voxels - from),
                      found,
                      count);
            groups[group] = Arrays.copyOf(found, count);
          };
        });
    return groups;
  }

  /**
   * How far each voxel's greatest membership lies below {@link #FIRM}; 0 where it does not count.
   */
  private float[] doubts(long from, float[][] rows) {
    float[] least = rows[0];
    float[] first = rows[1];
    Rows.fill(FIRM - 1, first);
    Rows.fill(1, least);
    for (int k = 0; k < state.v.layers; k++) {
      Rows.add(1, state.v.load(k, from, rows[2]), first);
      Rows.affine(rows[2], -1, FIRM, rows[2]);
      Rows.min(rows[2], least);
    }
    Rows.min(first, least);
    if (valid != null) Rows.multiply(least, valid.load(0, from, first), least);
    return least;
  }

  /** Appends the places of the positive values, and returns the new count. */
  private static int keepAbove(float[] values, int from, int length, int[] places, int count) {
    int end = count;
    for (int i = 0; i < length; i++) {
      places[end] = from + i;
      // The bits of a positive float are a positive number. A branch would often be mispredicted.
      end += (int) (-(long) Float.floatToRawIntBits(values[i]) >>> 63);
    }
    return end;
  }

  /** Takes one iteration, and returns how many voxels' worth the outlines moved. */
  double iterate(float exclusion) {
    long voxels = (long) packs.size() * Links.LENGTH;
    workers.each(
        packs.size(),
        voxels,
        () -> {
          Runner runner = runners.computeIfAbsent(Thread.currentThread(), thread -> new Runner());
          return i -> runner.step(packs.get(i), exclusion);
        });
    // The new values are held back until all neighbours have read the old ones.
    workers.each(packs.size(), voxels, () -> i -> packs.get(i).release());
    return packs.stream().mapToDouble(pack -> pack.change).sum();
  }

  /** In pixels: a bound on the outlines' length, which a sample of a sparse volume can miss. */
  double leastLength() {
    return packs.stream().mapToDouble(pack -> pack.count).sum() / THICKEST;
  }

  /** Puts the duals back, after at least one iteration. */
  void unpack() {
    workers.each(
        packs.size(),
        (long) packs.size() * Links.LENGTH,
        () -> i -> packs.get(i).buffers.storeDuals(state));
  }

  /** One thread's scratch. */
  private final class Runner {
    private final int layers = state.v.layers;
    private final Sweep sweep = new Sweep(layers);
    private final MovementMeter meter = new MovementMeter();
    private final StretchBuffers buffers =
        new StretchBuffers(
            layers, new float[StretchBuffers.rows(layers, strides.length)][Links.LENGTH]);

    void step(Pack pack, float exclusion) {
      if (pack.buffers == null) {
        pack.buffers = new StretchBuffers(buffers);
        pack.buffers.loadState(state, pack);
      }
      pack.buffers.share(buffers);
      pack.buffers.loadLinks(state, strides);
      sweep.run(
          pack.buffers,
          (layer, shift, out) -> pack.load(state.v, layer, shift, out),
          strides,
          exclusion,
          pack.results);
      pack.change = meter.change(sweep.memberships(), pack.results, pack.count);
    }
  }

  /** Some of the band's voxels. The last one is repeated to fill it. */
  private final class Pack implements Voxels {
    final int count;
    final float[][] results = new float[state.v.layers][Links.LENGTH];
    double change;

    /** Null until its first step. */
    StretchBuffers buffers;

    private final int[] indices;

    /** For each axis and direction, the places in the pack that lie at the block's side. */
    private final int[][] atSide = new int[2 * strides.length][];

    Pack(int[] all, int first) {
      count = Math.min(Links.LENGTH, all.length - first);
      indices = Arrays.copyOfRange(all, first, first + Links.LENGTH);
      Arrays.fill(indices, count, indices.length, indices[count - 1]);
      Shape shape = state.v.shape;
      int[] sizes = {shape.nx, shape.ny, shape.nz};
      for (int axis = 0; axis < strides.length; axis++) findSides(axis, sizes[axis]);
    }

    private void findSides(int axis, int size) {
      IntStream.Builder firsts = IntStream.builder();
      IntStream.Builder lasts = IntStream.builder();
      int stride = (int) strides[axis];
      int period = stride * size;
      for (int i = 0, end; i < indices.length; i = end) {
        int start = indices[i] - indices[i] % period;
        end = Search.firstAtLeast(indices, i, (long) start + period);
        for (int j = i; j < end && indices[j] < start + stride; j++) firsts.add(j);
        for (int j = end - 1; j >= i && indices[j] >= start + period - stride; j--) lasts.add(j);
      }
      atSide[2 * axis] = lasts.build().toArray();
      atSide[2 * axis + 1] = firsts.build().toArray();
    }

    @Override
    public float[] load(PackedField field, int layer, long shift, float[] out) {
      field.gatherRising(layer, indices, shift, out);
      return out;
    }

    @Override
    public void store(PackedField field, int layer, float[] values) {
      field.scatterRising(layer, indices, values);
    }

    @Override
    public void restrict(int axis, boolean isBackward, float[] values) {
      Links.scale(state.v.shape, axis, values);
      // The band's own voxels count, and no link starts from one that does not.
      if (valid != null && !isBackward)
        Rows.multiply(values, load(valid, 0, strides[axis], new float[values.length]), values);
      for (int place : atSide[2 * axis + (isBackward ? 1 : 0)]) values[place] = 0;
    }

    void release() {
      for (int k = 0; k < results.length; k++) store(state.v, k, results[k]);
    }
  }
}
