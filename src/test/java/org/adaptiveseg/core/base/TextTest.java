package org.adaptiveseg.core.base;

import static org.junit.Assert.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.Test;

public class TextTest {
  @Test
  public void numbersKeepTenDigitsAtEverySize() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(16) - 7);
      if (i % 3 == 0) value = Math.rint(value) - 1e-13;
      if (value == Math.rint(value)) continue;
      assertEquals(
          Text.exact(new BigDecimal(value).round(new MathContext(10)).doubleValue()),
          Text.rounded(value));
    }
    assertEquals("", Text.rounded(Double.NaN));
    assertEquals("123456789012", Text.rounded(123456789012.0));
  }
}
