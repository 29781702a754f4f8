package org.adaptiveseg.learn.correction;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

public class CorrectionTest {
  private final Image objects = Phantoms.nuclei(6, 4, 56, 1);
  private final Image truth = objects.map(number -> number > 0 ? 2 : 1);
  private final Image image = Phantoms.brightAndDim(objects, 3);
  private final Image bright = objects.map(number -> number % 4 == 0 ? 1 : 2);

  /** A short stroke across the middle of an object. */
  private String strokeOn(int number, int label) {
    int[] places =
        IntStream.range(0, objects.values.length)
            .filter(i -> objects.values[i] == number)
            .toArray();
    long x =
        Math.round(Arrays.stream(places).map(i -> i % objects.layout.nx).average().getAsDouble());
    long y =
        Math.round(Arrays.stream(places).map(i -> i / objects.layout.nx).average().getAsDouble());
    return label + ",5,1,1:" + (x - 4) + "," + y + "," + (x + 4) + "," + y;
  }

  private double found(Image labels, int number) {
    return IntStream.range(0, labels.values.length)
        .filter(i -> objects.values[i] == number)
        .mapToDouble(i -> labels.values[i] - 1)
        .average()
        .getAsDouble();
  }

  @Test
  public void aStrokeOnOneDimNucleusFindsTheOthersToo() {
    assertAtLeast("one click", 0.95, image.labels("").overlap(bright, 2));
    Trial trial = new Trial(image, "correct objects=2 strokes=" + strokeOn(8, 2));
    assertAtLeast("overlap", 0.93, trial.labels().overlap(truth, 2));
    assertEquals(24, trial.report().objects.count());
    assertEquals(Collections.emptyList(), trial.report().warnings());
  }

  @Test
  public void withoutLearningOnlyThePaintedNucleusIsAdded() {
    Image labels = image.labels("correct learn=never strokes=" + strokeOn(8, 2));
    assertAtLeast("the painted one", 0.85, found(labels, 8));
    assertEquals(0, found(labels, 12), 0.02);
  }

  @Test
  public void aStrokeOnATypicalObjectRemovesItAlone() {
    Image labels = image.labels("correct strokes=" + strokeOn(9, 1));
    assertEquals(0, found(labels, 9), 0.1);
    assertAtLeast(
        "overlap",
        0.93,
        labels.overlap(objects.map(number -> number % 4 == 0 || number == 9 ? 1 : 2), 2));
  }

  @Test
  public void aStrokeThatAgreesChangesNothing() {
    assertAtLeast(
        "agreement",
        0.9995,
        image.labels("correct strokes=" + strokeOn(9, 2)).agreement(image.labels("")));
  }

  @Test
  public void seedsOnOneClassNeverInvertAnImage() {
    for (String options : Arrays.asList("", "method=paper ", "learn=never ", "labels=auto ")) {
      for (String stroke : Arrays.asList(strokeOn(8, 2), strokeOn(9, 1))) {
        Trial trial = new Trial(image, options + "strokes=" + stroke);
        assertAtLeast(options + stroke, 0.9, trial.labels().agreement(truth));
        assertMentions(trial.report().warnings().toString(), "only some", "mark each");
      }
    }
  }

  @Test
  public void correctionsOnEveryClassKeepTheNumbers() {
    String both = strokeOn(8, 2) + "/" + strokeOn(9, 1);
    assertAtLeast("agreement", 0.97, image.labels("correct strokes=" + both).agreement(truth));
  }

  @Test
  public void aCorrectedModelFindsDimNucleiInAnotherImage() {
    RunSpec saved =
        ModelFile.parse(
            ModelFile.format(new Trial(image, "correct strokes=" + strokeOn(8, 2)).report().model),
            "It");
    Image others = Phantoms.nuclei(6, 4, 56, 2);
    Image labels = new Trial(Phantoms.brightAndDim(others, 4), "").model(saved).labels();
    assertAtLeast("overlap", 0.93, labels.overlap(others.map(number -> number > 0 ? 2 : 1), 2));
  }

  @Test
  public void aModelIsCorrectedAndTilesAndThreadsAgree() {
    String options = "correct strokes=" + strokeOn(8, 2);
    Image whole = image.labels(options + " threads=1");
    assertEquals(1, image.labels(options + " threads=3").agreement(whole), 0);
    RunSpec plain = new Trial(image, "").report().model;
    assertAtLeast(
        "with a model", 0.999, new Trial(image, options).model(plain).labels().agreement(whole));
    assertAtLeast(
        "in tiles", 0.998, new Trial(image, options).within(2 << 20).labels().agreement(whole));
  }

  @Test
  public void aStrokeRepairsABallThroughTheSlices() {
    Image balls =
        Image.of(
            new Layout(96, 48, 1, 24, 1),
            (x, y, c, z, t) -> Math.hypot(Math.hypot(x % 48 - 24, y - 24), z - 12) < 10 ? 2 : 1);
    Image stack =
        Image.of(
                balls.layout,
                (x, y, c, z, t) -> (balls.at(x, y, c, z, t) - 1) * (x < 48 ? 100 : 14))
            .withNoise(4, 1);
    assertTrue(stack.labels("").overlap(balls, 2) < 0.6);
    assertAtLeast(
        "overlap",
        0.9,
        stack.labels("correct learn=never strokes=2,5,13,1:68,24,76,24").overlap(balls, 2));
  }

  @Test
  public void aStrokeOnAnEmptyFieldStaysLocal() {
    Image labels =
        truth.map(label -> 100).withNoise(5, 1).labels("correct strokes=2,5,1,1:100,100,120,100");
    assertEquals(2, labels.at(110, 100), 0);
    assertAtLeast("background", 0.96, labels.agreement(truth.map(label -> 1)));
  }

  @Test
  public void aStrokeReclaimsADrawnRegionAndLeavesTheFitAlone() {
    Image barred = Image.plane(336, 224, (x, y) -> y >= 216 ? 4000 : image.at((int) x, (int) y));
    Image before = barred.labels("");
    assertEquals(0, before.at(300, 220), 0);
    assertAtLeast(
        "agreement",
        0.999,
        barred
            .labels("correct strokes=1,3,1,1:20,220,40,220")
            .agreement(before.map(label -> Math.max(1, label))));
  }

  @Test
  public void strokesOnTexturesTakeOver() {
    Image regions = Phantoms.regions(256, 256, 1, 1, 3, 22, 4);
    Trial trial =
        new Trial(Phantoms.textures(regions, 1), "correct").seeds(Phantoms.strokes(regions, 48));
    assertAtLeast("agreement", 0.9, trial.labels().agreement(regions));
  }
}
