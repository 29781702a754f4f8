package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.measure.CellBackground;

/**
 * Grows a cell from each object of a block into one channel. A path costs its length and the
 * changes of brightness along it, so neighbours meet at a dark seam, a bright membrane or a step
 * (Jones, Carpenter and Golland, CVBIA 2005). A cell ends where it has faded to a share of its own
 * level.
 */
final class CellGrowth implements Propagation.Rule {
  /** A cell ends at this share of the level around its object, over the background. */
  private static final double PERIPHERY = 0.22;

  /**
   * The change of brightness that costs as much as a step of one pixel, as a share of the usual
   * cell's level.
   */
  private static final double CHANGE_PER_STEP = 0.025;

  /**
   * A step costs more where the cell fades, so that a gap holds it back: DARKNESS times the usual
   * level over the value, less DARK_FROM.
   */
  private static final float DARKNESS = 10;

  private static final float DARK_FROM = 1.5f;

  /** In radii of an object: how far a cell with an unstained cytoplasm may reach. */
  private static final double FARTHEST = 4;

  /** Such a cell is kept if this share of its outline is closed. */
  private static final double ENCLOSED = 0.75;

  /**
   * In radii: the least distance from every object of cytoplasm whose own object is not in the
   * image.
   */
  private static final double ORPHAN_DISTANCE = 3;

  /** The number of objects whose distances to their neighbours are measured. */
  private static final int SPACINGS = 200;

  /**
   * A fragment has less than this share of the usual voxels, and starts as late as a path of this
   * many radii.
   */
  private static final double FRAGMENT_SIZE = 0.25;

  private static final double LATE_START = 8;

  /** No step costs more. */
  private static final float DEAREST_STEP = 500;

  private static final int FLOOR_RUN = 16;
  private static final float EDGE = -1;
  private static final int RECENT = 1 << 12;

  private final CellBlock block;
  private final CellBackground levels;
  private final Propagation cells;

  /** The blurred channel, over its floor. */
  private final float[] values;

  private final float[] darkness;

  /** Where each stained cell ends, by its number. */
  private final Map<Integer, Float> ends = new HashMap<>();

  /**
   * The objects that are much smaller than the usual one, such as micronuclei. They start late, so
   * they take no cytoplasm from a cell that they lie in.
   */
  private final Set<Integer> fragments = new HashSet<>();

  private final float lateStart;
  private final float leastLevel;
  private final float usualStep;
  private final float usualLevel;
  private final float perChange;

  /** A small table of the ends that were last asked for, since each voxel asks. */
  private final int[] recentOwners = new int[RECENT];

  private final float[] recentEnds = new float[RECENT];

  CellGrowth(
      CellBlock block,
      Raster image,
      int channel,
      CellBackground levels,
      double usualVoxels,
      Frame frame) {
    this.block = block;
    this.levels = levels;
    Box box = block.box;
    double offset = levels.floor.at(box.x, box.y, box.z);
    float[] sharp = block.values(image, channel, offset);
    values = Blur.gaussian(sharp, block.shape, 1, frame.workers);
    // The blur must not spread a cell beyond a sharp outline.
    float slack = (float) (2 * levels.leastLevel);
    float dim = (float) (levels.usualLevel / 2);
    for (int i = 0; i < values.length; i++) {
      if (values[i] > sharp[i] + slack && sharp[i] < dim) values[i] = sharp[i] + slack;
    }
    subtractFloor(offset);
    leastLevel = levels.isConfluent ? Float.NEGATIVE_INFINITY : (float) levels.leastLevel;
    usualStep = (float) levels.usualStep;
    usualLevel = (float) levels.usualLevel + Float.MIN_NORMAL;
    perChange =
        (float) (1 / (levels.usualStep + CHANGE_PER_STEP * levels.usualLevel + Float.MIN_NORMAL));
    cells = new Propagation(block);
    Rims rims = new Rims(cells, frame.monitor);
    darkness = darkness(rims.edges, sharp);
    rims.levels(values)
        .forEach(
            (number, level) -> {
              if (level[0] <= leastLevel) return;
              // A very bright cell has a halo, and a dim one is still brighter than the haze.
              double own = Math.sqrt(Math.max(0, level[0]) * levels.usualLevel);
              ends.put(
                  number,
                  levels.isConfluent
                      ? leastLevel
                      : (float) Math.min(level[0] / 2, Math.max(leastLevel, PERIPHERY * own)));
            });
    ends.put(
        CellBlock.NOBODY,
        levels.isConfluent
            ? leastLevel
            : (float) Math.max(leastLevel, PERIPHERY * levels.usualLevel));
    Map<Integer, double[]> centres = centres();
    centres.forEach(
        (number, centre) -> {
          if (centre[2] < FRAGMENT_SIZE * usualVoxels
              && !block.isAtSide(centre[0], centre[1], levels.radius)) fragments.add(number);
        });
    lateStart = (float) Math.min(DEAREST_STEP, LATE_START * levels.radius);
    if (levels.isStained) addOrphans(image.layout(), centres.values());
    cells.run(this, frame.monitor);
    dropOpenCells();
    fillHoles();
  }

