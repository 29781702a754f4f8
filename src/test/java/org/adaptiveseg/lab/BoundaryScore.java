package org.adaptiveseg.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Boundary precision and recall as the Berkeley benchmark counts them: pixels match one to one
 * within 0.75% of the diagonal. A found pixel is right if it matches any person's boundary, and
 * recall is summed over all people.
 */
public final class BoundaryScore {
  private static final double TOLERANCE = 0.0075;

  private long right;
  private long found;
  private long recalled;
  private long drawn;

  public void add(int[] labels, List<int[]> truths, int width) {
    int[] ours = boundary(labels, width);
    boolean[] matched = new boolean[ours.length];
    int[] indexAt = new int[labels.length];
    Arrays.fill(indexAt, -1);
    for (int i = 0; i < ours.length; i++) indexAt[ours[i]] = i;
    long hits = 0;
    long total = 0;
    for (int[] truth : truths) {
      int[] theirs = boundary(truth, width);
      int[] partner = match(candidates(theirs, indexAt, width), ours.length);
      total += theirs.length;
      for (int i = 0; i < ours.length; i++) {
        if (partner[i] < 0) continue;
        matched[i] = true;
        hits++;
      }
    }
    synchronized (this) {
      right += IntStream.range(0, ours.length).filter(i -> matched[i]).count();
      found += ours.length;
      recalled += hits;
      drawn += total;
    }
  }

  public double precision() {
    return right / (double) Math.max(found, 1);
  }

  public double recall() {
    return recalled / (double) Math.max(drawn, 1);
  }

  public double measure() {
    return 2 * precision() * recall() / Math.max(precision() + recall(), 1e-12);
  }

  private static int[] boundary(int[] labels, int width) {
    return IntStream.range(0, labels.length)
        .filter(
            i ->
                (i % width + 1 < width && labels[i] != labels[i + 1])
                    || (i + width < labels.length && labels[i] != labels[i + width]))
        .toArray();
  }

  /** For each of their pixels, ours within the tolerance, nearest first. */
  private static int[][] candidates(int[] theirs, int[] indexAt, int width) {
    int height = indexAt.length / width;
    double radius = TOLERANCE * Math.hypot(width, height);
    List<int[]> offsets = new ArrayList<>();
    for (int dy = (int) -radius; dy <= radius; dy++) {
      for (int dx = (int) -radius; dx <= radius; dx++) {
        if (Math.hypot(dx, dy) <= radius) offsets.add(new int[] {dx, dy});
      }
    }
    offsets.sort(Comparator.comparingInt(offset -> offset[0] * offset[0] + offset[1] * offset[1]));
    int[][] candidates = new int[theirs.length][];
    int[] near = new int[offsets.size()];
    for (int i = 0; i < theirs.length; i++) {
      int count = 0;
      for (int[] offset : offsets) {
        int x = theirs[i] % width + offset[0];
        int y = theirs[i] / width + offset[1];
        if (x >= 0 && x < width && y >= 0 && y < height && indexAt[y * width + x] >= 0)
          near[count++] = indexAt[y * width + x];
      }
      candidates[i] = Arrays.copyOf(near, count);
    }
    return candidates;
  }

  /** A maximum matching, by breadth-first augmenting paths. Returns the partner of each of ours. */
  private static int[] match(int[][] candidates, int size) {
    int[] partner = new int[size];
    int[] own = new int[candidates.length];
    int[] reachedFrom = new int[size];
    int[] seen = new int[size];
    int[] queue = new int[candidates.length];
    Arrays.fill(partner, -1);
    Arrays.fill(own, -1);
    int search = 1;
    for (int start = 0; start < candidates.length; start++) {
      int free = -1;
      int end = 0;
      queue[end++] = start;
      for (int at = 0; at < end && free < 0; at++) {
        for (int next : candidates[queue[at]]) {
          if (seen[next] == search) continue;
          seen[next] = search;
          reachedFrom[next] = queue[at];
          if (partner[next] < 0) {
            free = next;
            break;
          }
          queue[end++] = partner[next];
        }
      }
      // What a failed search has seen stays a dead end until the matching changes.
      if (free >= 0) search++;
      while (free >= 0) {
        int from = reachedFrom[free];
        int released = own[from];
        own[from] = free;
        partner[free] = from;
        free = released;
      }
    }
    return partner;
  }
}
