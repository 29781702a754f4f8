package org.adaptiveseg.objects.split;

import java.io.IOException;
import java.util.Arrays;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.kernels.Search;

/**
 * The watershed of the distance transform: each voxel gets the number of the peak that its steepest
 * path leads to. Slices are visited forward and then backward. A path that leaves for the next
 * slice is noted in the first pass, and resolved in the second.
 */
final class Watershed {
  /** The bits that hold a neighbour's place. */
  private static final int PLACES = 31;

  private final Slices space;
  private final Basins basins;
  private final int[] offsets;
  private final int[] layers;
  private final float[] closeness;

  private final int[][] depths = new int[3][];
  private final Passes passes = new Passes();

  /** For each voxel of the slice, the neighbour to go to. */
  private final byte[] ways;

  /** For each voxel of a run: see {@link #raiseSlopes}. */
  private final int[] slopes;

  private int[] path = new int[64];

  private Watershed(Slices space, Basins basins) {
    this.space = space;
    this.basins = basins;
    int count = space.neighbours.length;
    ways = new byte[space.length];
    offsets = new int[count];
    layers = new int[count];
    closeness = new float[count];
    slopes = new int[space.width];
    for (int n = 0; n < count; n++) {
      int[] shift = space.neighbours[n];
      offsets[n] = space.offset(shift);
      layers[n] = shift[2] + 1;
      closeness[n] = (float) (space.grid.finestStep() / space.distance(shift));
    }
  }

  /** Fills the second store with the basins' numbers, and tells the basins of their voxels. */
  static void run(Slices space, SliceStore depths, SliceStore numbers, Basins basins)
      throws IOException {
    Watershed watershed = new Watershed(space, basins);
    watershed.forward(depths, numbers);
    watershed.back(depths, numbers);
    watershed.passes.copyTo(basins);
  }

  private void forward(SliceStore stored, SliceStore numbers) throws IOException {
    depths[1] = stored.get(-1);
    depths[2] = stored.get(0);
    int[] before = numbers.get(-1);
    for (int s = 0; s < space.count; s++) {
      System.arraycopy(depths, 1, depths, 0, 2);
      depths[2] = stored.get(s + 1);
      int[] here = new int[space.length];
      followAll(here, before);
      numbers.put(s, here);
      before = here;
    }
  }

  private void followAll(int[] here, int[] before) {
    int[] own = depths[1];
    for (int i = Search.nextPositive(own, 0, own.length), end;
        i < own.length;
        i = Search.nextPositive(own, end, own.length)) {
      end = Search.nextNotPositive(own, i, own.length);
      findWays(i, end);
    }
    for (int i = Search.nextPositive(own, 0, own.length), end;
        i < own.length;
        i = Search.nextPositive(own, end, own.length)) {
      end = Search.nextNotPositive(own, i, own.length);
      for (int at = i; at < end; at++) {
        if (here[at] == 0) follow(at, here, before);
      }
    }
  }

  /** For a run of voxels, one pair of opposite neighbours after the other. */
  private void findWays(int from, int end) {
    Arrays.fill(slopes, 0, end - from, -1);
    for (int n = 0; n < offsets.length / 2; n++) raiseSlopes(n, from, end - from);
    for (int at = from; at < end; at++) ways[at] = (byte) steepest(at, slopes[at - from]);
  }

  /** Marks a way with its peak, or with the negated place where it enters the next slice. */
  private void follow(int start, int[] here, int[] before) {
    int length = 0;
    int at = start;
    int end = 0;
    while (end == 0) {
      if (length == path.length) path = Arrays.copyOf(path, 2 * length);
      path[length++] = at;
      int n = ways[at];
      if (n < 0) {
        end = basins.addPeak(Float.intBitsToFloat(depths[1][at]));
      } else if (layers[n] == 2) {
        end = -(at + offsets[n]);
      } else {
        at += offsets[n];
        if (layers[n] == 0 && before[at] > 0) {
          end = before[at];
        } else {
          if (layers[n] == 0) at = -before[at];
          end = here[at];
        }
      }
    }
    for (int i = 0; i < length; i++) here[path[i]] = end;
  }

