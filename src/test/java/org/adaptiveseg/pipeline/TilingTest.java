package org.adaptiveseg.pipeline;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assert.fail;

import java.util.List;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.solver.tiling.Tiling;
import org.junit.Test;

public class TilingTest {
  private static void assertTilesAgree(Image image, String options, long bytes) {
    Trial whole = new Trial(image, options);
    RunSpec spec = whole.report().model;
    Scene scene = spec.scene(image, image.scale, null, null);
    assertAtLeast(
        "tiles",
        4,
        RunSpec.of(spec.settings).likelyTiling(scene).cores(image.layout.box(), bytes).size());
    assertAtLeast(
        "agreement",
        0.999,
        new Trial(image, options).within(bytes).labels().agreement(whole.labels()));
  }

  @Test
  public void tilesAgreeWithOnePieceInAPlane() {
    assertTilesAgree(Phantoms.regions(500, 3, 1).withNoise(0.5, 2), "labels=3", 6 << 20);
    assertTilesAgree(Phantoms.fluorescence(Phantoms.nuclei(10, 9, 56, 1), 2), "labels=2", 3 << 20);
    assertTilesAgree(
        Phantoms.regions(400, 3, 1).withNoise(0.15, 2), "labels=3 method=paper", 5 << 20);
  }

  @Test
  public void tilesAgreeWithOnePieceWhereTextureIsSmoothed() {
    Image truth = Phantoms.regions(500, 500, 1, 1, 3, 14, 1);
    Image texture = Phantoms.regions(500, 500, 1, 1, 2, 2, 2);
    assertTilesAgree(
        Image.plane(
                500, 500, (x, y) -> truth.at((int) x, (int) y) + 0.5 * texture.at((int) x, (int) y))
            .withNoise(0.1, 3),
        "labels=3",
        6 << 20);
  }

  @Test
  public void tilesAgreeWithOnePieceInAStack() {
    assertTilesAgree(
        Phantoms.regions(150, 160, 72, 2, 3, 8, 1).withNoise(0.5, 2), "labels=3", 35 << 20);
  }

  @Test
  public void aLargeVolumesTilesDoNotDependOnTheHeapOnceTheyFit() {
    Layout layout = new Layout(1024, 1024, 1, 128, 1);
    Tiling tiling =
        RunSpec.of(Settings.parse("labels=3")).likelyTiling(unread(layout)).forWholeFrames();
    List<Box> cores = tiling.cores(layout.box(), 4L << 30);
    assertAtLeast("tiles", 2, cores.size());
    assertEquals(cores.toString(), tiling.cores(layout.box(), 64L << 30).toString());
  }

  @Test
  public void theLargestTileComesFirstAndEachLayerIsFinishedBeforeTheNext() {
    Layout layout = new Layout(1366, 1536, 1, 1024, 1);
    Box all = layout.box();
    Tiling tiling =
        RunSpec.of(Settings.parse("labels=3")).likelyTiling(unread(layout)).forWholeFrames();
    List<Box> cores = tiling.coresInWorkingOrder(all, all, 4L << 30);
    int layers = 1;
    for (int i = 1; i < cores.size(); i++) {
      assertTrue(
          tiling.padded(cores.get(i), all).voxels() <= tiling.padded(cores.get(0), all).voxels());
      if (cores.get(i).z != cores.get(i - 1).z) layers++;
    }
    assertAtLeast("layers", 3, layers);
    assertEquals(cores.stream().mapToInt(core -> core.z).distinct().count(), layers);
  }

  @Test
  public void leavingOutSettledStretchesKeepsTheLabelsOfASparseVolume() {
    Image balls =
        Image.of(
                new Layout(128, 128, 1, 40, 1),
                (x, y, c, z, t) ->
                    Math.hypot(Math.hypot(x - 40, y - 50), z - 12) < 7
                            || Math.hypot(Math.hypot(x - 90, y - 100), z - 30) < 4
                        ? 1
                        : 0)
            .withNoise(0.3, 1);
    // A tolerance of 0 leaves nothing out.
    Image all = balls.labels("tolerance=0 iterations=8");
    assertEquals(1, balls.labels("tolerance=1e-12 iterations=8").agreement(all), 2e-5);
    assertEquals(2, all.at(90, 100, 0, 30, 0), 0);
  }

  @Test
  public void theNeededMemoryIsNamedIfNoTileFits() {
    assertRefused(
        new Trial(Phantoms.regions(300, 3, 1), "labels=3").within(1000)::report,
        "one tile",
        "-Xmx");
  }

  @Test
  public void tilesCoverAVolumeWhoseVoxelsOutnumberAnInt() {
    Layout huge = new Layout(4000, 4000, 1, 3000, 1);
    Scene scene = unread(huge);
    Tiling tiling = RunSpec.of(Settings.parse("labels=64")).likelyTiling(scene);
    List<Box> cores = tiling.cores(huge.box(), 64L << 30);
    assertEquals(48_000_000_000L, cores.stream().mapToLong(Box::voxels).sum());
    assertTrue(
        cores.stream()
            .allMatch(core -> tiling.bytes(tiling.padded(core, huge.box())) <= 64L << 30));
  }

  private static Scene unread(Layout layout) {
    return new Scene(
        new Raster() {
          @Override
          public Layout layout() {
            return layout;
          }

          @Override
          public void read(int channel, Patch patch, double[] out) {
            fail("planning reads no pixel");
          }
        },
        new double[] {1, 1, 1},
        new int[0],
        false,
        null,
        null);
  }
}
