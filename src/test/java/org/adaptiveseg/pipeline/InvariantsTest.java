package org.adaptiveseg.pipeline;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

/** What holds for every result, for both methods. */
@org.junit.runner.RunWith(org.junit.runners.Parameterized.class)
public class InvariantsTest {
  @org.junit.runners.Parameterized.Parameter public String method;

  private final Image truth = Phantoms.regions(150, 3, 1);
  private final Image image = truth.withNoise(0.2, 2).map(value -> Math.rint(50 * value));

  @org.junit.runners.Parameterized.Parameters(name = "{0}")
  public static Object[] methods() {
    return new Object[] {"method=adaptive ", "method=paper "};
  }

  @Test
  public void labelsRunFromTheDarkestClassWhateverTheSeedAndTheAreas() {
    for (int seed = 0; seed < 4; seed++) {
      Image scene = Phantoms.regions(96, 4, seed);
      assertAtLeast(
          "agreement",
          0.97,
          scene.withNoise(0.15, seed).labels(method + "labels=4 seed=" + seed).agreement(scene));
    }
  }

  @Test
  public void threadsDoNotChangeAnyPixel() {
    Image stack = Phantoms.regions(70, 90, 9, 2, 3, 6, 3).withNoise(0.5, 4);
    Image nuclei = Phantoms.fluorescence(Phantoms.nuclei(4, 4, 50, 1), 2);
    for (Image input : Arrays.asList(stack, nuclei)) {
      String options =
          method + "memberships smoothness=5 labels=" + (input == stack ? 3 : 2) + " threads=";
      Trial one = new Trial(input, options + 1);
      for (int threads : new int[] {2, 7}) {
        Trial many = new Trial(input, options + threads);
        for (ResultImage kind : one.report().images.keySet())
          assertArrayEquals(one.image(kind).values, many.image(kind).values, 0);
        assertEquals(one.report().table.rows(), many.report().table.rows());
      }
    }
  }

  @Test
  public void offsetAndScaleDoNotChangeTheLabels() {
    for (int labels = 2; labels <= 3; labels++) {
      Image expected = image.labels(method + "labels=" + labels);
      for (double[] change : new double[][] {{200, 9000}, {1e-30, 0}, {1e30, -5e32}, {1, 4e12}}) {
        assertEquals(
            1,
            image
                .map(value -> change[0] * value + change[1])
                .labels(method + "labels=" + labels)
                .agreement(expected),
            0);
      }
    }
  }

  @Test
  public void levelsThatLieVeryCloseAreStillToldApart() {
    assertEquals(
        1,
        Phantoms.painted(truth, new double[][] {{0}, {0.0007}, {0.126}})
            .labels(method + "labels=3")
            .agreement(truth),
        0.002);
  }

  @Test
  public void pixelsThatAreNotFiniteGetZeroAndAffectNothing() {
    Image holed =
        Image.plane(
            150,
            150,
            (x, y) -> x == 70 && y == 70 ? Double.POSITIVE_INFINITY : image.at((int) x, (int) y));
    Image framed =
        Image.plane(
            170,
            163,
            (x, y) ->
                x < 11 || y < 5 || x >= 161 || y >= 155
                    ? Double.NaN
                    : holed.at((int) x - 11, (int) y - 5));
    Image inner = holed.labels(method + "labels=3");
    assertEquals(0, inner.at(70, 70), 0);
    assertAtLeast("agreement", 0.999, inner.agreement(image.labels(method + "labels=3")));
    Image expected =
        Image.plane(
            170,
            163,
            (x, y) ->
                Double.isNaN(framed.at((int) x, (int) y))
                    ? 0
                    : inner.at((int) x - 11, (int) y - 5));
    assertEquals(1, framed.labels(method + "labels=3").agreement(expected), 0);
    assertEquals(0, Arrays.stream(image.map(value -> Double.NaN).labels(method).values).sum(), 0);
  }

  @Test
  public void aConstantImageOrOnePixelGetsOneLabelAndAWarning() {
    for (int side : new int[] {1, 30}) {
      Trial trial = new Trial(Image.plane(side, side, (x, y) -> 7), method + "labels=3");
      assertTrue(Arrays.stream(trial.labels().values).allMatch(label -> label == 1));
      assertMentions(trial.report().warnings().get(0), "constant");
    }
  }

