package org.adaptiveseg.learn;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.Exposure;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.solver.features.light.ObjectContrast;

/**
 * The intensity range and the guide of each frame of a series: those of one frame, moved by any
 * bleaching.
 */
public final class FrameRanges {
  private final int reference;
  private final IntensityRange range;
  private final SeriesFit fit;

  /**
   * The range is that of the given frame. The fit shows the bleaching; it is null if none is
   * followed.
   */
  public FrameRanges(int frame, IntensityRange range, SeriesFit fit) {
    reference = frame;
    this.range = range;
    this.fit = fit;
  }

  /** Measured on one frame of the fit's scene. */
  public static FrameRanges of(SeriesFit fit, int frame) {
    return new FrameRanges(frame, IntensityRange.of(fit.scene, frame), fit);
  }

  public IntensityRange range(int frame) {
    return isUnchanged(frame) ? range : range.under(exposure(frame));
  }

  /**
   * The guide must move as the range does, because the classifier has learned from both together.
   */
  public ClassParameters guide(int frame) {
    ClassParameters guide = fit.model(reference);
    return isUnchanged(frame)
        ? guide
        : guide.withMap(ObjectContrast.withKnownExposure(exposure(frame).adapt(guide.map), true));
  }

  private boolean isUnchanged(int frame) {
    return fit == null || fit.model(frame) == fit.model(reference);
  }

  private Exposure exposure(int frame) {
    return Exposure.between(fit.model(reference), fit.model(frame));
  }
}
