package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.junit.Assert.assertEquals;

import java.util.Collections;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.junit.Test;

/** Each part of the model of an image: noise, light and blur. */
public class ImageFormationTest {
  private final Image objects = Phantoms.nuclei(5, 5, 56, 1);
  private final Image nuclei = objects.map(number -> number > 0 ? 2 : 1);

  /** Found with no warning, and again in small tiles from the saved model. */
  private static void assertFinds(Image truth, Image image, int labels, double least) {
    Trial trial = new Trial(image, "labels=" + labels);
    assertClasses(truth, trial.labels(), least);
    assertEquals(Collections.emptyList(), trial.report().warnings());
    RunSpec saved = ModelFile.parse(ModelFile.format(trial.report().model), "It");
    Image tiles = new Image(truth.layout);
    TileRun run = new TileRun(saved.scene(image, image.scale, null, null), saved);
    Box all = image.layout.box();
    for (int x = 0; x < all.nx; x += 128)
      run.solve(new Box(x, 0, 0, 128, all.ny, all.nz).within(all), new int[] {0}, tiles);
    assertAtLeast("agreement of tiles", 0.99, tiles.agreement(trial.labels()));
  }

  @Test
  public void halfAPhotonPerPixel() {
    Image truth = Phantoms.nuclei(4, 4, 100, 2).map(number -> number > 0 ? 2 : 1);
    assertFinds(truth, Optics.photons(truth.map(label -> label == 2 ? 0.5 : 0.1), 1), 2, 0.85);
  }

  @Test
  public void objectsThatDifferTwentyTimesInBrightness() {
    Image light =
        objects.map(number -> 20 + (number > 0 ? 40 * Math.pow(20, number * 0.618 % 1) : 0));
    assertFinds(nuclei, Optics.photons(Optics.blurred(light, 0.7), 1), 2, 0.9);
  }

  @Test
  public void lightThatMultipliesFourClasses() {
    Image truth = Phantoms.regions(300, 4, 1);
    Image shaded = Image.plane(300, 300, (x, y) -> 50 * truth.at((int) x, (int) y) * (1 - y / 900));
    assertFinds(truth, Optics.camera(shaded, 8, 1), 4, 0.88);
  }

  @Test
  public void lightThatChangesMoreThanFiveClassesDiffer() {
    Image truth = Phantoms.regions(280, 5, 1);
    Image shaded =
        Image.plane(
            280, 280, (x, y) -> (60 + 60 * truth.at((int) x, (int) y)) * vignette(x, y, 0.3));
    assertFinds(truth, Optics.camera(shaded, 4, 1), 5, 0.9);
  }

  /** Over a plane of 280 pixels a side, which loses this share at the middle of each edge. */
  private static double vignette(double x, double y, double loss) {
    return 1 - loss * Math.pow(Math.hypot(x - 140, y - 140) / 140, 2);
  }

  @Test
  public void aFewDarkObjectsUnderVignetting() {
    Image truth = Image.plane(280, 280, (x, y) -> Math.hypot(x % 130 - 70, y - 100) < 10 ? 1 : 2);
    Image shaded =
        Image.plane(
            280, 280, (x, y) -> (100 + 80 * truth.at((int) x, (int) y)) * vignette(x, y, 0.2));
    for (double noise : new double[] {4, 25})
      assertFinds(truth, Optics.camera(shaded, noise, 1), 2, 0.85);
  }

  @Test
  public void layersAreNotTakenForLight() {
    for (int side : new int[] {100, 280}) {
      Image truth = Image.plane(side, side, (x, y) -> 1 + Math.floor(4 * y / side));
      for (double noise : new double[] {3, 40})
        assertClasses(
            truth, Optics.camera(truth.map(label -> 80 * label), noise, 1).labels("labels=4"), 0.9);
    }
  }

  @Test
  public void noiseThatNeighboursShareDoesNotMeltSmallRegions() {
    Image truth = Phantoms.regions(260, 260, 1, 1, 4, 8, 1);
    Image noise = Optics.blurred(new Image(truth.layout).withNoise(90, 1), 0.9);
    Image image = Image.of(truth.layout, (x, y, c, z, t) -> 60 * truth.at(x, y) + noise.at(x, y));
    assertAtLeast("agreement", 0.85, image.labels("labels=4").agreement(truth));
  }

