package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.nio.file.Paths;
import java.util.Random;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.parametric.FittedClasses;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.TestData;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

/** One scene for each kind of failure that a plain threshold has. */
public class AccuracyTest {
  @Test
  public void thinLinesSurviveInGrain() {
    Image truth =
        Image.plane(
            320,
            320,
            (x, y) ->
                Math.abs((x + 40 + 12 * Math.sin(y / 25)) % 40 - 20) < 1
                        || Math.hypot(x - 160, y - 160) < 50
                    ? 2
                    : 1);
    Image grain = Optics.blurred(new Image(truth.layout).withNoise(0.45, 1), 0.7);
    Image lines = Optics.blurred(truth, 0.6);
    Image image = Image.of(truth.layout, (x, y, c, z, t) -> lines.at(x, y) + grain.at(x, y));
    assertClasses(truth, image.labels(""), 0.85);
  }

  @Test
  public void fineDetailInLowNoiseSurvivesBesideHighNoise() {
    for (int seed = 1; seed <= 4; seed++) {
      Image truth = Phantoms.fineAndCoarse(seed);
      Image labels = Phantoms.quietAndNoisy(truth, 10 + seed).labels("labels=3");
      Image fineHalf = Image.plane(128, 256, (x, y) -> labels.at((int) x, (int) y));
      assertAtLeast(
          "seed " + seed,
          0.98,
          fineHalf.agreement(Image.plane(128, 256, (x, y) -> truth.at((int) x, (int) y))));
    }
  }

  private final Image objects = Phantoms.nuclei(5, 4, 56, 1);
  private final Image nuclei = objects.map(number -> number > 0 ? 2 : 1);
  private final Image regions = Phantoms.regions(200, 3, 1);

  private static void assertFinds(Image truth, Image image, int labels, double least) {
    Image found = image.labels("labels=" + labels);
    for (int label = 1; label <= labels; label++)
      assertAtLeast("overlap of class " + label, least, found.overlap(truth, label));
  }

  private static Image withSpeck(Image image, double value) {
    return Image.plane(
        image.layout.nx,
        image.layout.ny,
        (x, y) -> Math.hypot(x - 56, y - 56) < 7 ? value : image.at((int) x, (int) y));
  }

  @Test
  public void unevenLightAndUnequalObjectsBrightOrDark() {
    Image image = Phantoms.fluorescence(objects, 2);
    assertFinds(nuclei, image, 2, 0.93);
    assertFinds(nuclei.map(label -> 3 - label), image.map(value -> -value), 2, 0.93);
  }

  @Test
  public void aBrightSpeckDoesNotTakeAClass() {
    assertFinds(nuclei, withSpeck(nuclei.withNoise(0.1, 2), 200), 2, 0.95);
    assertFinds(regions, withSpeck(regions.withNoise(0.15, 2), 300), 3, 0.95);
  }

  private static Image withDust(Image image, double value) {
    Image dust =
        Image.plane(256, 256, (x, y) -> (x - 20) % 97 == 0 && (y - 30) % 101 == 0 ? value : 0);
    Image specks = Optics.blurred(dust, 1.2);
    return Image.of(image.layout, (x, y, c, z, t) -> image.at(x, y) + specks.at(x, y));
  }

  @Test
  public void veryBrightSpecksDoNotTakeOneOfTwoNoisyClasses() {
    Image truth = Phantoms.regions(256, 256, 1, 1, 2, 12, 1);
    assertFinds(truth, withDust(truth.withNoise(0.5, 2), 2000), 2, 0.9);
  }

  @Test
  public void brightSpecksDoNotHideHowNoisyTheClassesAre() {
    Image truth = Phantoms.regions(256, 256, 1, 1, 4, 12, 1);
    assertFinds(truth, withDust(truth.withNoise(0.45, 2), 500), 4, 0.85);
  }

  @Test
  public void hotPixelsNeitherTakeAClassNorSpread() {
    for (int seed = 1; seed <= 6; seed++) {
      Random random = new Random(seed);
      Image image = regions.withNoise(0.3, 2).map(value -> random.nextInt(500) == 0 ? 1000 : value);
      assertFinds(regions, image, 3, 0.94);
    }
  }

  @Test
  public void eightNoisyClassesKeepTheirOutlines() {
    Image truth = Phantoms.regions(400, 400, 1, 1, 8, 8, 1);
    assertAtLeast("agreement", 0.99, truth.withNoise(0.5, 2).labels("labels=8").agreement(truth));
  }

  @Test
  public void aClassOfUnderOnePercentIsFound() {
    Image spot = withSpeck(Image.plane(200, 200, (x, y) -> 1), 2);
    assertFinds(spot, spot.withNoise(0.2, 1), 2, 0.9);
    Image third = withSpeck(Phantoms.regions(200, 2, 1), 3);
    assertFinds(third, third.withNoise(0.15, 1), 3, 0.9);
  }

  @Test
  public void oneSmallObjectInALargeEmptyImageIsFound() {
    Image speck = withSpeck(Image.plane(1600, 1400, (x, y) -> 1), 2);
    assertFinds(speck, speck, 2, 0.95);
  }

  @Test
  public void largeObjectsAreNotHollowedOut() {
    for (int radius : new int[] {40, 80, 150}) {
      Image disc =
          Image.plane(
              500,
              480,
              (x, y) ->
                  Math.hypot(x - 240, y - 250) < radius || Math.hypot(x - 40, y - 40) < 12 ? 2 : 1);
      assertFinds(disc, disc.withNoise(0.2, 1), 2, 0.98);
    }
  }

