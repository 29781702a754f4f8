package org.adaptiveseg.classes.exposure;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.function.BiFunction;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.classes.parametric.FittedClasses;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.solver.features.light.ObjectLighting;
import org.junit.Test;

/** What a model calls a pixel does not depend on how much of each class the image holds. */
public class StandardTest extends CommandLineCase {
  private static final int SIDE = 256;
  private static final double[] SHARES = {0, 0.03, 0.5, 0.9, 1};

  /** Class 2 covers this share, in blobs. */
  private static Image cover(double share, long seed) {
    Image field = Optics.blurred(new Image(new Layout(SIDE, SIDE, 1, 1, 1)).withNoise(1, seed), 10);
    double[] sorted = field.values.clone();
    Arrays.sort(sorted);
    double level =
        share == 1 ? Double.NEGATIVE_INFINITY : sorted[(int) ((1 - share) * (sorted.length - 1))];
    return field.map(value -> value > level ? 2 : 1);
  }

  private static Image byBrightness(Image truth, long seed) {
    return Optics.camera(truth.map(label -> 300 + 100 * label), 10, seed);
  }

  private static Image byTexture(Image truth, long seed) {
    Random random = new Random(seed);
    return truth.map(label -> Math.rint(1000 + random.nextGaussian() * (label == 2 ? 80 : 25)));
  }

  private static double shareOf(Image labels, int frame) {
    return Arrays.stream(labels.values, frame * SIDE * SIDE, (frame + 1) * SIDE * SIDE)
        .map(label -> label - 1)
        .average()
        .getAsDouble();
  }

  private static void assertMeasuresControls(RunSpec model, BiFunction<Image, Long, Image> look) {
    RunSpec saved = ModelFile.parse(ModelFile.format(model), "It");
    for (double share : SHARES) {
      Trial trial = new Trial(look.apply(cover(share, 7), 8L), "").model(saved);
      assertEquals(share, shareOf(trial.labels(), 0), 0.03);
      assertEquals("share " + share, Collections.emptyList(), trial.report().warnings());
    }
  }

  private RunSpec taught(BiFunction<Image, Long, Image> look, double... gains) throws IOException {
    Path marks = folder.newFolder().toPath();
    for (int i = 0; i < gains.length; i++) {
      double gain = gains[i];
      Image truth = cover(0.3 + 0.1 * i, i);
      look.apply(truth, (long) i).map(value -> gain * value).save(in.resolve(i + ".tif"), 16);
      Phantoms.strokes(truth, 24).save(marks.resolve(i + ".tif"), 8);
    }
    Path model = marks.resolve("model.txt");
    assertEquals(printed, 0, cli(in, "--seeds", marks, "--save-model", model, "--out", out));
    return ModelFile.load(model);
  }

  @Test
  public void aFittedModelMeasuresControls() {
    assertMeasuresControls(
        new Trial(byBrightness(cover(0.3, 1), 1), "").report().model, StandardTest::byBrightness);
  }

  @Test
  public void aModelFromStrokesMeasuresControls() {
    Image truth = cover(0.3, 1);
    assertMeasuresControls(
        new Trial(byTexture(truth, 1), "").seeds(Phantoms.strokes(truth, 24)).report().model,
        StandardTest::byTexture);
  }

  @Test
  public void aModelFromAFolderMeasuresControlsEvenIfItsImagesDifferInExposure()
      throws IOException {
    assertMeasuresControls(taught(StandardTest::byTexture, 1, 1, 1), StandardTest::byTexture);
    assertMeasuresControls(
        taught(StandardTest::byBrightness, 1, 1.5, 0.7), StandardTest::byBrightness);
  }

