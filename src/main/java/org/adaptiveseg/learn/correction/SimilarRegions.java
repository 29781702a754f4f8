package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * Relabels the regions that are plainly like a stroke, such as the other dim nuclei. A region must
 * be alike under a wide blur too, which the blurred rim of an object is not.
 */
final class SimilarRegions implements AutoCloseable {
  /** In pixels. */
  private static final double FINE_BLUR = 1.5;

  private static final double WIDE_BLUR = 3.5;

  /** In pixels: a stroke that corrects fewer says too little about other places. */
  private static final int FEWEST_PIXELS = 30;

  /** As a share of the way between two classes: a stroke must lie this far toward its own. */
  private static final double LEAST_SHIFT = 0.15;

  /** The likeness, from -1 to 1, that the inside of a region must have. */
  private static final float PLAIN = 0.33f;

  /** In pixels: how far a region extends from its inside, where it is more alike than not. */
  private static final int RIM = 5;

  /** In pixels: the inside of a region must be more than twice this wide. */
  private static final int HALF_WIDTH = 2;

  /** In units of the noise: differences that are much smaller show no likeness. */
  private static final float NOISE_ALLOWANCE = 0.5f;

  /** A region with more of its border at the stroke's class is a halo. */
  private static final double HALO = 0.35;

  /** In pixels: a stroke with its own class this near on all four sides lies in a hole. */
  private static final int HOLE_RADIUS = 20;

  private final BlockCosts costs;
  private final LabelBlock block;
  private final FeatureBlock fine;
  private final FeatureBlock wide;

  SimilarRegions(BlockCosts costs, LabelBlock block, Workers workers) {
    this.costs = costs;
    this.block = block;
    fine = costs.block.blurred(FINE_BLUR, workers);
    wide = costs.block.blurred(WIDE_BLUR, workers);
  }

  /** Null unless the stroke's features say something about other places. */
  Example exampleOf(Mark mark) {
    int[] counts = mark.countsIn(block.original);
    int from =
        IntStream.range(1, counts.length)
            .filter(label -> label != mark.label)
            .boxed()
            .max(Comparator.comparingInt(label -> counts[label]))
            .get();
    if (counts[from] < FEWEST_PIXELS) from = mark.label;
    if (counts[from] < FEWEST_PIXELS || centre(mark.label) == null) return null;
    float[] features = meanUnder(mark, from, fine);
    if (from == mark.label) return new Example(from, from, features);
    double shift = shiftOf(features, from, mark.label);
    boolean isRim =
        Math.abs(shiftOf(meanUnder(mark, from, wide), from, mark.label) - shift) > shift / 2;
    return shift < LEAST_SHIFT || isRim || fillsHole(mark)
        ? null
        : new Example(from, mark.label, features);
  }

  /**
   * Whether the stroke fills a hole in an object. A hole belongs to the object by position and not
   * by appearance, so it is no example for other places.
   */
  private boolean fillsHole(Mark mark) {
    int[] middle = mark.voxels.get(mark.voxels.size() / 2);
    int voxel = middle[1] * block.shape.nx + middle[0];
    return IntStream.range(0, 4)
        .allMatch(direction -> isNear(voxel, direction, mark.label, HOLE_RADIUS));
  }

  private float[] meanUnder(Mark mark, int label, FeatureBlock source) {
    float[] mean = new float[source.features.layers];
    float[] value = new float[1];
    int count = 0;
    for (int[] voxel : mark.voxels) {
      if (block.original[voxel[1]][voxel[0]] != label) continue;
      for (int f = 0; f < mean.length; f++)
        mean[f] += source.features.load(f, (long) voxel[1] * block.shape.nx + voxel[0], value)[0];
      count++;
    }
    Rows.affine(mean, 1f / count, 0, mean);
    return mean;
  }

  /** Null if the source has no such class. */
  private float[] centre(int label) {
    int k = Arrays.binarySearch(costs.labels(), label);
    return k < 0 ? null : costs.centres[k];
  }

  /** How far some features lie along the way from one class (0) to another (1). */
  private double shiftOf(float[] features, int from, int to) {
    double along = 0;
    for (int f = 0; f < features.length; f++)
      along += (features[f] - centre(from)[f]) * (double) (centre(to)[f] - centre(from)[f]);
    return along / Math.pow(Rows.euclidean(centre(from), centre(to)), 2);
  }

