package org.adaptiveseg.core.kernels;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.Test;

public class QuantilesTest {
  @Test
  public void everyPlaceHoldsWhatASortPutsThere() {
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      double[] values = random.ints(1 + run % 40, 0, 1 + run / 4).asDoubleStream().toArray();
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      for (int place = 0; place < values.length; place++)
        assertEquals(sorted[place], Quantiles.select(values.clone(), place), 0);
    }
  }

  @Test
  public void thinningKeepsThePlacesThatADivisionGives() {
    Random random = new Random(2);
    for (int run = 0; run < 300; run++) {
      float[] places = new float[1 + random.nextInt(run < 290 ? 300 : 2_000_000)];
      for (int i = 0; i < places.length; i++) places[i] = i;
      int most = 1 + random.nextInt(places.length + 10);
      float[] expected = new float[Math.min(most, places.length)];
      for (int i = 0; i < expected.length; i++)
        expected[i] = places[(int) ((long) i * places.length / expected.length)];
      assertArrayEquals(expected, Quantiles.thinned(places, most), 0);
    }
  }

  @Test
  public void aQuantileSeesOnlyItsOwnValuesAndLeavesThemInPlace() {
    Random random = new Random(3);
    for (int run = 0; run < 100; run++) {
      float[] values = new float[1 + random.nextInt(10_000)];
      for (int i = 0; i < values.length; i++) values[i] = run + random.nextFloat();
      float[] before = values.clone();
      int most = 1 + random.nextInt(10_000);
      float[] sorted = Quantiles.thinned(values, most);
      Arrays.sort(sorted);
      assertEquals(sorted[sorted.length / 4], Quantiles.quantile(values, most, 0.25), 0);
      assertEquals(sorted[0], Quantiles.quantile(values, most, 0), 0);
      assertArrayEquals(before, values, 0);
    }
  }
}
