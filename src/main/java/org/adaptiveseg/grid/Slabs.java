package org.adaptiveseg.grid;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Arrays that are no longer in use. Touching fresh memory costs as much as many iterations, so the
 * next tile or image takes these instead. They are held weakly, and so never add to the memory that
 * is needed: any collection may free them.
 */
final class Slabs {
  /** By length; of equals the last one given comes first, as it is likeliest to be in the cache. */
  private static final List<Idle> IDLE = new ArrayList<>();

  private static final class Idle extends WeakReference<float[]> {
    final int length;

    Idle(float[] slab) {
      super(slab);
      length = slab.length;
    }
  }

  private Slabs() {}

  /** An array with any content, and a length between these. */
  static float[] take(int length, int longest) {
    float[] used = takeIdle(length, longest);
    return used != null ? used : new float[length];
  }

  private static synchronized float[] takeIdle(int length, int longest) {
    int place = firstAtLeast(length);
    boolean fits = place < IDLE.size() && IDLE.get(place).length <= longest;
    float[] slab = fits ? IDLE.remove(place).get() : null;
    // A collection frees nearly all of them at once.
    if (slab == null) IDLE.removeIf(idle -> idle.get() == null);
    return slab;
  }

  private static int firstAtLeast(int length) {
    int low = 0;
    for (int high = IDLE.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (IDLE.get(middle).length < length) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  static synchronized void give(float[] slab) {
    IDLE.add(firstAtLeast(slab.length), new Idle(slab));
  }
}
