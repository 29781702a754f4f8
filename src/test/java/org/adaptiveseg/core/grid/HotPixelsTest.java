package org.adaptiveseg.core.grid;

import static org.junit.Assert.assertArrayEquals;

import org.adaptiveseg.core.base.Monitor;
import org.junit.Test;

public class HotPixelsTest {
  private static final float THRESHOLD = 10;

  /** The middle row of three, after the removal. */
  private static float[] cleaned(float[]... rows) {
    Shape shape = new Shape(rows[0].length, rows.length, 1, 1, 1, 1);
    try (Workers workers = new Workers(1, Monitor.NONE);
        PackedField field = PackedField.of(new RowVolume(shape, rows), workers)) {
      HotPixels.remove(field, 0, THRESHOLD);
      return field.read(0, 1, 0, new float[shape.nx]);
    }
  }

  @Test
  public void hotAndDeadPixelsTakeTheirNearestNeighboursValue() {
    float[] ramp = {0, 1, 2, 3, 4};
    assertArrayEquals(
        new float[] {0, 2, 2, 2, 4}, cleaned(ramp, new float[] {0, 12.5f, 2, -8.5f, 4}, ramp), 0);
  }

  @Test
  public void linesEdgesAndLesserPeaksStay() {
    float[] dark = {0, 0, 0};
    float[] line = {50, 50, 50};
    float[] column = {0, 50, 0};
    float[] peak = {0, THRESHOLD, 0};
    assertArrayEquals(line, cleaned(dark, line.clone(), dark), 0);
    assertArrayEquals(column, cleaned(column, column.clone(), column), 0);
    assertArrayEquals(column, cleaned(dark, column.clone(), new float[] {0, 100, 0}), 0);
    assertArrayEquals(peak, cleaned(dark, peak.clone(), dark), 0);
  }
}
