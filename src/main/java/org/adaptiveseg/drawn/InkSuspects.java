package org.adaptiveseg.drawn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.kernels.Quantiles;

/**
 * The values of a window that may be ink: its black, its white, and those that repeat along a line,
 * which noise does not do.
 */
final class InkSuspects {
  /** A streak is this many equal pixels, {@link #STRIDE} apart. */
  private static final int LENGTH = 5;

  private static final int STRIDE = 4;

  /** Compression moves ink by up to this share of its contrast. */
  private static final float RINGING = 0.15f;

  private final float[] values;
  private float darkestStreak = Float.POSITIVE_INFINITY;
  private float brightestStreak = Float.NEGATIVE_INFINITY;

  /** The majority of the streaks, by Boyer and Moore's vote. */
  private float commonestStreak = Float.NaN;

  private int lead;

  private InkSuspects(float[] values) {
    this.values = values;
  }

  /** The exact values come first. */
  static List<Ink> of(GreyWindow window) {
    InkSuspects suspects = new InkSuspects(window.values);
    int nx = window.box.nx;
    int span = (LENGTH - 1) * STRIDE;
    for (int y = 0; y < window.box.ny; y++) {
      suspects.findStreaks(y * nx, (y + 1) * nx - span, span, STRIDE);
      if (y % span == 0 && y + span < window.box.ny)
        suspects.findStreaks(y * nx, (y + 1) * nx, 1, STRIDE * nx);
    }
    return suspects.list(window);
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

  private List<Ink> list(GreyWindow window) {
    float piledBlack = window.blacks < Blot.LEAST_AREA ? Float.NaN : window.black;
    float piledWhite = window.whites < Blot.LEAST_AREA ? Float.NaN : window.white;
    List<Ink> suspects = new ArrayList<>();
    for (float value :
        new float[] {piledBlack, piledWhite, darkestStreak, brightestStreak, commonestStreak}) {
      boolean listed = !Float.isFinite(value);
      for (Ink other : suspects) listed |= other.matches(value);
      if (!listed) suspects.add(new Ink(value, 0, 0));
    }
    if (suspects.isEmpty()) return suspects;
    float median = median();
    for (float value : new float[] {window.black, window.white}) {
      if (Math.abs(value - median) > 0)
        suspects.add(new Ink(value, RINGING * Math.abs(value - median), 0));
    }
    return suspects;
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