  /**
   * The neighbour of steepest ascent, or -1 at a peak. On a plateau it is an earlier neighbour, so
   * paths have no cycles.
   */
  private int steepest(int at, int best) {
    int earlier = offsets.length / 2;
    if (best > PLACES) {
      int n = PLACES - (best & PLACES);
      int opposite = offsets.length - 1 - n;
      return depthOf(n, at) >= depthOf(opposite, at) ? n : opposite;
    }
    for (int n = 0; n < earlier; n++) {
      if (depthOf(n, at) == depths[1][at]) return n;
    }
    return -1;
  }

  /**
   * Looks at an earlier neighbour and its opposite. Keeps the bits of the steepest slope, which
   * sort as slopes do, with its pair in the last few: so one maximum finds both, and needs no
   * branch.
   */
  private void raiseSlopes(int n, int from, int count) {
    int[] own = depths[1];
    int[] earlier = depths[layers[n]];
    int[] later = depths[2 - layers[n]];
    int behind = from + offsets[n];
    int ahead = from - offsets[n];
    float factor = closeness[n];
    for (int i = 0; i < count; i++) {
      int deeper = Math.max(0, Math.max(earlier[behind + i], later[ahead + i]));
      float slope = (Float.intBitsToFloat(deeper) - Float.intBitsToFloat(own[from + i])) * factor;
      slopes[i] = Math.max(slopes[i], (Float.floatToRawIntBits(slope) | PLACES) - n);
    }
  }

  private int depthOf(int neighbour, int at) {
    return depths[layers[neighbour]][at + offsets[neighbour]];
  }

  private void back(SliceStore stored, SliceStore numbers) throws IOException {
    int[][] owners = {null, numbers.get(space.count), null};
    depths[0] = stored.get(space.count - 1);
    depths[1] = stored.get(space.count);
    for (int s = space.count - 1; s >= 0; s--) {
      System.arraycopy(depths, 0, depths, 1, 2);
      depths[0] = stored.get(s - 1);
      owners[2] = owners[1];
      owners[1] = numbers.get(s);
      lookUp(owners[1], owners[2]);
      numbers.put(s, owners[1]);
      for (int row = 0; row < space.rows; row++) describeRow(owners, row, s);
    }
  }

  private static void lookUp(int[] here, int[] next) {
    for (int i = 0; i < here.length; i++) {
      if (here[i] < 0) here[i] = next[-here[i]];
    }
  }

  private void describeRow(int[][] owners, int row, int slice) {
    int[] here = owners[1];
    int start = space.start(row);
    for (int i = start, end; i < start + space.width; i = end) {
      end = RunLengths.runEnd(here, i, start + space.width);
      if (here[i] == 0) continue;
      basins.addRun(here[i], i - start, end - start, row, slice);
      if (here[end] != 0)
        passes.add(here[i], here[end], Math.min(depths[1][end - 1], depths[1][end]));
      // The later neighbours in other rows come in threes.
      for (int n = offsets.length / 2 + 2; n < offsets.length; n += 3)
        findPasses(here[i], i, end, n, owners[layers[n]]);
    }
  }

  /** Looks along the row of one neighbour, which stands for those on either side of it too. */
  private void findPasses(int basin, int from, int end, int neighbour, int[] others) {
    int offset = offsets[neighbour];
    int[] own = depths[1];
    int[] theirs = depths[layers[neighbour]];
    for (int i = from - 1, next; i <= end; i = next) {
      int other = others[i + offset];
      next = RunLengths.runEnd(others, i + offset, end + 1 + offset) - offset;
      if (other == basin || other == 0) continue;
      int pass = 0;
      for (int j = i; j < next; j++) {
        int beside = Math.max(own[Math.max(from, j - 1)], own[Math.min(end - 1, j + 1)]);
        int deepest = Math.max(beside, own[Math.max(from, Math.min(end - 1, j))]);
        pass = Math.max(pass, Math.min(deepest, theirs[j + offset]));
      }
      passes.add(basin, other, pass);
    }
  }
}
