package org.adaptiveseg.objects.spots;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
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

/** Finds the spots of a tile, block by block, and makes their rows. */
public final class SpotFinder {
  private static final int[] FLAT_BLOCK = {512, 512, 1};
  private static final int[] DEEP_BLOCK = {256, 256, 32};

  /**
   * A spot reaches this share of the response of the frame's bright spots. Beside those, fainter
   * peaks are autofluorescence or out of focus.
   */
  private static final double LEAST_SHARE = 0.2;

  private final Scene scene;
  private final Scale scale;
  private final Settings settings;

  public SpotFinder(Scene scene, Scale scale, Settings settings) {
    this.scene = scene;
    this.scale = scale;
    this.settings = settings;
  }

  /** The spots of one tile. */
  public static final class Found implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Spot[] spots;

    private Found(Spot[] spots) {
      this.spots = spots;
    }
  }

  public Found find(Box tile, int frame, SpotSample sample, Workers workers) {
    List<Box> cores = tile.cut(scene.deep ? DEEP_BLOCK : FLAT_BLOCK);
    double sensitivity = settings.get(Keys.SPOT_SENSITIVITY);
    Spot[][] found = new Spot[cores.size()][];
    workers.each(
        found.length,
        tile.voxels(),
        () ->
            i ->
                found[i] =
                    new SpotBlock(
                            scene,
                            settings.get(Keys.SPOTS) - 1,
                            frame,
                            cores.get(i),
                            sample.sigma,
                            workers.single())
                        .spots(sensitivity)
                        .toArray(new Spot[0]));
    return new Found(
        Arrays.stream(found)
            .flatMap(Arrays::stream)
            .filter(spot -> spot.response * sensitivity >= LEAST_SHARE * sample.brightResponse)
            .toArray(Spot[]::new));
  }

  /** Gives each spot that lies on a label its row, with its parent. */
  public void report(
      Found found,
      int frame,
      MeasuredImages images,
      TableColumns columns,
      ObjectTable.RowVisitor rows)
      throws IOException {
    Raster parents = images.cells != null ? images.cells : images.objects;
    for (Spot spot : found.spots) {
      Patch pixel = new Patch(spot.voxel[0], spot.voxel[1], spot.voxel[2], frame, 1, 1);
      if (valueAt(images.labels, pixel) == 0) continue;
      rows.visit(
          new TableRow(columns)
              .locate(scale, frame, spot.centre)
              .set(Quantity.BRIGHTNESS, spot.brightness)
              .set(Quantity.BACKGROUND, spot.background)
              .set(Quantity.PARENT, parents == null ? 0 : valueAt(parents, pixel)));
    }
  }

  private static double valueAt(Raster raster, Patch pixel) {
    double[] value = new double[1];
    raster.read(0, pixel, value);
    return value[0];
  }
}
