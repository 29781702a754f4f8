package org.adaptiveseg.objects;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;

/**
 * The watershed's basins, and their merging into objects. Two stay apart if a neck lies between
 * them, more readily if each is more elliptic than both together, or if both together are unusually
 * large. All of these are ratios, so no size is needed.
 */
final class Basins {
  /**
   * The evidence that a cut needs, as the share by which a neck is narrower than the lesser part.
   */
  private static final double CUT = 0.11;

  /** Less is the pixel grid's ripple, and is merged before the typical size is taken. */
  private static final double RIPPLE = 0.03;

  private static final double ELLIPTICITY_WEIGHT = 1.5;
  private static final double SIZE_WEIGHT = 0.08;

  /** Between one typical object and two. */
  private static final double PAIR_SIZE = 1.5;

  /** The grid alone makes necks of about this depth in voxels, and at worst of twice as much. */
  private static final double GRID_DEPTH = 0.5;

  /** Very small objects have no deeper necks, so there one of this share counts. */
  private static final double GRID_NECK = 0.06;

  /** What the pieces of a straight bar can gain in ellipticity. */
  private static final double BAR_GAIN = 0.02;

  /** A rod is at least so many times as large as the disc or ball that fits into it. */
  private static final double SLENDER = 2.5;

  private static final class Basin {
    final Moments moments = new Moments();
    float peak;

    /** The depth of the highest pass to each neighbour. */
    Map<Integer, Float> passes = new TreeMap<>();
  }

  private static final class Contact {
    final int first;
    final int second;
    final double evidence;

    Contact(int first, int second, double evidence) {
      this.first = first;
      this.second = second;
      this.evidence = evidence;
    }
  }

  private final Slices space;
  private final BackgroundRegions gaps;
  private final UnionFind merged = new UnionFind();
  private final List<Basin> basins = new ArrayList<>(Collections.singletonList(null));
  private final Map<Integer, Set<Integer>> basinsAtGap = new HashMap<>();
  private double typicalCount;

  Basins(Slices space, BackgroundRegions gaps) {
    this.space = space;
    this.gaps = gaps;
  }

  int addPeak(float depth) {
    Basin basin = new Basin();
    basin.peak = depth;
    basins.add(basin);
    return merged.add();
  }

  void addRun(int basin, int from, int end, int row, int slice) {
    basins.get(basin).moments.addRun(from, end, row, slice);
  }

  void addPass(int first, int second, float depth) {
    Float known = basins.get(first).passes.get(second);
    if (known != null && known >= depth) return;
    basins.get(first).passes.put(second, depth);
    basins.get(second).passes.put(first, depth);
  }

  /** A basin lies beside the gap that this stored value stands for. */
  void addGapContact(int basin, int stored) {
    int gap = gaps.enclosed(stored);
    if (gap > 0) basinsAtGap.computeIfAbsent(gap, unused -> new HashSet<>()).add(basin);
  }

  /** A readiness of 0 leaves the connected parts whole. */
  void merge(double readiness) {
    double cut = CUT / readiness;
    mergeBelow(Math.min(RIPPLE, cut));
    typicalCount =
        SpeckFilter.typical(
            basins.stream()
                .filter(Objects::nonNull)
                .mapToDouble(basin -> basin.moments.count)
                .toArray());
    mergeBelow(cut);
  }

  /**
   * The weakest contacts go first. A merge changes others, which are judged again when their turn
   * comes.
   */
  private void mergeBelow(double cut) {
    PriorityQueue<Contact> queue =
        new PriorityQueue<>((a, b) -> Double.compare(a.evidence, b.evidence));
    do {
      while (!queue.isEmpty()) {
        Contact old = queue.poll();
        int first = merged.root(old.first);
        int second = merged.root(old.second);
        if (first == second) continue;
        double evidence = evidence(first, second);
        if (evidence <= old.evidence) join(first, second);
        else if (evidence <= cut) queue.add(new Contact(first, second, evidence));
      }
      space.checkCancelled();
      for (int first = 1; first < basins.size(); first++) {
        if (basins.get(first) == null) continue;
        for (int second : basins.get(first).passes.keySet()) {
          if (second < first) continue;
          double evidence = evidence(first, second);
          if (evidence <= cut) queue.add(new Contact(first, second, evidence));
        }
      }
    } while (!queue.isEmpty());
  }

  private double evidence(int first, int second) {
    Basin a = basins.get(first);
    Basin b = basins.get(second);
    double lesser = Math.min(a.peak, b.peak);
    double neck = 1 - a.passes.get(second) / lesser;

    Moments both = new Moments();
    both.add(a.moments);
    both.add(b.moments);
    int dimensions = space.dimensions;
    double apart =
        (a.moments.count * a.moments.ellipticity(dimensions)
                + b.moments.count * b.moments.ellipticity(dimensions))
            / both.count;
    double gain = apart - both.ellipticity(dimensions);
    // Shape and size only support a neck: a rod, straight or bent, has none and stays whole.
    boolean rod = gain < BAR_GAIN || isSlender(a) || isSlender(b);
    if (neck < Math.min(GRID_NECK, GRID_DEPTH / lesser) * (rod ? 2 : 1)) return neck - 1;
    double support = ELLIPTICITY_WEIGHT * gain;
    if (typicalCount > 0)
      support +=
          SIZE_WEIGHT
              * Math.max(-1, Math.min(1, StrictMath.log(both.count / typicalCount / PAIR_SIZE)));
    return neck + support;
  }

  private boolean isSlender(Basin basin) {
    double radius = basin.peak * space.finestStep();
    double inscribed = Math.PI * radius * radius * (space.dimensions == 3 ? 4 * radius / 3 : 1);
    return basin.moments.count * space.voxelSize() > SLENDER * inscribed;
  }

  private void join(int first, int second) {
    boolean firstStays = basins.get(first).passes.size() >= basins.get(second).passes.size();
    int kept = firstStays ? first : second;
    int lost = firstStays ? second : first;
    Basin basin = basins.get(kept);
    Basin other = basins.set(lost, null);
    basin.moments.add(other.moments);
    basin.peak = Math.max(basin.peak, other.peak);
    other.passes.forEach(
        (neighbour, depth) -> {
          basins.get(neighbour).passes.remove(lost);
          if (neighbour != kept) addPass(kept, neighbour, depth);
        });
    merged.join(kept, lost);
  }

  int last() {
    return merged.last();
  }

  /** The basin that stands for this one's object; 0 for 0. */
  int objectOf(int basin) {
    return merged.root(basin);
  }

  /** For each gap, the object that encloses it alone; else 0. */
  int[] enclosers() {
    int[] enclosers = new int[gaps.last() + 1];
    basinsAtGap.forEach(
        (gap, beside) -> {
          int one = objectOf(beside.iterator().next());
          if (beside.stream().allMatch(basin -> objectOf(basin) == one)) enclosers[gap] = one;
        });
    return enclosers;
  }
}