  @Test
  public void objectsThatCoverTheFieldAreNoBackground() {
    Image objects = Phantoms.nuclei(5, 5, 56, 1);
    Image waves =
        Image.plane(
            280,
            280,
            (x, y) ->
                200
                    + 40 * Math.sin(x / 50) * Math.cos(y / 45)
                    + (objects.at((int) x, (int) y) > 0 ? 90 : 0));
    RunSpec model = new Trial(Optics.camera(waves, 6, 1), "").report().model;
    assertTrue(
        ((ObjectLighting) ((FittedClasses) model.classes).parameters.map.lighting).radius > 0);
    Image full = new Trial(Optics.camera(waves.map(value -> 310), 6, 2), "").model(model).labels();
    assertAtLeast("covered", 0.99, full.agreement(full.map(label -> 2)));
  }

  @Test
  public void aBrighterLampIsFollowedOrWarnedOf() {
    RunSpec model = new Trial(byBrightness(cover(0.2, 1), 1), "").report().model;
    for (double gain : new double[] {0.5, 1.2, 1.25, 3}) {
      Image brighter = byBrightness(cover(0.2, 2), 2).map(value -> gain * value);
      Trial trial = new Trial(brighter, "").model(model);
      assertEquals(0.2, shareOf(trial.labels(), 0), 0.01);
      assertMentions(trial.report().notes().toString(), "exposure");
      assertMentions(
          new Trial(brighter, "drift=false").model(model).report().warnings().toString(),
          "exposure");
    }
    Image oneKind = byBrightness(cover(0, 2), 2).map(value -> 1.12 * value);
    assertMentions(
        new Trial(oneKind, "").model(model).report().warnings().toString(), "cannot be told");
  }

  @Test
  public void aBlankFieldThatIsBrighterThanTheObjectsIsDoubted() {
    Image image = Phantoms.fluorescence(Phantoms.nuclei(5, 4, 56, 1), 2);
    RunSpec model = new Trial(image, "").report().model;
    assertMentions(
        new Trial(Optics.photons(image.map(value -> 3000), 1), "")
            .model(model)
            .report()
            .warnings()
            .toString(),
        "cannot be told");
  }

  @Test
  public void aSuddenChangeOfExposureInASeriesIsFollowed() {
    Image objects = Phantoms.nuclei(5, 4, 56, 1);
    Image image = Phantoms.fluorescence(objects, 2);
    double[] gains = {1, 0.15, 0.15, 1};
    Image series =
        Image.of(
            new Layout(image.layout.nx, image.layout.ny, 1, 1, gains.length),
            (x, y, c, z, t) -> gains[t] * image.at(x, y));
    Image labels = new Trial(series, "").model(new Trial(image, "").report().model).labels();
    assertClasses(
        Image.of(series.layout, (x, y, c, z, t) -> objects.at(x, y) > 0 ? 2 : 1), labels, 0.9);
  }

  @Test
  public void aModelOfFormat2FollowsAnExposureOnlyOnceItIsSavedAgainAtItsOwn() {
    RunSpec old = ModelFile.load(Paths.get("src/test/resources/format-2/nuclei.model"));
    Image image = Image.read(Paths.get("test-data/nuclei.tif"));
    Image dim = image.map(value -> value / 5);
    Trial held = new Trial(dim, "").model(old);
    assertMentions(held.report().warnings().toString(), "earlier version");
    RunSpec atOther = ModelFile.parse(ModelFile.format(held.report().model), "It");
    assertEquals(1, new Trial(dim, "").model(atOther).labels().agreement(held.labels()), 0);
    Trial own = new Trial(image, "").model(old);
    RunSpec atOwn = ModelFile.parse(ModelFile.format(own.report().model), "It");
    assertAtLeast(
        "agreement", 0.98, new Trial(dim, "").model(atOwn).labels().agreement(own.labels()));
  }

  @Test
  public void aBrighterSpecimenIsNoChangeOfExposure() {
    RunSpec model = new Trial(byBrightness(cover(0.2, 1), 1), "").report().model;
    Trial trial =
        new Trial(Optics.camera(cover(0.2, 2).map(label -> 100 + 300 * label), 10, 2), "")
            .model(model);
    assertEquals(Collections.emptyList(), trial.report().notes());
  }