  /** Each voxel's cell, {@link CellBlock#NOBODY} or 0. */
  int[] owners() {
    return cells.owners;
  }

  /** The floor is so smooth that it is taken as constant along short runs. */
  private void subtractFloor(double offset) {
    Box box = block.box;
    for (int z = box.z; z < box.z + box.nz; z++) {
      for (int y = box.y; y < box.y + box.ny; y++) {
        for (int x = 0; x < box.nx; x += FLOOR_RUN) {
          float level = (float) (levels.floor.at(box.x + x, y, z) - offset);
          int from = block.index(box.x + x, y, z);
          for (int i = Math.min(FLOOR_RUN, box.nx - x) - 1; i >= 0; i--) values[from + i] -= level;
        }
      }
    }
  }

  /** Each object's x and y in the image, and its voxels. */
  private Map<Integer, double[]> centres() {
    Map<Integer, double[]> centres = new HashMap<>();
    int plane = block.stride * block.shape.ny;
    for (int i = 0, next; i < block.numbers.length; i = next) {
      next = RunLengths.runEnd(block.numbers, i, block.numbers.length);
      if (block.numbers[i] <= 0) continue;
      double[] sums = centres.computeIfAbsent(block.numbers[i], number -> new double[3]);
      int row = i % plane / block.stride;
      sums[0] += (next - i) * (i % block.stride + (next - i - 1) / 2.0 - 1 + block.box.x);
      sums[1] += (double) (next - i) * (row - 1 + block.box.y);
      sums[2] += next - i;
    }
    centres.replaceAll(
        (number, sums) -> new double[] {sums[0] / sums[2], sums[1] / sums[2], sums[2]});
    return centres;
  }

  /**
   * Gives nobody the cytoplasm at the image's border that is farther from every object than objects
   * usually are from each other.
   */
  private void addOrphans(Layout image, Collection<double[]> centres) {
    double[] gaps =
        centres.stream()
            .limit(SPACINGS)
            .mapToDouble(own -> nearest(own[0], own[1], centres))
            .toArray();
    double reach =
        Math.max(
            ORPHAN_DISTANCE * levels.radius,
            gaps.length == 0 ? 0 : Quantiles.select(gaps, gaps.length / 2));
    Box box = block.box;
    List<double[]> outer =
        centres.stream()
            .filter(centre -> block.isAtSide(centre[0], centre[1], reach + 1))
            .collect(Collectors.toList());
    double least = Math.max(leastLevel, PERIPHERY * levels.usualLevel);
    for (int y = box.y; y < box.y + box.ny; y++) {
      boolean isBorderRow = y == 0 || y == image.ny - 1;
      for (int x = box.x; x < box.x + box.nx; x += isBorderRow ? 1 : Math.max(1, box.nx - 1)) {
        if (!(isBorderRow || x == 0 || x == image.nx - 1) || nearest(x, y, outer) < reach) continue;
        for (int z = box.z; z < box.z + box.nz; z++) {
          int at = block.index(x, y, z);
          if (block.numbers[at] == 0 && !block.outside.get(at) && values[at] > least)
            block.numbers[at] = CellBlock.NOBODY;
        }
      }
    }
  }

