package org.adaptiveseg.objects.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectContext;

/**
 * A box of a frame in flat arrays, with its objects. Each plane has a frame of one voxel that is
 * outside, so all voxels inside have their neighbours.
 */
final class CellBlock {
  /** Owns what belongs to no counted object. */
  static final int NOBODY = -1;

  final Box box;
  final Shape shape;
  final int stride;

  /** The objects' numbers, {@link #NOBODY} or 0. */
  final int[] numbers;

  /** The frame, and the voxels with label 0. */
  final BitSet outside = new BitSet();

  private final int frame;

  /** The voxels of the objects' classes that are in no object. */
  private final BitSet dropped = new BitSet();

  CellBlock(ObjectContext context, Frame frame, Box box) {
    this.box = box;
    this.frame = frame.index;
    stride = box.nx + 2;
    shape = context.scene.shape.resized(stride, box.ny + 2, box.nz);
    numbers = new int[(int) shape.voxels()];
    outside.set(0, numbers.length);
    boolean[] isSplit = new boolean[Keys.MOST_LABELS + 1];
    for (int label : context.settings.get(Keys.OBJECTS)) isSplit[label] = true;
    int[] objects = new int[box.bandSize()];
    int[] labels = new int[objects.length];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame.index);
      frame.images.get(ResultImage.OBJECTS).readNumbers(patch, objects);
      frame.images.get(ResultImage.LABELS).readNumbers(patch, labels);
      for (int j = 0; j < patch.height; j++) {
        int to = index(box.x, patch.y + j, patch.z);
        System.arraycopy(objects, j * box.nx, numbers, to, box.nx);
        markRow(labels, j * box.nx, to, isSplit);
      }
    }
  }

  /** The row starts at one index of the labels, and at another of the block's arrays. */
  private void markRow(int[] labels, int from, int to, boolean[] isSplit) {
    for (int x = 0, end; x < box.nx; x = end) {
      end = RunLengths.runEnd(labels, from + x, from + box.nx) - from;
      if (labels[from + x] > 0) outside.clear(to + x, to + end);
      for (int i = to + x; isSplit[labels[from + x]] && i < to + end; i++) {
        if (numbers[i] == 0) dropped.set(i);
      }
    }
  }

  /** Of a voxel of the image. */
  int index(int x, int y, int z) {
    return ((z - box.z) * shape.ny + y - box.y + 1) * stride + x - box.x + 1;
  }

  /**
   * A channel less an offset, so that floats lose no digits. The frame repeats the nearest voxels,
   * and missing values are 0.
   */
  float[] values(Raster image, int channel, double offset) {
    float[] all = new float[numbers.length];
    double[] values = new double[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      image.read(channel, patch, values);
      for (int j = 0; j < patch.height; j++) {
        int to = index(box.x, patch.y + j, patch.z);
        for (int x = 0, from = j * box.nx; x < box.nx; x++)
          all[to + x] = Scene.isMissing(values[from + x]) ? 0 : (float) (values[from + x] - offset);
        all[to - 1] = all[to];
        all[to + box.nx] = all[to + box.nx - 1];
      }
    }
    for (int start = 0; start < all.length; start += stride * shape.ny) {
      System.arraycopy(all, start + stride, all, start, stride);
      System.arraycopy(all, start + box.ny * stride, all, start + (box.ny + 1) * stride, stride);
    }
    return all;
  }

  /**
   * Gives each dropped object of at least this many voxels to {@link #NOBODY}, so that it keeps its
   * surroundings from the others.
   */
  void addRivals(double leastVoxels) {
    forEachRegion(
        dropped,
        runs -> {
          if (runs.stream().mapToInt(run -> run[1] - run[0]).sum() >= leastVoxels)
            runs.forEach(run -> Arrays.fill(numbers, run[0], run[1], NOBODY));
        });
  }

  /**
   * Hands over each connected region of some voxels inside the frame, which are cleared. It comes
   * as runs, each with its first index and its end, and the earliest first.
   */
  void forEachRegion(BitSet voxels, Consumer<List<int[]>> action) {
    int[] steps = {stride, -stride, stride * shape.ny, -stride * shape.ny};
    // A set that is cleared from its end would be searched for its last voxel again and again.
    voxels.set(numbers.length + 1);
    for (int start = voxels.nextSetBit(0);
        start < numbers.length;
        start = voxels.nextSetBit(start)) {
      List<int[]> runs = new ArrayList<>();
      runs.add(takeRun(voxels, start));
      for (int next = 0; next < runs.size(); next++) {
        int[] run = runs.get(next);
        for (int step : steps) {
          if (run[0] + step < 0 || run[0] + step >= numbers.length) continue;
          BitSet beside = voxels.get(run[0] + step, run[1] + step);
          for (int i = beside.nextSetBit(0); i >= 0; i = beside.nextSetBit(beside.nextClearBit(i)))
            runs.add(takeRun(voxels, run[0] + step + i));
        }
      }
      action.accept(runs);
    }
  }

  private static int[] takeRun(BitSet voxels, int at) {
    int[] run = {voxels.previousClearBit(at) + 1, voxels.nextClearBit(at)};
    voxels.clear(run[0], run[1]);
    return run;
  }

  /** Writes the owners in a part of the box. */
  void write(int[] owners, Box core, Canvas canvas) {
    int[] out = new int[core.bandSize()];
    for (int band = 0; band < core.bands(); band++) {
      Patch patch = core.band(band, frame);
      for (int j = 0; j < patch.height; j++) {
        int from = index(core.x, patch.y + j, patch.z);
        for (int x = 0; x < core.nx; x++) out[j * core.nx + x] = Math.max(0, owners[from + x]);
      }
      canvas.writeNumbers(patch, out);
    }
  }

  /**
   * Whether a place in the image lies within some pixels of the box's sides, where objects are cut.
   */
  boolean isAtSide(double x, double y, double pixels) {
    return Math.min(
            Math.min(x - box.x, box.x + box.nx - x), Math.min(y - box.y, box.y + box.ny - y))
        < pixels;
  }
}
