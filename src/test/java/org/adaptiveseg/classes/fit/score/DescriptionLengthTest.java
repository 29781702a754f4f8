package org.adaptiveseg.classes.fit.score;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.adaptiveseg.lab.FitSample;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Test;

public class DescriptionLengthTest {
  private final Image truth = Phantoms.regions(200, 200, 1, 1, 3, 10, 1);

  private static double saving(Image image, Image labels, int classes) {
    try (FitSample sample = new FitSample(image)) {
      return new DescriptionLength(sample.features, 1, 3).saving(sample.groups(labels), classes);
    }
  }

  @Test
  public void oneClassSavesNothing() {
    assertEquals(0, saving(truth.withNoise(0.2, 1), truth.map(label -> 1), 1), 1e-6);
  }

  @Test
  public void theTrueLabelsSaveMoreThanMergedOrUnrelatedOnes() {
    Image image = truth.withNoise(0.2, 1);
    double merged = saving(image, truth.map(label -> Math.min(2, label)), 2);
    assertAtLeast("the lead of the truth", 0.3, saving(image, truth, 3) - merged);
    assertTrue(merged > 0);
    assertTrue(saving(image, Phantoms.regions(200, 200, 1, 1, 3, 10, 2), 3) < 0);
  }

  @Test
  public void theNumbersOfTheClassesDoNotMatter() {
    Image image = truth.withNoise(0.2, 1);
    assertEquals(
        saving(image, truth, 3), saving(image, truth.map(label -> label % 3 + 1), 3), 1e-4);
  }

  @Test
  public void underSlopingLightTheTruthBeatsLabelsThatFollowTheLight() {
    Image image =
        Image.plane(200, 200, (x, y) -> truth.at((int) x, (int) y) + x / 40).withNoise(0.2, 1);
    Image thresholds = image.map(value -> value < 3.7 ? 1 : value < 5.3 ? 2 : 3);
    assertAtLeast(
        "the lead of the truth", 0.2, saving(image, truth, 3) - saving(image, thresholds, 3));
  }
}
