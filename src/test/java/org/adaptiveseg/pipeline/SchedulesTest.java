package org.adaptiveseg.pipeline;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertSame;

import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

/** One thread takes several iterations at once on a plane, and more threads take them in turn. */
public class SchedulesTest {
  private static void assertSame(Image image, Image mask, String options) {
    Trial one = new Trial(image, options + " memberships threads=1").mask(mask);
    for (int threads : new int[] {2, 7}) {
      Trial many = new Trial(image, options + " memberships threads=" + threads).mask(mask);
      for (ResultImage kind : one.report().images.keySet())
        assertArrayEquals(
            kind + " on " + threads + " threads",
            one.image(kind).values,
            many.image(kind).values,
            0);
    }
  }

  private static Image noisy(int nx, int ny, int nz, int classes) {
    return Phantoms.regions(nx, ny, nz, 1, classes, 6, 1).withNoise(0.4, 2);
  }

  @Test
  public void anyNumberOfLabelsGivesTheSamePixels() {
    for (int labels : new int[] {2, 3, 7})
      assertSame(noisy(301, 203, 1, labels), null, "labels=" + labels);
  }

  @Test
  public void aMaskAndCoarserGridsGiveTheSamePixels() {
    Image mask = Image.plane(301, 203, (x, y) -> Math.hypot(x - 120, y - 90) > 40 ? 1 : 0);
    assertSame(noisy(301, 203, 1, 3), mask, "labels=3 smoothness=60");
  }

  @Test
  public void rowsLongerThanAStretchGiveTheSamePixels() {
    assertSame(noisy(2500, 50, 1, 3), null, "labels=3 smoothness=5");
    assertSame(noisy(4500, 30, 1, 2), null, "labels=2");
  }

  @Test
  public void aStackWithFewerPlanesThanThreadsGivesTheSamePixels() {
    assertSame(noisy(150, 110, 3, 3), null, "labels=3");
  }
}