  @Test
  public void saturationAndNoiseThatGrowsWithTheSignal() {
    Random random = new Random(1);
    assertFinds(
        regions,
        regions.map(label -> Math.min(3.1, label + 0.15 * label * random.nextGaussian())),
        3,
        0.95);
  }

  @Test
  public void channelsWithVeryDifferentRangesAllCount() {
    Image image =
        Phantoms.painted(regions, new double[][] {{0, 0}, {1, 0}, {1, 1}}).withNoise(0.25, 1);
    assertFinds(
        regions,
        Image.of(image.layout, (x, y, c, z, t) -> image.at(x, y, c, z, t) * (c == 0 ? 1 : 5000)),
        3,
        0.95);
  }

  @Test
  public void adaptingBeatsEveryFixedLambda() {
    Image truth = Phantoms.fineAndCoarse(1);
    Image image = Phantoms.quietAndNoisy(truth, 2);
    double adaptive = image.labels("labels=3").agreement(truth);
    assertAtLeast("agreement", 0.96, adaptive);
    for (int percent = 10; percent < 100; percent += 5) {
      assertAtLeast(
          "lead",
          0.03,
          adaptive - image.labels("labels=3 lambda=" + percent / 100.0).agreement(truth));
    }
  }

  @Test
  public void autoCountsClearClasses() {
    for (int classes = 2; classes <= 6; classes++) {
      for (int seed = 0; seed < 4; seed++) {
        Image image =
            Phantoms.regions(160, 160, 1, 1, classes, 4 + 3 * seed, seed).withNoise(0.25, seed);
        assertEquals(classes, new Trial(image, "labels=auto iterations=1").report().labels);
      }
    }
  }

  @Test
  public void manyMoreIterationsDoNoHarm() {
    for (int classes : new int[] {3, 6}) {
      Image truth = Phantoms.regions(96, classes, 1);
      Image image = truth.withNoise(0.4, 1);
      String options = "tolerance=0 labels=" + classes + " iterations=";
      assertAtLeast(
          "agreement",
          image.labels(options + 30).agreement(truth) - 0.005,
          image.labels(options + 1000).agreement(truth));
    }
  }

  @Test
  public void labelsDoNotFlickerWhereManyClassesFitEquallyWell() {
    String options = "data=probabilities tau=0 smoothness=64 tolerance=0 iterations=";
    for (int classes : new int[] {6, 12}) {
      Image sectors = Phantoms.sectors(120, classes);
      Image image =
          Image.of(
              sectors.layout.withChannels(classes),
              (x, y, c, z, t) ->
                  Math.hypot(x - 59.5, y - 59.5) < 24
                      ? 1.0 / classes
                      : sectors.at(x, y) == c + 1 ? 0.9 : 0.1 / (classes - 1));
      assertAtLeast(
          "agreement", 0.999, image.labels(options + 400).agreement(image.labels(options + 401)));
    }
  }

  @Test
  public void aScarceClassBetweenTwoLargeOnesKeepsItsSize() {
    Image wide = Phantoms.regions(300, 300, 1, 1, 2, 14, 1);
    Image truth =
        Image.plane(
            300,
            300,
            (x, y) ->
                Math.hypot(x % 100 - 50, y % 100 - 50) < 8 ? 2 : 2 * wide.at((int) x, (int) y) - 1);
    Image image = truth.map(label -> label == 2 ? 1.6 : label).withNoise(0.15, 1);
    Trial trial = new Trial(image, "labels=3");
    assertAtLeast("overlap", 0.95, trial.labels().overlap(truth, 2));
    assertFalse(trial.report().warnings().toString().contains("rim"));
    RunSpec saved = ModelFile.parse(ModelFile.format(trial.report().model), "The model");
    float[] scarcities = ((FittedClasses) saved.classes).parameters.priorCosts;
    assertTrue(scarcities[1] > scarcities[0]);
    assertEquals(1, new Trial(image, "").model(saved).labels().agreement(trial.labels()), 0);
  }

  @Test
  public void aClassOfRimsPaysNothingForBeingScarce() {
    Image rims = Optics.blurred(Phantoms.regions(200, 200, 1, 1, 2, 12, 1), 2).withNoise(0.03, 1);
    ClassSource found = new Trial(rims, "labels=3").report().model.classes;
    assertFalse(((FittedClasses) found).parameters.hasPriorCosts());
  }

  @Test
  public void moreSmoothnessGivesShorterOutlines() {
    Image image = regions.withNoise(0.6, 1);
    long last = Long.MAX_VALUE;
    for (double smoothness : new double[] {0, 0.3, 1, 30}) {
      double[] labels = image.labels("labels=3 smoothness=" + smoothness).values;
      long length =
          IntStream.range(1, labels.length).filter(i -> labels[i] != labels[i - 1]).count();
      assertTrue(smoothness + ": " + length + " against " + last, length < last);
      last = length;
    }
  }

  @Test
  public void thickSlicesAreSmoothedLessIntoEachOther() {
    Image truth = Image.of(new Layout(40, 40, 1, 9, 1), (x, y, c, z, t) -> 1 + z % 2);
    Image image = truth.withNoise(0.6, 1);
    double cubic = image.labels("values=1,2 smoothness=4").agreement(truth);
    image.scale.voxel[2] = 10;
    assertAtLeast("gain", 0.1, image.labels("values=1,2 smoothness=4").agreement(truth) - cubic);
  }

  @Test
  public void theCommittedTestDataIsWhatTheGeneratorGives() {
    TestData.all()
        .forEach(
            (name, image) ->
                assertEquals(
                    name, 1, Image.read(Paths.get("test-data", name)).agreement(image), 0));
  }
}
