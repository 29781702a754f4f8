package org.adaptiveseg.engine;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assert.fail;

import java.util.List;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.tiling.Tiling;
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
        Phantoms.regions(150, 160, 72, 2, 3, 8, 1).withNoise(0.5, 2), "labels=3", 50 << 20);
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
    Scene scene =
        new Scene(
            new Raster() {
              @Override
              public Layout layout() {
                return huge;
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
    Tiling tiling = RunSpec.of(Settings.parse("labels=64")).likelyTiling(scene);
    List<Box> cores = tiling.cores(huge.box(), 64L << 30);
    assertEquals(48_000_000_000L, cores.stream().mapToLong(Box::voxels).sum());
    assertTrue(
        cores.stream()
            .allMatch(core -> tiling.bytes(tiling.padded(core, huge.box())) <= 64L << 30));
  }
}
