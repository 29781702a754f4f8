package org.adaptiveseg.io;

import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;

/** One series of a file: its pixels and its calibration. */
public final class Picture {
  public final Raster raster;
  public final Scale scale;

  public Picture(Raster raster, Scale scale) {
    this.raster = raster;
    this.scale = scale;
  }
}