  void apply(List<Example> examples) {
    for (Example example : examples) {
      if (example.from == example.to
          || example.features.length != fine.features.layers
          || centre(example.from) == null) continue;
      List<float[]> rivals = new ArrayList<>(Collections.singletonList(centre(example.from)));
      for (Example other : examples) {
        if (other.to == example.from && other.features.length == example.features.length)
          rivals.add(other.features);
      }
      apply(example, rivals);
    }
  }

  /** The rivals are features that are known to keep their label. */
  private void apply(Example example, List<float[]> rivals) {
    Shape shape = block.shape;
    BitSet inside = new BitSet();
    BitSet alike = new BitSet();
    float[][] rows = new float[fine.features.layers][shape.nx];
    float[][] likeness = new float[2][shape.nx];
    for (int row = 0; row < shape.rows(); row++) {
      likeness(fine, row, example, rivals, rows, likeness[0]);
      likeness(wide, row, example, rivals, rows, likeness[1]);
      for (int x = 0; x < shape.nx; x++) {
        if (block.original[row][x] != example.from || !(likeness[0][x] > 0)) continue;
        alike.set(row * shape.nx + x);
        if (Math.min(likeness[0][x], likeness[1][x]) > PLAIN) inside.set(row * shape.nx + x);
      }
    }
    BitSet regions = inside;
    for (int i = 0; i < HALF_WIDTH; i++) regions = BinaryMorphology.eroded(regions, shape);
    for (int i = 0; i < RIM + HALF_WIDTH; i++) {
      regions = BinaryMorphology.dilated(regions, shape);
      regions.and(alike);
    }
    for (int first = regions.nextSetBit(0); first >= 0; first = regions.nextSetBit(first + 1))
      relabel(first, regions, example.to);
  }

  /**
   * Takes one connected region out of the set, and relabels it unless it is a halo around that
   * class.
   */
  private void relabel(int first, BitSet regions, int label) {
    Shape shape = block.shape;
    List<Integer> region = new ArrayList<>(Collections.singletonList(first));
    // The first voxel has the lowest index, so the others are counted from it.
    BitSet seen = new BitSet();
    seen.set(0);
    int border = 0;
    int touching = 0;
    for (int i = 0; i < region.size(); i++) {
      for (int n = 0; n < 4; n++) {
        int next = BinaryMorphology.neighbour(region.get(i), n, shape);
        if (regions.get(next)) {
          if (!seen.get(next - first)) region.add(next);
          seen.set(next - first);
          continue;
        }
        border++;
        if (isNear(next, n, label, RIM)) touching++;
      }
    }
    for (int i : region) {
      regions.clear(i);
      if (touching <= HALO * border) block.labels[i / shape.nx][i % shape.nx] = (byte) label;
    }
  }

  /** Whether a voxel, or one of the next in a direction, had this label. */
  private boolean isNear(int voxel, int direction, int label, int reach) {
    int at = voxel;
    for (int step = 0; step < reach; step++) {
      if (block.original[at / block.shape.nx][at % block.shape.nx] == label) return true;
      at = BinaryMorphology.neighbour(at, direction, block.shape);
    }
    return false;
  }

  /** From 1 where a row is like the example, to -1 where it is like a rival. */
  private void likeness(
      FeatureBlock source,
      int row,
      Example example,
      List<float[]> rivals,
      float[][] rows,
      float[] out) {
    for (int f = 0; f < rows.length; f++) source.features.read(f, row, 0, rows[f]);
    float[] own = Rows.squaredDistances(rows, example.features, new float[out.length]);
    float[] scratch = new float[out.length];
    Rows.fill(Float.MAX_VALUE, out);
    for (float[] rival : rivals) Rows.min(Rows.squaredDistances(rows, rival, scratch), out);
    Rows.sqrt(own);
    Rows.sqrt(out);
    Rows.mix(1, out, 1, own, scratch);
    Rows.add(-1, own, out);
    Rows.quotient(out, scratch, NOISE_ALLOWANCE * costs.noise.unit, out);
  }

  @Override
  public void close() {
    fine.close();
    wide.close();
  }
}
