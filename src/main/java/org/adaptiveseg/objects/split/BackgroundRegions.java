package org.adaptiveseg.objects.split;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.kernels.Search;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.geometry.Moments;

/**
 * The connected regions that are not of the class, here called gaps. An enclosed gap is either a
 * hole in an object, or the space between touching objects. The latter has sharp corners, and looks
 * like the background.
 */
public final class BackgroundRegions {
  /** In voxels: a gap up to this width is too small for a test of shape, and counts as a hole. */
  private static final double SHAPELESS = 3.5;

  /**
   * A gap is a hole if its ellipticity, plus {@link #LIKENESS_WEIGHT} times its likeness to the
   * class, exceeds that of a rectangle.
   */
  private static final double HOLE_ELLIPTICITY = 0.95;

  private static final double LIKENESS_WEIGHT = 0.5;

  private static final class Gap {
    final Moments moments = new Moments();
    final double[] sums;

    Gap(int channels) {
      sums = new double[channels];
    }
  }

  private final Slices space;
  private final UnionFind parts = new UnionFind();
  private final BitSet open = new BitSet();
  private final BitSet holes = new BitSet();

  /** The slices that are known to have no enclosed gap. */
  private final BitSet withoutEnclosed = new BitSet();

  /** Fills the store: 0 in the class, and elsewhere the negated number of a part of a gap. */
  public BackgroundRegions(Slices space, ChosenClass chosen, Raster image, SliceStore store)
      throws IOException {
    this.space = space;
    int[] pixels = space.newNumbers();
    int[] before = store.get(-1);
    for (int s = 0; s < space.count; s++) {
      space.checkCancelled();
      chosen.labels.readNumbers(space.patch(s), pixels);
      int[] here = new int[space.length];
      for (int row = 0; row < space.rows; row++) number(pixels, chosen.label, row, s, here, before);
      store.put(s, here);
      before = here;
    }
    describe(chosen, image, store).forEach((root, gap) -> holes.set(root, isHole(gap, chosen)));
  }

  private void number(int[] labels, int label, int row, int slice, int[] here, int[] before) {
    int first = row * space.width;
    int start = space.start(row);
    int x = 0;
    while (x < space.width) {
      int from =
          labels[first + x] == label
              ? RunLengths.runEnd(labels, first + x, first + space.width) - first
              : x;
      x = Search.next(labels, first + from, first + space.width, label) - first;
      if (from == x) return;
      int root = joinAll(0, before, start + from, start + x);
      if (row > 0)
        root = joinAll(root, here, start + from - space.stride, start + x - space.stride);
      if (root == 0) root = parts.add();
      if (space.isAtBorder(from, x, row, slice)) open.set(root);
      Arrays.fill(here, start + from, start + x, -root);
    }
  }

  /** Joins the gaps in a stretch to a root, which may be 0, and returns the root of them all. */
  private int joinAll(int first, int[] numbers, int from, int end) {
    int root = first;
    for (int i = from; i < end; i = RunLengths.runEnd(numbers, i, end)) {
      int other = parts.root(-numbers[i]);
      if (root == 0) root = other;
      if (other == 0 || other == root) continue;
      parts.join(root, other);
      if (open.get(other)) open.set(root);
    }
    return root;
  }

  private Map<Integer, Gap> describe(ChosenClass chosen, Raster image, SliceStore store)
      throws IOException {
    Map<Integer, Gap> gaps = new HashMap<>();
    double[] pixels = space.newPixels();
    for (int s = 0; s < space.count; s++) {
      List<int[]> runs = enclosedRuns(store, s);
      withoutEnclosed.set(s, runs.isEmpty());
      for (int[] run : runs) {
        space.addRun(
            gaps.computeIfAbsent(run[3], root -> new Gap(image.layout().channels)).moments,
            run[0],
            run[1],
            run[2],
            s);
      }
      if (runs.isEmpty()) continue;
      for (int channel : chosen.channels) {
        image.read(channel, space.patch(s), pixels);
        for (int[] run : runs) {
          double[] sums = gaps.get(run[3]).sums;
          for (int x = run[0]; x < run[1]; x++) sums[channel] += pixels[run[2] * space.width + x];
        }
      }
    }
    return gaps;
  }

  /** Each as its start, end, row and root. */
  List<int[]> enclosedRuns(SliceStore store, int slice) throws IOException {
    List<int[]> runs = new ArrayList<>();
    if (withoutEnclosed.get(slice)) return runs;
    int[] here = store.get(slice);
    for (int row = 0; row < space.rows; row++) {
      int start = space.start(row);
      int limit = start + space.width;
      for (int i = Search.nextNegative(here, start, limit), end;
          i < limit;
          i = Search.nextNegative(here, end, limit)) {
        end = RunLengths.runEnd(here, i, limit);
        int root = enclosed(here[i]);
        if (root > 0) runs.add(new int[] {i - start, end - start, row, root});
      }
    }
    return runs;
  }

  /** For each gap, the object that encloses it alone; else 0 or less. */
  int[] enclosers(SliceStore store, SliceStore basinNumbers, Basins basins) throws IOException {
    int[] enclosers = new int[parts.last() + 1];
    for (int s = 0; s < space.count; s++) {
      List<int[]> runs = enclosedRuns(store, s);
      if (runs.isEmpty()) continue;
      int[][] around = {basinNumbers.get(s - 1), basinNumbers.get(s), basinNumbers.get(s + 1)};
      for (int[] shift : space.neighbours) {
        if (shift[0] != 0) continue;
        for (int[] run : runs) {
          int start = space.start(run[2]) + space.offset(shift);
          for (int i = start + run[0]; i < start + run[1]; i++) {
            int object = basins.objectOf(around[shift[2] + 1][i]);
            if (object > 0 && enclosers[run[3]] != object)
              enclosers[run[3]] = enclosers[run[3]] == 0 ? object : -1;
          }
        }
      }
    }
    return enclosers;
  }

  private boolean isHole(Gap gap, ChosenClass chosen) {
    double count = gap.moments.count;
    double likeness = Math.max(0, chosen.likeness(channel -> gap.sums[channel] / count));
    return count <= StrictMath.pow(SHAPELESS, space.dimensions)
        || gap.moments.ellipticity(space.dimensions) + LIKENESS_WEIGHT * likeness
            > HOLE_ELLIPTICITY;
  }

  /** For a stored value, the number of its gap if that is enclosed; else 0. */
  private int enclosed(int stored) {
    int root = stored < 0 ? parts.root(-stored) : 0;
    return open.get(root) ? 0 : root;
  }

  /** Whether a stored value is the class's, or that of a gap that is taken for a hole. */
  boolean isInside(int stored) {
    return stored >= 0 || holes.get(parts.root(-stored));
  }
}
