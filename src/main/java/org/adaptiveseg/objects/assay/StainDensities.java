package org.adaptiveseg.objects.assay;

import java.util.Arrays;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.core.raster.Signal;

/**
 * The optical density of one stain, to the base 10, against the white of the image itself: its
 * palest places, in each colour.
 */
final class StainDensities implements Raster {
  /** This share of the image is darker than its white. */
  private static final double WHITE_SHARE = 0.97;

  private final Scene scene;
  private final Signal stain;

  /** White is measured at the first read, since the driver of a cluster reads no pixels. */
  private Raster densities;

  StainDensities(Scene scene, Signal stain) {
    this.scene = scene;
    this.stain = stain;
  }

  private synchronized Raster densities() {
    if (densities == null) {
      double[] white = new double[3];
      Arrays.setAll(
          white,
          c ->
              IntensityRange.of(
                      scene.showing(Planes.channel(scene.image, c)), 0, new double[] {WHITE_SHARE})
                  .medians()[0]);
      densities = stain.density(scene.image, white);
    }
    return densities;
  }

  @Override
  public Layout layout() {
    return scene.image.layout().withChannels(1);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    densities().read(channel, patch, out);
  }
}
