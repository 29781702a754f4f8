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
  private static final List<WeakReference<float[]>> IDLE = new ArrayList<>();

  private Slabs() {}

  /** An array with any content, and a length between these. */
  static float[] take(int length, int longest) {
    float[] used = takeIdle(length, longest);
    return used != null ? used : new float[length];
  }

  private static synchronized float[] takeIdle(int length, int longest) {
    float[] best = null;
    int place = -1;
    for (int i = IDLE.size() - 1; i >= 0 && (best == null || best.length > length); i--) {
      float[] slab = IDLE.get(i).get();
      if (slab == null) {
        IDLE.remove(i);
        place--;
      } else if (slab.length >= length && slab.length <= (best == null ? longest : best.length)) {
        best = slab;
        place = i;
      }
    }
    if (best != null) IDLE.remove(place);
    return best;
  }

  static synchronized void give(float[] slab) {
    IDLE.add(new WeakReference<>(slab));
  }
}
