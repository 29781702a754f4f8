package org.adaptiveseg.solver;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

public class StabilityTest {
  private final Image truth = Phantoms.regions(64, 3, 1);

  @Test
  public void strongExclusivityLeavesACleanImageRight() {
    for (String tau : Arrays.asList("1", "2.5", "30", "1000"))
      assertAtLeast(
          "agreement at tau " + tau,
          0.995,
          truth.withNoise(0.15, 1).labels("labels=3 tau=" + tau).agreement(truth));
  }

  @Test
  public void anyAllowedWeightsSettleOrSaySo() {
    Random random = new Random(1);
    Object[] ranges = {
      "tau",
      1e-3,
      1e3,
      "theta",
      1e-3,
      1e3,
      "eta",
      1e-3,
      1e3,
      "mu",
      1e-3,
      1e3,
      "beta",
      1e-6,
      1e6,
      "alpha",
      1e-3,
      1.0,
      "smoothness",
      1e-3,
      1e3
    };
    Image image = truth.withNoise(0.3, 1);
    int warned = 0;
    for (int run = 0; run < 200; run++) {
      StringBuilder options =
          new StringBuilder(run % 4 == 0 ? "labels=3 method=paper" : "labels=3");
      for (int i = 0; i < ranges.length; i += 3) {
        double least = (Double) ranges[i + 1];
        if (random.nextBoolean())
          options
              .append(' ')
              .append(ranges[i])
              .append('=')
              .append(least * Math.pow((Double) ranges[i + 2] / least, random.nextDouble()));
      }
      RunReport report = new Trial(image, options.toString()).report();
      boolean settled =
          report.solved.movements[report.solved.movements.length - 1]
              < report.model.settings.get(Keys.TOLERANCE);
      assertEquals(
          options.toString(), !settled, report.warnings().toString().contains("did not settle"));
      if (!settled) warned++;
    }
    assertTrue(warned > 0 && warned < 100);
  }

  @Test
  public void aSmallFaintObjectFarFromAnyOutlineIsFoundInAnyTile() {
    Image stack =
        Image.of(
                new Layout(160, 160, 1, 40, 1),
                (x, y, c, z, t) ->
                    x < 30 ? 100 : Math.hypot(Math.hypot(x - 120, y - 80), z - 20) < 3.5 ? 70 : 0)
            .withNoise(25, 1);
    assertEquals(2, new Trial(stack, "").within(20 << 20).labels().at(120, 80, 0, 20, 0), 0);
  }
}
