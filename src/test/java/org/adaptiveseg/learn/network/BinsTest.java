package org.adaptiveseg.learn.network;

import static org.junit.Assert.assertEquals;

import java.util.Random;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.junit.Test;

public class BinsTest {
  private static final Layout IMAGE = new Layout(131, 97, 1, 1, 1);

  /** Of a plane whose value is {@code level + slope (x + 2 y)} at each pixel's centre. */
  private static float[] means(double binning, Patch patch, float level, float slope) {
    Bins bins = new Bins(IMAGE, binning, patch);
    float[] means = new float[patch.size()];
    float[] row = new float[bins.box.nx];
    for (int y = bins.box.y; y < bins.box.y + bins.box.ny; y++) {
      for (int x = 0; x < row.length; x++)
        row[x] = level + slope * (bins.box.x + x + 0.5f + 2 * (y + 0.5f));
      bins.addRow(row, y, means);
    }
    return means;
  }

  @Test
  public void aRampKeepsItsValueAtEachBinsCentre() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      double binning = Bins.allowed(Math.pow(2, -2 + 5 * random.nextDouble()));
      Patch patch =
          Bins.covering(
              new Box(10 + random.nextInt(40), 10 + random.nextInt(20), 0, 50, 40, 1), 0, binning);
      float[] means = means(binning, patch, 0, 1);
      for (int i = 0; i < means.length; i++) {
        int row = i / patch.width;
        assertEquals(
            "binning " + binning,
            binning * (patch.x + i % patch.width + 0.5 + 2 * (patch.y + row + 0.5)),
            means[i],
            0.3);
      }
    }
  }

  @Test
  public void binsAtTheBorderAreMeansAndThoseBeyondItAreZero() {
    for (double binning : new double[] {0.25, 0.71875, 1, 2.5, 8, 64}) {
      Patch all = Bins.covering(IMAGE.box(), 0, binning);
      Patch wider = new Patch(0, 0, 0, 0, all.width + 2, all.height + 2);
      float[] means = means(binning, wider, 7, 0);
      for (int i = 0; i < means.length; i++)
        assertEquals(
            i % wider.width < all.width && i / wider.width < all.height ? 7 : 0, means[i], 1e-4);
    }
  }
}
