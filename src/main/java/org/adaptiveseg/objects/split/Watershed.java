package org.adaptiveseg.objects.split;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.kernels.RunLengths;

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

  /**
   * Each neighbour's place, and for the later ones enough more that a level leads to none of them.
   */
  private final int[] ranks;

  private final int[][] depths = new int[3][];
  private int[] path = new int[64];

  private Watershed(Slices space, Basins basins) {
    this.space = space;
    this.basins = basins;
    int count = space.neighbours.length;
    offsets = new int[count];
    layers = new int[count];
    closeness = new float[count];
    ranks = IntStream.range(0, count).map(n -> 2 * n < count ? n : n + PLACES + 1).toArray();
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
    for (int i = 0; i < here.length; i++) {
      if (own[i] > 0 && here[i] == 0) follow(i, here, before);
    }
  }

  /** Marks a way with its peak, or with the negated place where it enters the next slice. */
  private void follow(int start, int[] here, int[] before) {
    int length = 0;
    int at = start;
    int end = 0;
    while (end == 0) {
      if (length == path.length) path = Arrays.copyOf(path, 2 * length);
      path[length++] = at;
      int n = steepest(at);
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
   * The neighbour to go to, or -1 at a peak. On a level the way leads back, so it never circles.
   */
  private int steepest(int at) {
    float depth = Float.intBitsToFloat(depths[1][at]);
    // A slope's bits sort as the slope does. With the neighbour in their last few, one maximum
    // finds both, and needs no branch.
    int best = -1;
    for (int n = 0; n < offsets.length; n++) {
      float slope =
          (Float.intBitsToFloat(Math.max(0, depths[layers[n]][at + offsets[n]])) - depth)
              * closeness[n];
      best = Math.max(best, (Float.floatToRawIntBits(slope) | PLACES) - ranks[n]);
    }
    return best < 0 ? -1 : PLACES - (best & PLACES);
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
      if (here[end] != 0) addPass(here[i], end - 1, offsets.length / 2, here[end]);
      // The later neighbours in other rows come in threes.
      for (int n = offsets.length / 2 + 2; n < offsets.length; n += 3)
        findPasses(here[i], i, end, n, owners[layers[n]]);
    }
  }

  /** Looks along the row of one neighbour, which stands for those on either side of it too. */
  private void findPasses(int basin, int from, int end, int neighbour, int[] others) {
    int offset = offsets[neighbour];
    for (int i = from - 1; i <= end; i++) {
      int other = others[i + offset];
      if (other == basin || other == 0) continue;
      for (int own = Math.max(from, i - 1); own < Math.min(end, i + 2); own++)
        addPass(basin, own, neighbour + i - own, other);
    }
  }

  private void addPass(int basin, int at, int neighbour, int other) {
    int theirs = depths[layers[neighbour]][at + offsets[neighbour]];
    basins.addPass(basin, other, Float.intBitsToFloat(Math.min(depths[1][at], theirs)));
  }
}
