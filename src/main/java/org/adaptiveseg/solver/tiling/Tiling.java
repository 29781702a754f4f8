package org.adaptiveseg.solver.tiling;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.SolverMethod;

/**
 * Cuts a frame into overlapping tiles. They depend on the image alone, unless such a tile does not
 * fit into the memory.
 */
public final class Tiling {

  /** Tiles start on the grid of the widest cells, so that their cells are the whole image's. */
  private static final int GRID = 8;

  private static final int LEAST_CORE = 32;

  /**
   * A plane of more pixels is cut even if it fits: tiles reuse one another's memory, and need not
   * wait for one another.
   */
  private static final int LARGE_PLANE = 1 << 21;

  /** The same for a volume. */
  private static final int LARGE_VOLUME = 1 << 23;

  /**
   * The tile sizes of a large plane and of a large volume, for the usual margin. Long rows are
   * faster to process and to write. They are multiples or divisors of a store's chunks.
   */
  private static final int[] FLAT_CORE = {2048, 512, 1};

  private static final int[] DEEP_CORE = {256, 256, 64};

  /** The header of an array and the reference to it, in floats. */
  private static final int ROW_OVERHEAD = 6;

  /**
   * Where memory forces small tiles on a volume, margins narrow until they cost at most this much
   * work.
   */
  private static final double MOST_WORK = 1.3;

  private final boolean deep;
  private final double[] steps;

  private final boolean mayNarrow;
  private final boolean isLarge;
  private final boolean startsNarrow;

  /** The size of a core when memory allows. */
  private final int[] preferred;

  private final int[] margin = new int[3];
  private final int[] grid = new int[3];
  private final int[] leastCore = new int[3];
  private final double bytesPerVoxel;

  public Tiling(Scene scene, Settings settings, Margin needed, double bytesPerVoxel) {
    this.bytesPerVoxel = bytesPerVoxel;
    deep = scene.deep;

    steps = new double[] {scene.shape.hx, scene.shape.hy, scene.shape.hz};
    mayNarrow = needed.mayNarrow;
    for (int axis = 0; axis < 3; axis++) {
      boolean coupled = axis < 2 || deep;
      grid[axis] = coupled ? CoarseGrid.voxelsPerEdge(GRID, steps[axis]) : 1;
      if (coupled) grid[axis] = Math.max(SolverMethod.of(settings).tileGrid(), grid[axis]);
      margin[axis] = coupled ? roundUp((int) Math.ceil(needed.width / steps[axis]), grid[axis]) : 0;
      leastCore[axis] = roundUp((int) Math.ceil(LEAST_CORE / steps[axis]), grid[axis]);
    }
    preferred = sizeOf(scene.layout.box());
    isLarge =
        SolverMethod.of(settings).isLocal()
            && (long) preferred[0] * preferred[1] * preferred[2]
                > (deep ? LARGE_VOLUME : LARGE_PLANE);
    startsNarrow = isLarge && needed.width <= Margin.USUAL && needed.startsNarrow;
    // Wider margins get larger tiles.
    int factor =
        deep ? (startsNarrow ? 1 : 2) : Integer.highestOneBit(2 * margin[0] - 1) / Margin.USUAL;
    for (int axis = 0; isLarge && axis < (deep ? 3 : 2); axis++)
      preferred[axis] =
          Math.min(preferred[axis], Math.max(1, factor) * (deep ? DEEP_CORE : FLAT_CORE)[axis]);
  }

  /** Along x, y and z: the size of the cores where there is room for them. */
  public int[] preferredCore() {
    return preferred.clone();
  }

  /** Narrows the margins of a large volume's tiles. Returns this tiling. */
  public Tiling forWholeFrames() {
    if (startsNarrow) narrow(GRID);
    return this;
  }

  private void narrow(int reach) {
    for (int axis = 0; axis < 3; axis++)
      margin[axis] =
          Math.min(margin[axis], roundUp((int) Math.ceil(reach / steps[axis]), grid[axis]));
  }

  /** The bytes for the largest tile of an extent, at the preferred size. */
  public double preferredBytes(Box extent) {
    return bytes(preferred, sizeOf(extent));
  }

