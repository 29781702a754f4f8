package org.adaptiveseg.core.raster;

import static org.junit.Assert.assertArrayEquals;

import java.util.Random;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

public class DecodedRasterTest {
  @Test
  public void anyPatchHasTheSourcesValuesEvenWhereFloatsLoseThem() {
    Image image =
        Image.of(
            new Layout(50, 90, 2, 2, 2),
            (x, y, c, z, t) ->
                x == 7 ? Double.NaN : (y > 70 ? 1e9 : 0) + x + 50 * y + 0.5 * c + 0.25 * z - t);
    Raster decoded = DecodedRaster.of(image);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      Patch patch =
          new Patch(
              random.nextInt(30),
              random.nextInt(45),
              i % 2,
              i / 2 % 2,
              1 + random.nextInt(20),
              1 + random.nextInt(45));
      double[][] values = new double[2][patch.size()];
      image.read(i / 4 % 2, patch, values[0]);
      decoded.read(i / 4 % 2, patch, values[1]);
      assertArrayEquals(values[0], values[1], 0);
    }
  }
}
