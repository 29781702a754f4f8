package org.adaptiveseg.io.common;

import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;

import ij.plugin.LutLoader;
import java.awt.image.IndexColorModel;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.Test;

public class PaletteTest {
  private static Palette of(int size, IntBinaryOperator colour) {
    byte[][] table = new byte[3][size];
    for (int i = 0; i < 3 * size; i++) table[i % 3][i / 3] = (byte) colour.applyAsInt(i / 3, i % 3);
    return Palette.ofPicture(new IndexColorModel(8, size, table[0], table[1], table[2]));
  }

  @Test
  public void displayTablesLeaveTheValues() {
    for (String name : new String[] {"fire", "ice", "spectrum", "grays", "green", "magenta"})
      assertNull(name, Palette.ofPicture(LutLoader.getLut(name)));
  }

  @Test
  public void aPicturesSortedColoursAreExpanded() {
    Random random = new Random(1);
    double[] hue = {0.2, 0.9, 0.4};
    assertNotNull("noisy", of(256, (i, c) -> (int) (hue[c] * i) + random.nextInt(8)));
    assertNotNull("bright to dark", of(256, (i, c) -> (int) (hue[c] * (255 - i))));
    assertNotNull("white to black", of(256, (i, c) -> 255 - i));
    assertNotNull("few", of(3, (i, c) -> 100 + 10 * c + 5 * i));
  }
}
