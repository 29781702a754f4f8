package org.adaptiveseg.io.common;

import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;

/** One series of a file: its pixels and its calibration. */
public final class Picture {
  public final Raster raster;
  public final Scale scale;

  /**
   * Whether the axes had to be guessed, so that a reader which knows the format should be asked.
   */
  public boolean isGuess;

  /** Its place in a plate; empty if it is in none. */
  public String well = "";

  public String field = "";

  /** Marks the axes as a guess, and says why. */
  public Picture guessed(String reason) {
    isGuess = true;
    scale.warnings.add(
        reason
            + ", so it was read as "
            + raster.layout()
            + ". If that is wrong, set 'pages', or open it in Fiji with Bio-Formats.");
    return this;
  }

  public Picture(Raster raster, Scale scale) {
    this.raster = raster;
    this.scale = scale;
  }
}
