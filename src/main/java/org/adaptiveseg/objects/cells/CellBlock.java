package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import org.adaptiveseg.core.grid.Shape;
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
    eachRow(
        frame.images.get(ResultImage.OBJECTS),
        0,
        (values, from, to) -> {
          for (int x = 0; x < box.nx; x++) numbers[to + x] = (int) values[from + x];
          outside.clear(to, to + box.nx);
        });
    boolean[] isSplit = new boolean[Keys.MOST_LABELS + 1];
    for (int label : context.settings.get(Keys.OBJECTS)) isSplit[label] = true;
    eachRow(
        frame.images.get(ResultImage.LABELS),
        0,
        (labels, from, to) -> {
          for (int x = 0; x < box.nx; x++) {
            if (labels[from + x] == 0) outside.set(to + x);
            else if (isSplit[(int) labels[from + x]] && numbers[to + x] == 0) dropped.set(to + x);
          }
        });
  }

  /**
   * Is given a row that starts at one index of the values, and at another of the block's arrays.
   */
  private interface RowVisitor {
    void visit(double[] values, int from, int to);
  }

  private void eachRow(Raster raster, int channel, RowVisitor visitor) {
    double[] values = new double[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      raster.read(channel, patch, values);
      for (int j = 0; j < patch.height; j++)
        visitor.visit(values, j * box.nx, index(box.x, patch.y + j, patch.z));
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
    eachRow(
        image,
        channel,
        (values, from, to) -> {
          for (int x = 0; x < box.nx; x++)
            all[to + x] =
                Scene.isMissing(values[from + x]) ? 0 : (float) (values[from + x] - offset);
          all[to - 1] = all[to];
          all[to + box.nx] = all[to + box.nx - 1];
        });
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
        region -> {
          if (region.length >= leastVoxels)
            Arrays.stream(region).forEach(index -> numbers[index] = NOBODY);
        });
  }

  /**
   * Hands over each connected region of some voxels inside the frame, which are cleared, as their
   * indices.
   */
  void forEachRegion(BitSet voxels, Consumer<int[]> action) {
    int[] steps = {1, -1, stride, -stride, stride * shape.ny, -stride * shape.ny};
    int[] region = new int[voxels.cardinality()];
    for (int start = voxels.nextSetBit(0); start >= 0; start = voxels.nextSetBit(start)) {
      int size = 0;
      region[size++] = start;
      voxels.clear(start);
      for (int next = 0; next < size; next++) {
        for (int step : steps) {
          int to = region[next] + step;
          if (to < 0 || !voxels.get(to)) continue;
          voxels.clear(to);
          region[size++] = to;
        }
      }
      action.accept(Arrays.copyOf(region, size));
    }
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
