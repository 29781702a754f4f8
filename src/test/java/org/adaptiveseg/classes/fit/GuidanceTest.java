package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

public class GuidanceTest {
  private final Image truth = Phantoms.regions(120, 3, 1);
  private final Image image = truth.withNoise(0.25, 2);
  private final Image disc =
      Image.plane(120, 120, (x, y) -> Math.hypot(x - 60, y - 55) < 45 ? 255 : 0);

  /** Two rows of strokes, with the number that each true class is to get; 0 leaves it unmarked. */
  private Image strokes(int... numbers) {
    return Image.plane(
        120, 120, (x, y) -> y % 60 == 30 ? numbers[(int) truth.at((int) x, (int) y) - 1] : 0);
  }

  @Test
  public void outsideTheMaskIsZeroAndAffectsNothing() {
    Image other =
        Image.plane(
            120,
            120,
            (x, y) -> disc.at((int) x, (int) y) > 0 ? image.at((int) x, (int) y) : 1000 * x);
    for (String options :
        Arrays.asList("labels=2", "labels=3", "labels=3 smoothness=20", "labels=3 method=paper")) {
      assertArrayEquals(
          new Trial(image, options).mask(disc).labels().values,
          new Trial(other, options).mask(disc).labels().values,
          0);
    }
    Image expected =
        Image.plane(
            120, 120, (x, y) -> disc.at((int) x, (int) y) > 0 ? truth.at((int) x, (int) y) : 0);
    assertAtLeast(
        "agreement", 0.99, new Trial(other, "labels=3").mask(disc).labels().agreement(expected));
  }

  @Test
  public void seedsSetTheNumbersAndTheirCount() {
    assertAtLeast(
        "agreement",
        0.98,
        new Trial(image, "")
            .seeds(strokes(3, 1, 2))
            .labels()
            .agreement(truth.map(label -> (label + 1) % 3 + 1)));
  }

  @Test
  public void unmarkedClassesGetTheFreeNumbersDarkestFirst() {
    assertAtLeast(
        "agreement",
        0.98,
        new Trial(image, "labels=3")
            .seeds(strokes(0, 2, 1))
            .labels()
            .agreement(truth.map(label -> 4 - label)));
  }

  @Test
  public void seedsOverruleTheClassesThatWouldBeFound() {
    Image uneven = Phantoms.painted(truth, new double[][] {{0}, {1}, {5}}).withNoise(0.15, 1);
    assertAtLeast(
        "overlap",
        0.9,
        new Trial(uneven, "labels=2").seeds(strokes(1, 2, 0)).labels().overlap(truth, 1));
  }

  @Test
  public void aMarkedPixelKeepsItsLabelAgainstTheData() {
    Image seeds = strokes(1, 2, 3);
    seeds.values[0] = truth.values[0] % 3 + 1;
    for (String options : Arrays.asList("", "method=paper", "smoothness=50")) {
      Image labels = new Trial(image, options).seeds(seeds).labels();
      assertTrue(
          options,
          IntStream.range(0, seeds.values.length)
              .allMatch(i -> seeds.values[i] == 0 || seeds.values[i] == labels.values[i]));
    }
  }

  @Test
  public void severalMarkedObjectsRuleOutFarDimmerOnesButOneDoesNot() {
    Image objects = Phantoms.nuclei(5, 4, 56, 1);
    Image cells =
        objects.map(number -> number == 0 ? 0 : number % 3 == 0 ? 35 : 100).withNoise(3, 1);
    Image bright = objects.map(number -> number > 0 && number % 3 != 0 ? 2 : 1);
    for (int marked : new int[] {1, 8}) {
      Image seeds =
          Image.plane(
              280,
              224,
              (x, y) ->
                  y == 1
                      ? 1
                      : y % 56 == 28
                              && Math.abs(x % 56 - 28) < 4
                              && bright.at((int) x, (int) y) == 2
                              && objects.at((int) x, (int) y) <= marked
                          ? 2
                          : 0);
      Image expected = marked == 1 ? objects.map(number -> number > 0 ? 2 : 1) : bright;
      assertAtLeast(
          marked + " marked",
          0.95,
          new Trial(cells, "").seeds(seeds).labels().overlap(expected, 2));
    }
  }

  @Test
  public void fixedValuesKeepTheirOrderAndStayFixed() {
    assertAtLeast(
        "agreement", 0.98, image.labels("values=3,2,1").agreement(truth.map(label -> 4 - label)));
    assertAtLeast("agreement", 0.98, image.labels("values=[1,0; 2; 3,0; 9]").agreement(truth));
  }

  @Test
  public void onlyChosenChannelsCount() {
    Image both =
        Image.of(image.layout.withChannels(2), (x, y, c, z, t) -> c == 1 ? image.at(x, y) : x);
    Trial trial = new Trial(both, "labels=3 channels=2");
    assertEquals(1, trial.labels().agreement(image.labels("labels=3")), 0);
    assertTrue(trial.report().table.rows().get(0).containsKey("mean_2"));
  }

  @Test
  public void probabilitiesAndCostsAreCleanedUp() {
    Image noisy = truth.withNoise(0.5, 3);
    Image costs =
        Image.of(
            truth.layout.withChannels(3),
            (x, y, c, z, t) -> 2 * Math.pow(noisy.at(x, y) - c - 1, 2));
    assertTrue(
        noisy.map(value -> Math.max(1, Math.min(3, Math.rint(value)))).agreement(truth) < 0.85);
    assertAtLeast("costs", 0.95, costs.labels("data=costs").agreement(truth));
    assertAtLeast(
        "probabilities",
        0.95,
        costs
            .map(cost -> Math.rint(255 * Math.exp(-cost)))
            .labels("data=probabilities")
            .agreement(truth));
    assertAtLeast("paper", 0.75, costs.labels("data=costs method=paper").agreement(truth));
  }

  @Test
  public void badGuidanceIsRefusedWithItsCause() {
    assertRefused(
        new Trial(image, "").mask(Image.plane(10, 120, (x, y) -> 1))::report,
        "mask",
        "10 x 120",
        "120 x 120");
    assertRefused(new Trial(image, "").mask(disc.map(value -> 0))::report, "empty");
    assertRefused(
        new Trial(image, "labels=2").seeds(strokes(1, 2, 3))::report, "class 3", "2 labels");
    assertRefused(new Trial(image, "").seeds(disc)::report, "seeds", "255");
    assertRefused(new Trial(image, "").seeds(strokes(0, 0, 0))::report, "no pixel");
    assertRefused(new Trial(image, "channels=2")::report, "channel 2");
    assertRefused(new Trial(image, "labels=3 values=1,2")::report, "'labels' is 3");
    assertRefused(new Trial(image, "values=1:1,2:2")::report, "1 channel");
    assertRefused(new Trial(image, "data=costs")::report, "one channel per class");
    assertRefused(new Trial(image, "binary=3")::report, "class 3");
  }
}
