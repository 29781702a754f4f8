package org.adaptiveseg.objects;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.objects.split.ChosenClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Objects that are found in small tiles are those that are found in one. */
public class TilesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Each step takes the tiles backward, and twice. */
  private static Image steps(Assay assay, Image labels) throws IOException {
    List<ChosenClass> classes =
        Collections.singletonList(
            new ChosenClass(labels, 2, new int[1], new double[] {200}, new double[] {100}, null));
    Image objects = new Image(labels.layout);
    Map<ResultImage, Image> images = new EnumMap<>(ResultImage.class);
    images.put(ResultImage.LABELS, labels);
    images.put(ResultImage.OBJECTS, objects);
    for (Stage stage : assay.stages) {
      for (int i = 2 * stage.tasks - 1; i >= 0; i--) {
        Frame frame =
            new Frame(
                0,
                images,
                classes,
                i % 2 == 0 ? 0 : Long.MAX_VALUE,
                new Workers(1, Monitor.NONE),
                Monitor.NONE);
        frame.canvas = objects;
        stage.task.run(frame, i % stage.tasks);
      }
    }
    assay.gather(0);
    return objects;
  }

  private void assertSameInTiles(Image labels, String options, int least, int... tile)
      throws IOException {
    Scene scene =
        new Scene(
            labels.map(label -> 100 * label).withNoise(5, 1),
            labels.scale.voxel,
            new int[0],
            false,
            null,
            null);
    Settings settings = Settings.parse("objects=2 " + options);
    Assay inOnePiece =
        new Assay(
            new ObjectContext(scene, labels.scale, settings, new Scratch(null)), new Scratch(null));
    Scratch files = new Scratch(folder.newFolder().toPath());
    Assay inTiles =
        new Assay(
            new ObjectContext(
                scene,
                labels.scale,
                settings,
                files,
                new ObjectTiles(scene.layout, scene.deep, tile)),
            files);
    assertEquals(1, steps(inOnePiece, labels).agreement(steps(inTiles, labels)), 0);
    Measuring whole = inOnePiece.measuring;
    Measuring tiled = inTiles.measuring;
    assertAtLeast("objects", least, (double) whole.objects.count());
    assertEquals(whole.objects.count(), tiled.objects.count());
    Path file = folder.newFile().toPath();
    tiled.objects.save(file);
    List<Map<String, Object>> rows = Csv.parse(Text.read(file));
    for (int i = 0; i < rows.size(); i++) {
      Map<String, Object> row = rows.get(i);
      whole
          .objects
          .rows()
          .get(i)
          .forEach(
              (column, cell) -> {
                // A ball has no direction, so its angles are those of rounding errors.
                if (cell instanceof Double
                    && !column.equals("orientation")
                    && !column.equals("elevation")
                    && !((Double) cell).isNaN())
                  assertEquals(
                      column,
                      (Double) cell,
                      (Double) row.get(column),
                      1e-6 * Math.max(1, Math.abs((Double) cell)));
              });
    }
  }

  private static Image balls(Layout layout, int count, long seed) {
    Random random = new Random(seed);
    double[][] balls = new double[count][];
    Arrays.setAll(
        balls,
        i ->
            new double[] {
              layout.nx * random.nextDouble(),
              layout.ny * random.nextDouble(),
              2 * (layout.nz - 1) * random.nextDouble()
            });
    Image labels =
        Image.of(
            layout,
            (x, y, c, z, t) ->
                x < 3
                    ? 0
                    : Arrays.stream(balls)
                            .anyMatch(
                                ball ->
                                    (x - ball[0]) * (x - ball[0])
                                            + (y - ball[1]) * (y - ball[1])
                                            + (2 * z - ball[2]) * (2 * z - ball[2])
                                        < 49)
                        ? 2
                        : 1);
    labels.scale.voxel[2] = 2;
    return labels;
  }

  @Test
  public void touchingDiscsAndBalls() throws IOException {
    assertSameInTiles(balls(new Layout(420, 300, 1, 1, 1), 150, 1), "", 100, 100, 64, 1);
    assertSameInTiles(
        balls(new Layout(110, 90, 1, 40, 1), 50, 2), "excludeborder zborder=false", 20, 40, 48, 16);
  }

  @Test
  public void aNetworkThroughAllTilesIsOneObject() throws IOException {
    Image lattice =
        Image.of(
            new Layout(130, 100, 1, 60, 1),
            (x, y, c, z, t) ->
                (x % 25 < 4 ? 1 : 0) + (y % 25 < 4 ? 1 : 0) + (z % 25 < 4 ? 1 : 0) >= 2 ? 2 : 1);
    assertSameInTiles(lattice, "split=0", 1, 48, 40, 28);
  }

  @Test
  public void noTileGrowsWithThePlane() {
    Layout huge = new Layout(30_000, 30_000, 1, 3, 1);
    for (boolean deep : new boolean[] {true, false})
      assertTrue(new ObjectTiles(huge, deep).box(0).voxels() <= 1 << 22);
  }

  @Test
  public void filesHoldNumbersBeyondWhatFloatsCan() throws IOException {
    Layout layout = new Layout(2, 1, 1, 1, 1);
    Patch patch = new Patch(0, 0, 0, 0, 2, 1);
    int[] numbers = {(1 << 24) + 1, Integer.MAX_VALUE};
    ZarrResult store =
        new ZarrResult(
            folder.getRoot().toPath().resolve("a.zarr"), ResultImage.OBJECTS, layout, new Scale());
    try (TiffCanvas tiff =
            new TiffCanvas(
                folder.newFile().toPath(), ResultImage.OBJECTS, layout, new Scale(), "");
        BrickCanvas bricks =
            new BrickCanvas(folder.newFile().toPath(), store, layout.box(), 0, 1)) {
      for (Canvas canvas : Arrays.<Canvas>asList(tiff, bricks)) {
        canvas.writeNumbers(patch, numbers);
        assertArrayEquals(numbers, Image.copyOf(canvas).integers());
      }
    }
    assertRefused(() -> new PlaneCanvas(layout, false).writeNumbers(patch, numbers), "Use a batch");
  }
}
