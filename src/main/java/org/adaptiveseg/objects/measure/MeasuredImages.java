package org.adaptiveseg.objects.measure;

import org.adaptiveseg.core.raster.Raster;

/** The images that objects are measured in. */
public final class MeasuredImages {
  public final Raster image;
  public final Raster labels;

  /** These three may be null. */
  public final Raster objects;

  public final Raster cells;
  final Raster stain;

  public MeasuredImages(Raster image, Raster stain, Raster labels, Raster objects, Raster cells) {
    this.image = image;
    this.stain = stain;
    this.labels = labels;
    this.objects = objects;
    this.cells = cells;
  }
}
