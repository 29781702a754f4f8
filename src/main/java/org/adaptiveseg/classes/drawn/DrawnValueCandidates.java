package org.adaptiveseg.classes.drawn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * The values of a window that may have been drawn: its darkest, its brightest, and those that
 * repeat along a line, which noise does not do.
 */
final class DrawnValueCandidates {
  /** A streak is this many equal pixels, {@link #STRIDE} apart. */
  private static final int LENGTH = 5;

  private static final int STRIDE = 4;

  /** Compression artefacts change a drawn value by up to this share of its contrast. */
  private static final float RINGING = 0.15f;

  private final float[] values;
  private float darkestStreak = Float.POSITIVE_INFINITY;
  private float brightestStreak = Float.NEGATIVE_INFINITY;

  /** The majority of the streaks, by Boyer and Moore's vote. */
  private float commonestStreak = Float.NaN;

  private int lead;

  private DrawnValueCandidates(float[] values) {
    this.values = values;
  }

  /** The exact values come first. */
  static List<DrawnValue> of(GreyWindow window) {
    DrawnValueCandidates candidates = new DrawnValueCandidates(window.values);
    int nx = window.box.nx;
    int span = (LENGTH - 1) * STRIDE;
    for (int y = 0; y < window.box.ny; y++) {
      candidates.findStreaks(y * nx, (y + 1) * nx - span, span, STRIDE);
      if (y % span == 0 && y + span < window.box.ny)
        candidates.findStreaks(y * nx, (y + 1) * nx, 1, STRIDE * nx);
    }
    return candidates.list(window);
  }

  private void findStreaks(int from, int end, int step, int stride) {
    for (int i = from; i < end; i += step) {
      int equal = 1;
      while (equal < LENGTH && values[i + equal * stride] == values[i]) equal++;
      if (equal == LENGTH) addStreak(values[i]);
    }
  }

  private void addStreak(float value) {
    darkestStreak = Math.min(darkestStreak, value);
    brightestStreak = Math.max(brightestStreak, value);
    if (lead == 0) commonestStreak = value;
    lead += value == commonestStreak ? 1 : -1;
  }

  private List<DrawnValue> list(GreyWindow window) {
    float piledBlack = window.blacks < FlatRegion.LEAST_AREA ? Float.NaN : window.black;
    float piledWhite = window.whites < FlatRegion.LEAST_AREA ? Float.NaN : window.white;
    List<DrawnValue> candidates = new ArrayList<>();
    for (float value :
        new float[] {piledBlack, piledWhite, darkestStreak, brightestStreak, commonestStreak}) {
      boolean listed = !Float.isFinite(value);
      for (DrawnValue other : candidates) listed |= other.matches(value);
      if (!listed) candidates.add(new DrawnValue(value, 0, 0));
    }
    if (candidates.isEmpty()) return candidates;
    float median = median();
    for (float value : new float[] {window.black, window.white}) {
      if (Math.abs(value - median) > 0)
        candidates.add(new DrawnValue(value, RINGING * Math.abs(value - median), 0));
    }
    return candidates;
  }

  private float median() {
    float[] few = Quantiles.thinned(values, Quantiles.ENOUGH);
    int count = 0;
    for (float value : few) {
      if (!Float.isNaN(value)) few[count++] = value;
    }
    return Quantiles.quantile(Arrays.copyOf(few, count), 0.5);
  }
}
