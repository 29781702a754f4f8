package org.adaptiveseg.objects.spots;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.measure.MeasuredImages;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableColumns;
import org.adaptiveseg.objects.table.TableRow;

/** Finds the spots of one tile, block by block, and gives each its parent. */
public final class SpotFinder {
  private static final int[] FLAT_BLOCK = {512, 512, 1};
  private static final int[] DEEP_BLOCK = {256, 256, 32};

  /**
   * A spot reaches this share of the response of the frame's bright spots. Beside those, fainter
   * peaks are autofluorescence or out of focus.
   */
  private static final double LEAST_SHARE = 0.2;

  private final MeasuredImages images;
  private final Scene scene;
  private final Scale scale;
  private final TableColumns columns;
  private final int channel;
  private final SpotSample sample;
  private final double sensitivity;

  public SpotFinder(
      MeasuredImages images,
      Scene scene,
      Scale scale,
      Settings settings,
      SpotSample sample,
      TableColumns columns) {
    this.images = images;
    this.scene = scene;
    this.scale = scale;
    this.columns = columns;
    channel = settings.get(Keys.SPOTS) - 1;
    sensitivity = settings.get(Keys.SPOT_SENSITIVITY);
    this.sample = sample;
  }

  public void find(Box tile, int frame, Workers workers, ObjectTable.RowVisitor rows)
      throws IOException {
    List<Box> cores = tile.cut(scene.deep ? DEEP_BLOCK : FLAT_BLOCK);
    Spot[][] found = new Spot[cores.size()][];
    workers.each(
        found.length,
        tile.voxels(),
        () ->
            i ->
                found[i] =
                    new SpotBlock(
                            scene, channel, frame, cores.get(i), sample.sigma, workers.single())
                        .spots(sensitivity)
                        .toArray(new Spot[0]));
    for (Spot[] spots : found) {
      for (Spot spot : spots) {
        if (spot.response * sensitivity >= LEAST_SHARE * sample.brightResponse)
          report(spot, frame, rows);
      }
    }
  }

  private void report(Spot spot, int frame, ObjectTable.RowVisitor rows) throws IOException {
    Patch pixel = new Patch(spot.voxel[0], spot.voxel[1], spot.voxel[2], frame, 1, 1);
    if (valueAt(images.labels, pixel) == 0) return;
    Raster parents = images.cells != null ? images.cells : images.objects;
    rows.visit(
        new TableRow(columns)
            .locate(scale, frame, spot.centre)
            .set(Quantity.BRIGHTNESS, spot.brightness)
            .set(Quantity.BACKGROUND, spot.background)
            .set(Quantity.PARENT, parents == null ? 0 : valueAt(parents, pixel)));
  }

  private static double valueAt(Raster raster, Patch pixel) {
    double[] value = new double[1];
    raster.read(0, pixel, value);
    return value[0];
  }
}
