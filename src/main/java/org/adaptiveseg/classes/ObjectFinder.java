package org.adaptiveseg.classes;

import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/** Another way to find the objects of a result, which checks it in small windows. */
public interface ObjectFinder {
  /** What it sees in a window. The arrays hold a value for each bin, in scan order. */
  final class View {
    public final Patch bins;

    /** In pixels: the side of a bin. */
    public final double binning;

    public final float[] probabilities;
    public final float[] depths;

    /** With the area in bins. */
    public final ObjectCue.Thresholds thresholds;

    public View(
        Patch bins,
        double binning,
        float[] probabilities,
        float[] depths,
        ObjectCue.Thresholds thresholds) {
      this.bins = bins;
      this.binning = binning;
      this.probabilities = probabilities;
      this.depths = depths;
      this.thresholds = thresholds;
    }
  }

  /** Looks around a place, where the result's objects are about this many pixels wide. */
  View look(Scene scene, Patch place, double width, Settings settings);
}
