package org.adaptiveseg.grid;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.Test;

public class RanksTest {
  @Test
  public void everyPlaceHoldsWhatASortPutsThere() {
    Random random = new Random(1);
    for (int run = 0; run < 300; run++) {
      double[] values = random.ints(1 + run % 40, 0, 1 + run / 4).asDoubleStream().toArray();
      double[] sorted = values.clone();
      Arrays.sort(sorted);
      for (int place = 0; place < values.length; place++)
        assertEquals(sorted[place], Ranks.select(values.clone(), place), 0);
    }
  }
}
