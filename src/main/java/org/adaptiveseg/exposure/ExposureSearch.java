package org.adaptiveseg.exposure;

import org.adaptiveseg.kernels.Quantiles;

/** Searches for the gain and the offset under which a channel looks most like its reference. */
final class ExposureSearch {
  /**
   * Photon noise grows with the root of the light; texture and a camera's gain scale it in full.
   */
  static final double CAMERA = 0.5;

  /** A specimen that gets brighter or bleaches leaves the camera's own noise as it is. */
  static final double SPECIMEN = 0;

  /** The gains that are tried lie this far apart, in the logarithm. */
  private static final double GAIN_STEP = 0.1;

  private static final int REFINEMENTS = 6;

  private final ChannelAppearance reference;
  private final CellSample cells;
  private final double leastPower;

  /** The median of the cells' means. Gains turn about it, so that they do not move the bulk. */
  private final double pivot;

  /** The least power is {@link #CAMERA} or {@link #SPECIMEN}. */
  ExposureSearch(ChannelAppearance reference, CellSample cells, double leastPower) {
    this.reference = reference;
    this.cells = cells;
    this.leastPower = leastPower;
    pivot = Quantiles.select(cells.means.clone(), cells.size() / 2);
  }

  ChannelAppearance.Fit unchanged() {
    return at(1, pivot);
  }

  /** With this gain, and the offset that takes this value of the reference to the pivot. */
  private ChannelAppearance.Fit at(double gain, double anchor) {
    return reference.new Fit(cells, gain, pivot - gain * anchor, leastPower);
  }

  /** The best gain and offset under which the sample shows different kinds; else unchanged. */
  ChannelAppearance.Fit best(double widestGain) {
    ChannelAppearance.Fit best = unchanged();
    int steps = (int) (StrictMath.log(widestGain) / GAIN_STEP);
    for (int i = -steps; i <= steps; i++) {
      for (double anchor : reference.means()) {
        ChannelAppearance.Fit next = at(StrictMath.exp(i * GAIN_STEP), anchor);
        if (next.showsDifferentKinds()) best = better(best, next);
      }
    }
    best = refined(best);
    if (leastPower == 1) return best;
    // The contrast fixes the gain more exactly, if it follows the gain in full.
    ChannelAppearance.Fit scaled = new ExposureSearch(reference, cells, 1).best(widestGain);
    return scaled.cost < best.cost ? scaled : best;
  }

  private ChannelAppearance.Fit refined(ChannelAppearance.Fit start) {
    ChannelAppearance.Fit best = start;
    for (int round = 0; round < 2 * REFINEMENTS; round++) {
      double size = 1.0 / (1 << (round / 2));
      double gain = best.gain;
      double anchor = (pivot - best.offset) / gain;
      for (int sign = -1; sign <= 1; sign += 2) {
        best = better(best, at(gain * StrictMath.exp(sign * size * GAIN_STEP), anchor));
        best = better(best, at(gain, anchor + sign * size * reference.resolution()));
      }
    }
    return best;
  }

  /** The gain without an offset that is nearest to 1 and explains most cells; else unchanged. */
  ChannelAppearance.Fit nearestGain(double widest) {
    double step =
        Math.min(GAIN_STEP / 4, Math.max(0.002, reference.resolution() / Math.abs(pivot) / 2));
    ChannelAppearance.Fit best = unchanged();
    for (int i = 1; i * step <= StrictMath.log(widest); i++) {
      ChannelAppearance.Fit before = best;
      for (int sign = -1; sign <= 1; sign += 2) {
        double gain = StrictMath.exp(sign * i * step);
        best = better(best, at(gain, pivot / gain));
      }
      if (best == before && best.explained > 0.5) break;
    }
    return best.explained > 0.5 ? best : unchanged();
  }

  private static ChannelAppearance.Fit better(
      ChannelAppearance.Fit first, ChannelAppearance.Fit second) {
    return second.cost < first.cost ? second : first;
  }
}
