package org.adaptiveseg.objects.spots;

import java.io.IOException;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.geometry.VoxelGrid;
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
   * In pixels: the diameter of a spot unless one is given, and the least and the greatest that can
   * be.
   */
  private static final double USUAL_SIZE = 4;

  private static final double LEAST_SIZE = 2;
  private static final double GREATEST_SIZE = 64;

  /**
   * In deviations of the noise: what a spot must stand out by. In a million pixels, Gaussian noise
   * reaches about 4 and photon noise 4.5.
   */
  private static final double THRESHOLD = 5.5;

  private final MeasuredImages images;
  private final Scene scene;
  private final Scale scale;
  private final TableColumns columns;
  private final int channel;
  private final double sigma;
  private final double threshold;

  public SpotFinder(
      MeasuredImages images, Scene scene, Scale scale, Settings settings, TableColumns columns) {
    this.images = images;
    this.scene = scene;
    this.scale = scale;
    this.columns = columns;
    channel = settings.get(Keys.SPOTS) - 1;
    threshold = THRESHOLD / settings.get(Keys.SPOT_SENSITIVITY);
    sigma = sizeInPixels(scene, scale, settings) / Math.sqrt(8);
  }

  /** Refuses a size that is too large, as one in the wrong unit would be. */
  public static double sizeInPixels(Scene scene, Scale scale, Settings settings) {
    Double given = settings.get(Keys.SPOT_SIZE);
    double size =
        given == null
            ? USUAL_SIZE
            : given / new VoxelGrid(scene.deep, scale.voxelInOneUnit()).finestStep();
    if (size > GREATEST_SIZE)
      throw new Refusal(
          "'spot-size' is "
              + Math.round(size)
              + " pixels, and the limit is "
              + Text.exact(GREATEST_SIZE)
              + ". Give it in "
              + scale.units[0]
              + ", or use 'objects' for things that large.");
    return Math.max(LEAST_SIZE, size);
  }

  public void find(Box tile, int frame, Monitor monitor, ObjectTable.RowVisitor rows)
      throws IOException {
    int[] size = scene.deep ? DEEP_BLOCK : FLAT_BLOCK;
    try (Workers workers = new Workers(1, monitor)) {
      for (int z = tile.z; z < tile.z + tile.nz; z += size[2]) {
        for (int y = tile.y; y < tile.y + tile.ny; y += size[1]) {
          for (int x = tile.x; x < tile.x + tile.nx; x += size[0]) {
            Box core = new Box(x, y, z, size[0], size[1], size[2]).within(tile);
            for (SpotBlock.Spot spot :
                new SpotBlock(scene, channel, frame, core, sigma, workers).spots(threshold))
              report(spot, frame, rows);
          }
        }
      }
    }
  }

  private void report(SpotBlock.Spot spot, int frame, ObjectTable.RowVisitor rows)
      throws IOException {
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
