package org.adaptiveseg.classes.learned;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.exposure.Appearance;
import org.adaptiveseg.exposure.Exposure;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/**
 * The intensity range and the guide of each frame of a series: those of one frame, moved by any
 * bleaching.
 */
public final class FrameRanges {
  private final int reference;
  private final IntensityRange range;
  private final Appearance appearance;

  /** Null if all frames have the same range. */
  private final Exposure[] exposures;

  /** The range and the appearance, which may be null, are those of the given frame. */
  public FrameRanges(
      Scene scene, int frame, IntensityRange range, Appearance appearance, Settings settings) {
    reference = frame;
    this.range = range;
    this.appearance = appearance;
    boolean follows = scene.layout.frames > 1 && appearance != null && settings.get(Keys.DRIFT);
    exposures = follows ? appearance.ofFrames(scene, frame) : null;
  }

  /** Measured on one frame of the scene. */
  static FrameRanges of(Scene scene, int frame, Settings settings) {
    return new FrameRanges(
        scene, frame, IntensityRange.of(scene, frame), Appearance.of(scene, frame), settings);
  }

  public IntensityRange range(int frame) {
    return exposures == null ? range : range.under(exposures[frame]);
  }

  /**
   * The guide must move as the range does, because the classifier has learned from both together.
   */
  ClassParameters guide(SeriesFit fit, int frame) {
    ClassParameters guide = fit.model(exposures == null ? frame : reference);
    return exposures == null || frame == reference
        ? guide
        : guide.withMap(ObjectContrast.withKnownExposure(exposures[frame].adapt(guide.map), true));
  }

  Appearance appearance(int frame) {
    return exposures == null ? appearance : appearance.under(exposures[frame]);
  }
}
