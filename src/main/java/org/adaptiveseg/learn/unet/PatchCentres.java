package org.adaptiveseg.learn.unet;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws the places that patches are cut around: half of them anywhere that is annotated, and half
 * in a class drawn first, so that rare classes are seen.
 */
final class PatchCentres {
  /** The most pixels of each class that are kept to draw from. */
  private static final int KEPT = 8192;

  /** For each class that occurs, pairs of a window's number and a pixel in it. */
  private final List<List<int[]>> places = new ArrayList<>();

  /** The running sum of those classes' pixels. */
  private final List<Long> ends = new ArrayList<>();

  PatchCentres(List<TrainingWindow> windows, int classes) {
    long[] counts = new long[classes];
    List<List<int[]>> kept = new ArrayList<>();
    for (int k = 0; k < classes; k++) kept.add(new ArrayList<>());
    SplittableRandom random = new SplittableRandom(0);
    for (int w = 0; w < windows.size(); w++) {
      TrainingWindow window = windows.get(w);
      for (int i = 0; i < window.weights.length; i++) {
        if (window.weights[i] == 0) continue;
        int k = window.classAt(i, classes);
        // Reservoir sampling.
        long slot = random.nextLong(++counts[k]);
        if (counts[k] <= KEPT) kept.get(k).add(new int[] {w, i});
        else if (slot < KEPT) kept.get(k).set((int) slot, new int[] {w, i});
      }
    }
    long total = 0;
    for (int k = 0; k < classes; k++) {
      if (counts[k] == 0) continue;
      total += counts[k];
      places.add(kept.get(k));
      ends.add(total);
    }
  }

  /** A window's number, and a pixel in it. */
  int[] draw(SplittableRandom random) {
    int k = 0;
    if (random.nextBoolean()) k = random.nextInt(places.size());
    else for (long pixel = random.nextLong(ends.get(ends.size() - 1)); pixel >= ends.get(k); ) k++;
    return places.get(k).get(random.nextInt(places.get(k).size()));
  }
}