  /**
   * Narrows the margins if the tiles of this part of a frame would be mostly margin. Returns this
   * tiling.
   */
  public Tiling fittedTo(Box extent, Box frame, long budget) {
    for (int reach = Margin.USUAL / 2;
        mayNarrow
            && reach >= GRID
            && preferredBytes(frame) > (double) budget
            && work(extent, frame, budget) > MOST_WORK;
        reach /= 2) narrow(reach);
    return this;
  }

  /** The voxels that are solved for each that is kept; 1 if the memory forces no cut. */
  private double work(Box extent, Box frame, long budget) {
    List<Box> cores = cores(extent, frame, budget);
    return cores.size() == 1
        ? 1
        : cores.stream().mapToDouble(core -> (double) padded(core, frame).voxels()).sum()
            / (double) extent.voxels();
  }

  private static int roundUp(int value, int step) {
    return (value + step - 1) / step * step;
  }

  /** A core with its margin, within the extent, starting on the extent's grid. */
  public Box padded(Box core, Box extent) {
    Box offGrid =
        new Box(
            core.x - (core.x - extent.x) % grid[0],
            core.y - (core.y - extent.y) % grid[1],
            core.z - (core.z - extent.z) % grid[2],
            1,
            1,
            1);
    return core.with(offGrid).grown(margin[0], margin[1], margin[2]).within(extent);
  }

  /** What the extent takes in one piece. */
  public double bytes(Box extent) {
    int[] size = sizeOf(extent);
    return bytes(size, size);
  }

  private int[] sizeOf(Box extent) {
    return new int[] {extent.nx, extent.ny, deep ? extent.nz : 1};
  }

  private double bytes(int[] core, int[] size) {
    double bytes = bytesPerVoxel;
    for (int axis = 0; axis < 3; axis++) {
      int margins = core[axis] >= size[axis] ? 0 : 2 * core[axis] >= size[axis] ? 1 : 2;
      bytes *=
          Math.min(size[axis], core[axis] + margins * margin[axis])
              + (axis == 0 ? ROW_OVERHEAD : 0);
    }
    return bytes;
  }

  /** The cores, which cover the extent without overlap. */
  public List<Box> cores(Box extent, long budget) {
    return cores(extent, extent, budget);
  }

  /**
   * The same with the largest first, so that the others fit into its arrays. The tiles of a layer
   * stay together: they write to the same pages of a file, which would otherwise be read back from
   * the disk.
   */
  public List<Box> coresInWorkingOrder(Box part, Box extent, long budget) {
    List<Box> cores = cores(part, extent, budget);
    cores.sort(
        Comparator.<Box>comparingInt(core -> -padded(core, extent).nz)
            .thenComparingInt(core -> core.z)
            .thenComparingLong(core -> -padded(core, extent).voxels()));
    return cores;
  }

  /** The cores of a part of a frame, whose margins reach beyond it. */
  public List<Box> cores(Box extent, Box frame, long budget) {
    return extent.cut(coreSize(sizeOf(extent), sizeOf(frame), budget));
  }

  /**
   * Cuts the axis on which margins waste least, until a tile fits. X is cut last, as long rows are
   * faster.
   */
  private int[] coreSize(int[] extent, int[] frame, long budget) {
    int[] size =
        IntStream.range(0, 3).map(axis -> Math.min(extent[axis], preferred[axis])).toArray();
    int[] core = size.clone();
    int[] parts = {1, 1, 1};
    while (bytes(core, frame) > budget) {
      int cut = -1;
      double roomiest = 0;
      for (int axis = 0; axis < 3; axis++) {
        double room = core[axis] / (double) Math.max(1, margin[axis]) * (axis == 0 ? 0.6 : 1);
        if (core[axis] > leastCore[axis] && room > roomiest) {
          cut = axis;
          roomiest = room;
        }
      }
      if (cut < 0) throw Memory.shortage(bytes(core, frame), budget, "even one tile");
      parts[cut]++;
      core[cut] =
          Math.max(leastCore[cut], roundUp((size[cut] + parts[cut] - 1) / parts[cut], grid[cut]));
    }
    return core;
  }
}
