package org.adaptiveseg.core.raster;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;

import java.util.Random;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

public class SignalTest {
  private static final double[][] STAINS = {
    {0.65, 0.70, 0.29}, {0.07, 0.99, 0.11}, {0.27, 0.57, 0.78}
  };

  private final Image truth = Phantoms.regions(256, 256, 1, 1, 2, 20, 1);

  /** Class 2 is rough, and darker than class 1. */
  private Image cells(long seed) {
    Random random = new Random(seed);
    return Image.plane(
        256,
        256,
        (x, y) ->
            Math.rint(
                truth.at((int) x, (int) y) == 1
                    ? 120 + 2 * random.nextGaussian()
                    : 118 + 14 * random.nextGaussian()));
  }

  @Test
  public void textureFindsRoughCellsAndTablesMeasureTheImage() {
    Trial trial = new Trial(cells(1), "signal=texture fitted");
    assertClasses(truth, trial.labels(), 0.93);
    assertEquals(120, trial.report().table.classes.get(0).means[0], 0.5);
    assertEquals(118, trial.report().table.classes.get(1).means[0], 0.5);
  }

  @Test
  public void aModelKeepsItsSignalAndTilesAgree() {
    RunSpec model = new Trial(cells(1), "signal=texture").report().model;
    Image whole = new Trial(cells(2), "").model(model).labels();
    assertClasses(truth, whole, 0.93);
    assertAtLeast(
        "agreement",
        0.998,
        new Trial(cells(2), "").model(model).within(2 << 20).labels().agreement(whole));
    assertRefused(() -> new Trial(cells(2), "signal=brightness").model(model), "signal", "model");
  }

  @Test
  public void textureDoesNotDependOnThePatchThatIsRead() {
    Raster texture = Signal.TEXTURE.of(cells(1), new int[] {0});
    double[] all = new double[256 * 256];
    double[] some = new double[3 * 2];
    texture.read(0, new Patch(0, 0, 0, 0, 256, 256), all);
    texture.read(0, new Patch(100, 50, 0, 0, 3, 2), some);
    for (int i = 0; i < some.length; i++)
      assertEquals(all[(50 + i / 3) * 256 + 100 + i % 3], some[i], 0);
  }

  @Test
  public void eachStainIsFoundUnderTheOthers() {
    Image[] amounts = {truth, Phantoms.regions(256, 2, 2), Phantoms.regions(256, 2, 3)};
    Image slide =
        Image.of(
                new Layout(256, 256, 3, 1, 1),
                (x, y, c, z, t) -> {
                  double density = 0;
                  for (int s = 0; s < 3; s++) density += STAINS[s][c] * 0.3 * amounts[s].at(x, y);
                  return 250 * Math.exp(-density);
                })
            .withNoise(1, 4);
    String[] names = {"haematoxylin", "eosin", "dab"};
    for (int s = 0; s < 3; s++) {
      Trial trial = new Trial(slide, "fitted signal=" + names[s]);
      assertClasses(amounts[s], trial.labels(), 0.95);
      assertEquals(3, trial.image(ResultImage.FITTED).layout.channels);
    }
  }

  @Test
  public void aSignalThatCannotActIsRefused() {
    assertRefused(new Trial(truth, "signal=dab")::report, "red, green and blue");
    assertRefused(() -> new Trial(truth, "signal=texture values=1,2"), "signal", "values");
  }
}