  @Test
  public void lightThatFadesWithDepth() {
    Image truth = Phantoms.regions(72, 72, 40, 1, 3, 5, 1);
    Image faded =
        Image.of(
            truth.layout,
            (x, y, c, z, t) -> 60 * truth.at(x, y, c, z, t) * Math.pow(0.3, z / 40.0));
    assertFinds(truth, faded.withNoise(5, 1), 3, 0.93);
  }

  /** So few voxels change that they alone would not have the energy updated. */
  @Test
  public void sparseBallsThatSinkIntoNoiseWithDepth() {
    Image truth =
        Image.of(
            new Layout(120, 120, 1, 48, 1),
            (x, y, c, z, t) ->
                Math.hypot(Math.hypot(x % 24 - 12, y % 24 - 12), (z + 5 * (x / 24)) % 24 - 12) < 7
                    ? 2
                    : 1);
    Image light =
        Image.of(
            truth.layout,
            (x, y, c, z, t) -> (30 * truth.at(x, y, c, z, t) - 22) * Math.pow(6, -z / 47.0));
    assertFinds(truth, Optics.photons(Optics.blurred(light, 0.7), 1), 2, 0.95);
  }

  @Test
  public void shadedClassesAreFollowedThroughBleaching() {
    Image plane = Phantoms.regions(200, 3, 1);
    Image truth = Image.of(new Layout(200, 200, 1, 1, 4), (x, y, c, z, t) -> plane.at(x, y));
    Image image =
        Image.of(
            truth.layout,
            (x, y, c, z, t) -> 60 * plane.at(x, y) * (1 - x / 450.0) * Math.pow(0.85, t));
    assertClasses(truth, image.withNoise(4, 1).labels("labels=3"), 0.95);
  }

  @Test
  public void aBlurredBorderIsNotTheMiddleClass() {
    Image outer = Phantoms.regions(280, 2, 1);
    Image truth =
        Image.plane(
            280,
            280,
            (x, y) ->
                objects.at((int) x, (int) y) % 2 == 1 ? 2 : 2 * outer.at((int) x, (int) y) - 1);
    assertFinds(truth, Optics.blurred(truth.map(label -> 60 * label), 1.5).withNoise(5, 1), 3, 0.8);
  }

  @Test
  public void aRarePhaseDoesNotLoseItsLabelToABlurredBorder() {
    Image wide = Phantoms.regions(400, 400, 1, 1, 3, 16, 2);
    Image truth =
        Image.plane(
            400,
            400,
            (x, y) -> Math.hypot(x % 200 - 90, y - 150) < 8 ? 4 : wide.at((int) x, (int) y));
    Image image = Optics.blurred(truth.map(label -> label == 1 ? 40 : 50 * label), 0.8);
    assertFinds(truth, image.withNoise(12, 1), 4, 0.9);
  }

  @Test
  public void aRarePhaseIsFoundAmongManyRimsAndUnderVignetting() {
    for (int seed = 1; seed <= 3; seed++) {
      Image wide = Phantoms.regions(280, 280, 1, 1, 4, 7, seed);
      Image truth =
          Image.plane(
              280,
              280,
              (x, y) -> Math.hypot(x % 140 - 60, y - 130) < 9 ? 5 : wide.at((int) x, (int) y));
      for (double loss : new double[] {0, 0.15}) {
        Image shaded =
            Image.plane(
                280, 280, (x, y) -> (30 + 40 * truth.at((int) x, (int) y)) * vignette(x, y, loss));
        Image labels = Optics.blurred(shaded, 1.2).withNoise(8, seed).labels("labels=5");
        assertAtLeast("seed " + seed + ", loss " + loss, 0.8, labels.overlap(truth, 5));
      }
    }
  }

  @Test
  public void brightPointsAreNotReplacedByTheirHalo() {
    Image points =
        Image.plane(
            400,
            400,
            (x, y) -> 50 * Math.exp(-Math.pow(Math.hypot(x % 43 - 20.5, y % 47 - 20.5), 2) / 2));
    Image truth = points.map(value -> value > 25 ? 2 : 1);
    // A ring of pixels around each point's four has 29% of its height, and may go either way.
    for (int seed = 1; seed <= 3; seed++)
      assertClasses(truth, points.withNoise(1, seed).labels(""), 0.3);
  }

  @Test
  public void oneFaintCellInALargeFieldIsFound() {
    Image truth = Image.plane(1500, 1500, (x, y) -> Math.hypot(x - 400, y - 1111) < 11 ? 2 : 1);
    assertClasses(
        truth, Optics.camera(truth.map(label -> 160 + 40 * label), 10, 1).labels(""), 0.8);
  }
}
