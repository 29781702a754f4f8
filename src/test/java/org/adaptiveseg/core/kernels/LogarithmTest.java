package org.adaptiveseg.core.kernels;

import static org.junit.Assert.assertEquals;

import java.util.Random;
import org.junit.Test;

public class LogarithmTest {
  @Test
  public void itIsAsExactAsAFloat() {
    assertEquals(0, Logarithm.of(1), 0);
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      float value = (float) Math.exp(80 * Math.pow(2 * random.nextDouble() - 1, 3));
      double exact = Math.log(value);
      assertEquals(exact, Logarithm.of(value), 4e-8 + Math.ulp((float) exact));
    }
  }
}
