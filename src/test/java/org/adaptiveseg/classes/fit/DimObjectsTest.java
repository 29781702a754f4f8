package org.adaptiveseg.classes.fit;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.junit.Assert.assertEquals;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

/** Brightness varies by factors, and what is dim must still be found. */
public class DimObjectsTest {
  @Test
  public void aLayerOfUnequalCellsIsMeasuredWhole() {
    Random random = new Random(1);
    double[] cells =
        DoubleStream.generate(() -> Math.exp(6 + 0.4 * random.nextGaussian())).limit(100).toArray();
    Image truth =
        Image.plane(320, 320, (x, y) -> Math.hypot(x % 160 - 70, y % 160 - 90) < 22 ? 1 : 2);
    Image layer =
        Image.plane(
            320,
            320,
            (x, y) ->
                20 + (truth.at((int) x, (int) y) - 1) * cells[(int) x / 32 * 10 + (int) y / 32]);
    assertClasses(truth, Optics.photons(Optics.blurred(layer, 1), 1).labels(""), 0.8);
  }

  @Test
  public void aBrightPatchLeavesTheNuclei() {
    Image image =
        Image.plane(
            320,
            320,
            (x, y) -> {
              if (Math.hypot(x - 160, y - 160) < 60) return 15_000;
              boolean isApart =
                  Math.hypot(Math.floor(x / 40) - 3.5, Math.floor(y / 40) - 3.5) > 2.3;
              return isApart && Math.hypot(x % 40 - 20, y % 40 - 20) < 7 ? 300 : 20;
            });
    assertEquals(
        49,
        new Trial(Optics.photons(Optics.blurred(image, 1), 1), "objects=2")
            .report()
            .objects
            .count());
  }

  @Test
  public void theDeepSlicesOfAFadingStackKeepTheirNuclei() {
    Image stack =
        Image.of(
            new Layout(160, 160, 1, 48, 1),
            (x, y, c, z, t) ->
                10
                    + (Math.hypot(Math.hypot(x % 32 - 16, y % 32 - 16), z % 16 - 8) < 6
                        ? 900 * Math.exp(-z / 16.0)
                        : 0));
    assertEquals(
        75,
        new Trial(Optics.photons(Optics.blurred(stack, 1), 1), "objects=2")
            .report()
            .objects
            .count());
  }

  @Test
  public void aMosaicOfCellsIsNotEmpty() {
    Image walls = Image.plane(300, 300, (x, y) -> x % 20 < 3 || y % 20 < 3 ? 2 : 1);
    assertClasses(walls, Optics.camera(walls.map(label -> 100 * label), 10, 1).labels(""), 0.8);
  }

  @Test
  public void aMirroredOrTransposedImageGetsTheSameLabels() {
    Image image = Phantoms.brightAndDim(Phantoms.nuclei(6, 4, 56, 1), 2).withNoise(30, 3);
    int width = image.layout.nx;
    int height = image.layout.ny;
    Image labels = image.labels("");
    Image turned = Image.plane(height, width, (x, y) -> image.at(width - 1 - (int) y, (int) x));
    Image ofTurned = turned.labels("");
    assertAtLeast(
        "agreement",
        0.9995,
        labels.agreement(
            Image.plane(width, height, (x, y) -> ofTurned.at((int) y, width - 1 - (int) x))));
  }
}
