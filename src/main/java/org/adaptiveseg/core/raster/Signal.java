package org.adaptiveseg.core.raster;

import java.util.Locale;

/** What tells the classes apart. Texture and the stains turn the chosen channels into one. */
public enum Signal {
  BRIGHTNESS,
  TEXTURE,

  /** A network finds the objects in the channels as they are. */
  SHAPE,
  HAEMATOXYLIN,
  EOSIN,
  DAB,

  /**
   * Both together, as in nuclei of which some are so brown that their haematoxylin does not show.
   */
  HAEMATOXYLIN_DAB;

  /** The signal that an option names. */
  public static Signal named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  public boolean isStain() {
    return this != BRIGHTNESS && this != TEXTURE && this != SHAPE;
  }

  /** In pixels: how far around a pixel its signal reads, within the plane. */
  public int reach() {
    return this == TEXTURE ? TextureRaster.REACH : 0;
  }

  /** The optical density of this stain in an RGB image, where these values are white. */
  public Raster density(Raster image, double[] white) {
    return new StainRaster(image, new int[] {0, 1, 2}, this).asDensity(white);
  }

  /** Null where the image itself is segmented. */
  Raster of(Raster image, int[] channels) {
    if (isStain()) return new StainRaster(image, channels, this);
    return this == TEXTURE ? new TextureRaster(image, channels) : null;
  }
}
