package org.adaptiveseg.objects.spots;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

/** Each spot counts once, and texture does not count. */
public class SpotsTest {
  private static long count(Image image, String options) {
    return new Trial(image, "spots=1 excludedrawn=false " + options).report().spots.count();
  }

  private static Image lattice(int pitch, double sigma, double height) {
    return Image.plane(
        20 * pitch,
        10 * pitch,
        (x, y) ->
            20
                + height
                    * Math.exp(
                        -Math.pow(
                                Math.hypot(x % pitch - pitch / 2.0, y % pitch - pitch / 2.0)
                                    / sigma,
                                2)
                            / 2));
  }

  @Test
  public void denseAndWideSpotsAreCounted() {
    assertEquals(200, count(Optics.photons(lattice(7, 1.4, 400), 1), ""), 10);
    assertEquals(200, count(Optics.photons(lattice(28, 3.5, 100), 1), ""));
  }

  @Test
  public void aSaturatedSpotIsOne() {
    assertEquals(
        200,
        count(Optics.photons(lattice(26, 2.5, 2500), 1).map(value -> Math.min(255, value)), ""));
  }

  @Test
  public void mottledNucleiHaveNoSpotsUnlessTheSensitivityIsRaised() {
    Image grain = Optics.blurred(new Image(new Layout(240, 240, 1, 1, 1)).withNoise(1, 1), 2);
    Image nuclei =
        Optics.photons(
            Image.plane(
                240,
                240,
                (x, y) ->
                    Math.hypot(x % 80 - 40, y % 80 - 40) < 26
                        ? 1000 * (1 + grain.at((int) x, (int) y))
                        : 10),
            1);
    assertTrue(count(nuclei, "") <= 2);
    assertAtLeast("spots", 20, (double) count(nuclei, "spotsensitivity=4"));
  }

  /** 16 evenly stained nuclei, each with four foci of this height near its edge. */
  private static Image nuclei(double radius, double height) {
    return Optics.photons(
        Optics.blurred(
            Image.plane(
                240,
                240,
                (x, y) -> {
                  double across = Math.abs(x % 60 - 30);
                  double down = Math.abs(y % 60 - 30);
                  return Math.hypot(across, down) > radius
                      ? 20
                      : 500
                          + height
                              * Math.exp(
                                  -Math.pow(Math.hypot(across - radius / 2, down - radius / 2), 2)
                                      / 3);
                }),
            0.8),
        1);
  }

  @Test
  public void theEdgeOfANucleusNeitherHidesFociNorIsOne() {
    assertEquals(64, count(nuclei(22, 350), ""), 2);
    assertEquals(0, count(nuclei(8, 0), ""));
    assertEquals(0, count(nuclei(10, 0), ""));
  }
}
