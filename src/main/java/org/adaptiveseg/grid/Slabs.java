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
    // A collection frees nearly all of them at once.
    if (!IDLE.isEmpty() && IDLE.get(0).get() == null) dropFreed();
    int place = bestFit(length, longest);
    return place < 0 ? null : IDLE.remove(place).get();
  }

  private static void dropFreed() {
    IDLE.removeIf(idle -> idle.get() == null);
  }

  /** Of equals, the last one given, which is likeliest to be in the cache. */
  private static int bestFit(int length, int longest) {
    int place = -1;
    int toBeat = longest + 1;
    for (int i = IDLE.size() - 1; i >= 0 && toBeat > length; i--) {
      int own = IDLE.get(i).length;
      if (own < length || own >= toBeat) continue;
      toBeat = own;
      place = i;
    }
    return place;
  }

  static synchronized void give(float[] slab) {
    IDLE.add(new Idle(slab));
  }
}