  /** In the finest steps, to a centre that is not at that very place. */
  private double nearest(double x, double y, Collection<double[]> centres) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] centre : centres) {
      double dx = (x - centre[0]) * block.shape.hx;
      double dy = (y - centre[1]) * block.shape.hy;
      if (dx != 0 || dy != 0) least = Math.min(least, dx * dx + dy * dy);
    }
    return Math.sqrt(least);
  }

  /** NaN for an unstained cell. */
  private float endOf(int owner) {
    int slot = owner & (RECENT - 1);
    if (recentOwners[slot] != owner) recentEnds[slot] = ends.getOrDefault(owner, Float.NaN);
    recentOwners[slot] = owner;
    return recentEnds[slot];
  }

  /**
   * For each voxel, what a step of one pixel into it costs more; {@link #EDGE} beside an object.
   */
  private float[] darkness(BitSet edges, float[] out) {
    Rows.clamp(values, usualLevel / 10, usualLevel / DARK_FROM, out);
    Rows.invert(DARKNESS * usualLevel, Float.MIN_NORMAL, out);
    Rows.affine(out, 1, -DARKNESS * DARK_FROM, out);
    Rows.positivePart(out);
    edges.stream().forEach(i -> out[i] = EDGE);
    return out;
  }

  /**
   * Few neighbours are gained, so each is priced without a branch before anything else is asked.
   */
  @Override
  public void spread(int from) {
    int owner = cells.owners[from];
    float[] costs = cells.costs;
    float cost = costs[from];
    float value = values[from];
    float end = endOf(owner);
    float fades = end > 0 ? 1 : 0;
    float late = cost == 0 && fragments.contains(owner) ? lateStart : 0;
    for (int n = 0; n < cells.offsets.length; n++) {
      int to = from + cells.offsets[n];
      if (to < 0 || to >= costs.length) continue;
      float length = cells.lengths[n];
      float change = Rows.positivePart(Math.abs(values[to] - value) - usualStep * length);
      float step =
          darkness[to] == EDGE
              ? length + late
              : length * (1 + fades * darkness[to]) + change * perChange;
      float total = cost + (step < DEAREST_STEP ? step : DEAREST_STEP);
      if (total < costs[to]) enter(from, to, total, end);
    }
  }

  private void enter(int from, int to, float total, float end) {
    boolean isEdge = darkness[to] == EDGE;
    boolean isBarred =
        Float.isNaN(end)
            ? cells.distanceFromSeed(from, to) > FARTHEST * levels.radius || isPastCrest(from, to)
            : values[to] <= leastLevel && values[to] <= end;
    // Beyond its end, a cell still keeps its halo from its dimmer neighbours.
    if (isEdge || !isBarred)
      cells.take(
          from, to, total, values[to] <= end && !isEdge ? CellBlock.NOBODY : cells.owners[from]);
  }

  /** An unstained cell ends on top of its membrane. */
  private boolean isPastCrest(int from, int to) {
    return values[from] > leastLevel
        && darkness[from] != EDGE
        && (values[to] <= leastLevel || values[to] < values[from] - leastLevel / 2);
  }

  /**
   * An unstained cytoplasm is a cell only if membranes close it. Where no cell is stained, so do
   * its neighbours and the image's border.
   */
  private void dropOpenCells() {
    int[] owners = cells.owners;
    int[] steps = {1, -1, block.stride, -block.stride};
    Map<Integer, int[]> outlines = new HashMap<>();
    for (int i = 0; i < owners.length; i++) {
      if (owners[i] <= 0 || !Float.isNaN(endOf(owners[i]))) {
        i = RunLengths.runEnd(owners, i, owners.length) - 1;
        continue;
      }
      for (int step : steps) {
        if (owners[i + step] == owners[i]) continue;
        int[] counts = outlines.computeIfAbsent(owners[i], number -> new int[2]);
        counts[0]++;
        boolean meetsAnother = owners[i + step] != 0 || block.outside.get(i + step);
        if (values[i] > leastLevel || (meetsAnother && !levels.isStained)) counts[1]++;
      }
    }
    outlines.values().removeIf(counts -> counts[1] >= ENCLOSED * counts[0]);
    for (int i = 0; !outlines.isEmpty() && i < owners.length; i++) {
      if (owners[i] > 0 && block.numbers[i] == 0 && outlines.containsKey(owners[i])) owners[i] = 0;
    }
  }

  /** A dark place that one cell surrounds, such as a vacuole, is part of it. */
  private void fillHoles() {
    int[] owners = cells.owners;
    BitSet free = new BitSet();
    for (int i = 0, next; i < owners.length; i = next) {
      next = RunLengths.runEnd(owners, i, owners.length);
      if (owners[i] <= 0) free.set(i, next);
    }
    free.andNot(block.outside);
    block.forEachRegion(
        free,
        runs -> {
          int around = owners[runs.get(0)[0] - 1];
          if (around > 0 && runs.stream().allMatch(run -> liesIn(run, around)))
            runs.forEach(run -> Arrays.fill(owners, run[0], run[1], around));
        });
  }

  /** Whether a run touches no other cell and no border in its plane, and holds no seed. */
  private boolean liesIn(int[] run, int cell) {
    int[] steps = {1, -1, block.stride, -block.stride};
    for (int at = run[0]; at < run[1]; at++) {
      for (int step : steps) {
        int other = cells.owners[at + step];
        if ((other > 0 && other != cell) || block.outside.get(at + step) || block.numbers[at] != 0)
          return false;
      }
    }
    return true;
  }
}
