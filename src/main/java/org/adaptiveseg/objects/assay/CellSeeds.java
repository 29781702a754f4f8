package org.adaptiveseg.objects.assay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.geometry.VoxelGrid;

/** The objects of one plane or volume in memory, as the seeds that cells and rings grow from. */
final class CellSeeds {
  /** Owns what belongs to no counted object. */
  static final int NOBODY = -1;

  /**
   * What was dropped but has this share of the usual object's size, such as a nucleus at the
   * border, keeps its surroundings from the others.
   */
  private static final double RIVAL_SIZE = 0.25;

  final Shape shape;

  /** The objects' numbers, {@link #NOBODY} or 0. */
  final int[] numbers;

  /** The voxels with label 0. */
  final BitSet outside = new BitSet();

  /** The median object's voxels, and its radius in the finest steps; NaN if there is none. */
  final double usual;

  final double radius;

  private final Box box;
  private final int frame;

  CellSeeds(Scene scene, Box box, int frame, Raster labels, Raster objects, int[] classes) {
    this.box = box;
    this.frame = frame;
    shape = scene.shapeOf(box);
    numbers = new int[(int) box.voxels()];
    read(objects, 0, (index, number) -> numbers[index] = (int) number);
    BitSet split = new BitSet();
    for (int label : classes) split.set(label);
    BitSet dropped = new BitSet();
    read(
        labels,
        0,
        (index, label) -> {
          if (label == 0) outside.set(index);
          if (split.get((int) label) && numbers[index] == 0) dropped.set(index);
        });
    Map<Integer, Integer> sizes = new HashMap<>();
    for (int i = 0, end; i < numbers.length; i = end) {
      end = RunLengths.runEnd(numbers, i, numbers.length);
      if (numbers[i] > 0) sizes.merge(numbers[i], end - i, Integer::sum);
    }
    usual =
        sizes.isEmpty()
            ? Double.NaN
            : Quantiles.select(
                sizes.values().stream().mapToDouble(size -> size).toArray(), sizes.size() / 2);
    VoxelGrid grid = new VoxelGrid(box.nz > 1, new double[] {shape.hx, shape.hy, shape.hz});
    radius = grid.diameter(usual * grid.voxelSize()) / 2;
    forEachRegion(
        dropped,
        region -> {
          if (region.length >= RIVAL_SIZE * usual)
            Arrays.stream(region).forEach(index -> numbers[index] = NOBODY);
        });
  }

  /** Is told of each voxel's place in scan order, and of its value. */
  interface VoxelVisitor {
    void visit(int index, double value);
  }

  void read(Raster raster, int channel, VoxelVisitor visitor) {
    double[] values = new double[box.bandSize()];
    for (int band = 0, index = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      raster.read(channel, patch, values);
      for (int i = 0; i < patch.size(); i++) visitor.visit(index++, values[i]);
    }
  }

  /** Hands over each connected region of some voxels, which are cleared, as their indices. */
  void forEachRegion(BitSet voxels, Consumer<int[]> action) {
    int[] steps = {1, -1, box.nx, -box.nx, box.nx * box.ny, -box.nx * box.ny};
    int[] region = new int[voxels.cardinality()];
    for (int start = voxels.nextSetBit(0); start >= 0; start = voxels.nextSetBit(start)) {
      int size = 0;
      region[size++] = start;
      voxels.clear(start);
      for (int next = 0; next < size; next++) {
        for (int step : steps) {
          int to = region[next] + step;
          boolean wraps = Math.abs(step) == 1 && to / box.nx != region[next] / box.nx;
          if (to < 0 || wraps || !voxels.get(to)) continue;
          voxels.clear(to);
          region[size++] = to;
        }
      }
      action.accept(Arrays.copyOf(region, size));
    }
  }

  /** Each voxel's nearest object and its distance, up to a width in the finest steps. */
  Propagation ring(double width, Monitor monitor) {
    Propagation ring = new Propagation(shape, numbers);
    return ring.run(
        (from, to, length) -> {
          double distance = ring.distanceFromSeed(from, to);
          // The steps are floats, and a width of whole pixels must include its last one.
          return outside.get(to) || distance > width * (1 + 1e-6)
              ? Double.POSITIVE_INFINITY
              : distance;
        },
        monitor);
  }

  void write(int[] owners, Canvas canvas) {
    for (int band = 0, from = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      canvas.writeNumbers(
          patch,
          Arrays.stream(owners, from, from + patch.size())
              .map(owner -> Math.max(0, owner))
              .toArray());
      from += patch.size();
    }
  }
}