  @Test
  public void emptyAndFullFramesKeepTheirClassWhileASeriesBleaches() {
    double[] shares = {0, 0, 0, 0.02, 0.3, 0.6, 0.9, 1, 1, 1, 1, 1};
    for (boolean textured : new boolean[] {false, true}) {
      Image[] frames = new Image[shares.length];
      Arrays.setAll(
          frames,
          t -> textured ? byTexture(cover(shares[t], t), t) : byBrightness(cover(shares[t], t), t));
      Image series =
          Image.of(
              new Layout(SIDE, SIDE, 1, 1, shares.length),
              (x, y, c, z, t) -> 100 + frames[t].at(x, y) * Math.pow(0.94, t));
      Image strokes = Phantoms.strokes(cover(shares[4], 4), 24);
      Image labels =
          new Trial(series, "")
              .seeds(
                  textured
                      ? Image.of(series.layout, (x, y, c, z, t) -> t == 4 ? strokes.at(x, y) : 0)
                      : null)
              .labels();
      for (int t = 0; t < shares.length; t++)
        assertEquals("frame " + t + ", textured " + textured, shares[t], shareOf(labels, t), 0.04);
    }
  }

  @Test
  public void aModelKeepsItsObjectSettingsUnlessOthersAreGiven() {
    Image image = Phantoms.fluorescence(Phantoms.nuclei(5, 4, 56, 1), 2);
    Trial first = new Trial(image, "objects=2 minsize=480");
    RunSpec saved = ModelFile.parse(ModelFile.format(first.report().model), "It");
    assertTrue(first.report().objects.count() < 20);
    assertEquals(
        first.report().objects.count(), new Trial(image, "").model(saved).report().objects.count());
    assertEquals(20, new Trial(image, "minsize=50").model(saved).report().objects.count());
    assertNull(new Trial(image, "objects=none").model(saved).report().objects);
  }

  @Test
  public void aLabelImageWithBackground0GetsAWarningWhoseCureWorks() {
    Image kinds = Phantoms.nuclei(4, 4, 56, 1).map(number -> number == 0 ? 0 : 1 + number % 2);
    Image image = kinds.map(kind -> 400 + 150 * kind).withNoise(15, 1);
    assertMentions(new Trial(image, "").seeds(kinds).report().warnings().toString(), "labels=3");
    assertAtLeast(
        "agreement",
        0.99,
        new Trial(image, "labels=3")
            .seeds(kinds)
            .labels()
            .agreement(kinds.map(kind -> kind == 0 ? 3 : kind)));
  }

  @Test
  public void aNumberThatNoSeedMarksIsAnEmptyClass() {
    Image truth = cover(0.4, 1);
    Image numbered = truth.map(label -> label == 2 ? 5 : 1);
    for (Image image : new Image[] {byBrightness(truth, 1), byTexture(truth, 1)}) {
      Trial trial = new Trial(image, "").seeds(Phantoms.strokes(numbered, 24));
      assertAtLeast("agreement", 0.96, trial.labels().agreement(numbered));
      assertEquals(2, Arrays.stream(trial.labels().values).distinct().count());
      assertEquals(1, trial.report().warnings().size());
      assertMentions(trial.report().warnings().get(0), "class 2, so it is empty", "labels=5");
      Trial again =
          new Trial(image, "").model(ModelFile.parse(ModelFile.format(trial.report().model), "It"));
      assertAtLeast("agreement", 0.96, again.labels().agreement(numbered));
      assertEquals(Collections.emptyList(), again.report().warnings());
    }
  }

  @Test
  public void aModelKeepsTheCountOfObjectsOfAnotherSize() {
    Image objects = Phantoms.nuclei(4, 4, 56, 1);
    RunSpec model = new Trial(Phantoms.fluorescence(objects, 2), "objects=2").report().model;
    Image large = Image.plane(672, 672, (x, y) -> objects.at((int) x / 3, (int) y / 3));
    assertEquals(
        16, new Trial(Phantoms.fluorescence(large, 3), "").model(model).report().objects.count());
  }
}
