package org.adaptiveseg.core.grid;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/**
 * The large arrays that one run no longer uses. Writing to newly allocated memory costs as much as
 * several iterations of the solver, so the run's next tile reuses these arrays. They are held
 * weakly, so they never raise the memory that a run needs. Thread safe.
 */
public final class ArrayPool {
  /** The most recently returned array is last. */
  private final List<WeakReference<float[]>> idle = new ArrayList<>();

  /** An array with any content, whose length is at least the given one and at most twice that. */
  float[] take(int length) {
    float[] reused = takeIdle(length);
    return reused != null ? reused : new float[length];
  }

  private synchronized float[] takeIdle(int length) {
    idle.removeIf(reference -> reference.get() == null);
    float[] shortest = null;
    int index = -1;
    for (int i = 0; i < idle.size(); i++) {
      float[] array = idle.get(i).get();
      if (array == null || array.length < length || array.length > 2L * length) continue;
      if (shortest == null || array.length <= shortest.length) {
        shortest = array;
        index = i;
      }
    }
    if (index >= 0) idle.remove(index);
    return shortest;
  }

  synchronized void give(float[] array) {
    idle.add(new WeakReference<>(array));
  }
}
