package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.adaptiveseg.core.base.Monitor;

/**
 * The voxels that paths have reached but not yet left, the cheapest first, in Dial's buckets.
 *
 * <p>In that strict order, a large plane would be visited all over at once, and most of the time
 * would go into waiting for memory. So each range of costs is finished section by section. A path
 * that comes from another section may then be late, and takes over the voxels that it reaches more
 * cheaply.
 */
final class Frontier {
  private static final int BUCKETS_PER_UNIT = 2;

  /** The buckets of one range of costs. */
  private static final int RANGE = 128;

  /** A section has 2 to this power of voxels. */
  private static final int SECTION_BITS = 15;

  private final float[] costs;
  private final int sectionBits;
  private final Entries[] buckets = new Entries[RANGE];

  /** For each section, the voxels that are not in the buckets. */
  private final Entries[] waiting;

  /** The sections that have such voxels within the range. */
  private final boolean[] isDue;

  private int section = -1;

  /** The first bucket of the range, and the one that is being emptied. */
  private int first;

  private int level;

  private static final class Entries {
    int[] places = new int[16];
    int size;

    void add(int place) {
      if (size == places.length) places = Arrays.copyOf(places, 2 * size);
      places[size++] = place;
    }
  }

  /** A volume is one section, as its paths would change sections at every few steps. */
  Frontier(float[] costs, boolean isVolume) {
    this.costs = costs;
    sectionBits = isVolume || costs.length >> SECTION_BITS < 2 ? Integer.SIZE - 1 : SECTION_BITS;
    waiting = new Entries[((costs.length - 1) >> sectionBits) + 1];
    isDue = new boolean[waiting.length];
    Arrays.setAll(buckets, i -> new Entries());
    Arrays.setAll(waiting, i -> new Entries());
  }

  private static int bucketOf(float cost) {
    return (int) (cost * BUCKETS_PER_UNIT);
  }

  /** Lowers a voxel's cost. */
  void lower(int at, float cost) {
    float before = costs[at];
    costs[at] = cost;
    int bucket = bucketOf(cost);
    boolean isInRange = bucket < first + RANGE;
    if (isInRange && at >> sectionBits == section) {
      // What is cheaper than the current bucket is marked, as its cost does not tell its bucket.
      buckets[Math.max(level, bucket) - first].add(bucket < level ? ~at : at);
      return;
    }
    isDue[at >> sectionBits] |= isInRange;
    // A voxel with a finite cost beyond the range is waiting already.
    if (before == Float.POSITIVE_INFINITY || bucketOf(before) < first + RANGE)
      waiting[at >> sectionBits].add(at);
  }

  /** Leaves each voxel, which may lower others, until none is left. */
  void drain(IntConsumer leave, Monitor monitor) {
    for (; Arrays.stream(waiting).anyMatch(entries -> entries.size > 0); first += RANGE) {
      Arrays.fill(isDue, true);
      for (section = 0; section < isDue.length; ) {
        monitor.checkCancelled();
        if (isDue[section]) finishSection(leave);
        section += section > 0 && isDue[section - 1] ? -1 : 1;
      }
    }
  }

  private void finishSection(IntConsumer leave) {
    isDue[section] = false;
    Entries own = waiting[section];
    int count = own.size;
    own.size = 0;
    for (int i = 0; i < count; i++) {
      int at = own.places[i];
      int bucket = bucketOf(costs[at]);
      if (bucket >= first + RANGE) own.add(at);
      else if (bucket >= first) buckets[bucket - first].add(at);
      else buckets[0].add(~at);
    }
    for (level = first; level < first + RANGE; level++) empty(buckets[level - first], leave);
  }

  private void empty(Entries bucket, IntConsumer leave) {
    for (int i = 0; i < bucket.size; i++) {
      int at = bucket.places[i];
      // A voxel that was reached more cheaply meanwhile is in an earlier bucket too.
      if (at < 0 || bucketOf(costs[at]) == level) leave.accept(at < 0 ? ~at : at);
    }
    bucket.size = 0;
  }
}