  @Test
  public void oneRowOrOneColumnIsAnImage() {
    for (Image line :
        Arrays.asList(
            Image.plane(60, 1, (x, y) -> x < 25 ? 1 : 2),
            Image.plane(1, 60, (x, y) -> y < 25 ? 1 : 2))) {
      assertEquals(1, line.withNoise(0.05, 1).labels(method).agreement(line), 0);
    }
  }

  @Test
  public void tooFewValuesLeaveLabelsUnused() {
    Trial trial = new Trial(truth, method + "labels=5 memberships");
    assertAtLeast("agreement", 0.998, trial.labels().agreement(truth));
    assertMentions(trial.report().warnings().get(0), "only 3");
    assertEquals(5, trial.image(ResultImage.MEMBERSHIPS).layout.channels);
  }

  @Test
  public void sixtyFourLabelsAreFound() {
    Image squares = Image.plane(96, 96, (x, y) -> 1 + (int) x / 12 + 8 * ((int) y / 12));
    assertAtLeast(
        "agreement",
        0.99,
        squares.withNoise(0.02, 1).labels(method + "labels=64").agreement(squares));
  }

  @Test
  public void membershipsAndLambdaStayInRangeUnderAnyWeights() {
    Random random = new Random(1);
    Image small = Phantoms.regions(24, 3, 5).withNoise(0.5, 6);
    String[][] extremes = {
      {"eta", "0.001", "1000"},
      {"mu", "0.001", "1000"},
      {"alpha", "0", "1"},
      {"beta", "1e-6", "1e6"},
      {"tau", "0", "1000"},
      {"theta", "0.001", "1000"},
      {"lambda", "0", "1"},
      {"smoothness", "0", "1000"},
      {"scale", "0.001", "1e6"},
      {"start", "random", "kmeans"}
    };
    for (int run = 0; run < 150; run++) {
      StringBuilder options =
          new StringBuilder(method + "memberships labels=" + (2 + random.nextInt(3)));
      for (String[] option : extremes) {
        if (random.nextBoolean())
          options.append(' ').append(option[0]).append('=').append(option[1 + random.nextInt(2)]);
      }
      Trial trial = new Trial(small, options.toString());
      double[] shares = trial.image(ResultImage.MEMBERSHIPS).values;
      for (double[] values : Arrays.asList(shares, trial.image(ResultImage.LAMBDA).values)) {
        assertTrue(
            options.toString(), Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1));
      }
      for (int p = 0; p < 24 * 24; p++) {
        double sum = 0;
        for (int i = p; i < shares.length; i += 24 * 24) sum += shares[i];
        assertEquals(options.toString(), 1, sum, 1e-5);
      }
    }
  }

  @Test
  public void flippingTransposingAndReorderingChangeOnlyAFewPixels() {
    for (int seed = 0; seed < 3; seed++) {
      Image colour =
          Phantoms.painted(
                  Phantoms.regions(101, 3, seed), new double[][] {{0, 0}, {1, 0.2}, {0.6, 1.5}})
              .withNoise(0.12, seed);
      Image labels = colour.labels(method + "labels=3");
      Image turned =
          Image.of(colour.layout, (x, y, c, z, t) -> colour.at(100 - y, x, 1 - c, z, t))
              .labels(method + "labels=3");
      assertAtLeast(
          "agreement",
          0.998,
          Image.plane(101, 101, (x, y) -> labels.at(100 - (int) y, (int) x)).agreement(turned));
    }
  }

  @Test
  public void cancellingStopsTheRunAtTheNextPiece() {
    AtomicInteger reports = new AtomicInteger();
    Monitor monitor = Monitor.of(fraction -> reports.incrementAndGet(), () -> reports.get() >= 4);
    assertThrows(
        CancellationException.class,
        new Trial(image, method + "labels=3 iterations=100000 tolerance=0").monitor(monitor)
            ::report);
    assertEquals(4, reports.get());
  }

  @Test
  public void theSolverStopsWhenItHasSettled() {
    double[] history =
        new Trial(image, method + "labels=3 iterations=500").report().solved.movements;
    assertTrue(Arrays.toString(history), history.length < 200);
  }
}
