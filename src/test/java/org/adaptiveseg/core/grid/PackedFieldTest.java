package org.adaptiveseg.core.grid;

import static org.junit.Assert.assertArrayEquals;

import java.util.Arrays;
import org.adaptiveseg.core.base.Monitor;
import org.junit.Test;

public class PackedFieldTest {
  /** A layer is smaller than a slab; so the first lies in one, and the second in two. */
  private static final Shape SHAPE = new Shape(701, 333, 3, 1, 1, 1);

  private static final int SIZE = (int) SHAPE.voxels();

  private final Workers workers = new Workers(1, Monitor.NONE);
  private final PackedField field = new PackedField(SHAPE, 3, workers);

  /** Each voxel holds its place among those of all layers, counted from 1. */
  public PackedFieldTest() {
    for (int layer = 0; layer < field.layers; layer++) {
      for (int row = 0; row < SHAPE.rows(); row++)
        field.write(layer, row % SHAPE.ny, row / SHAPE.ny, places(layer, row * SHAPE.nx, SHAPE.nx));
    }
  }

  private static float[] places(int layer, int from, int count) {
    float[] places = new float[count];
    for (int i = Math.max(0, -from); i < Math.min(count, SIZE - from); i++)
      places[i] = 1 + layer * SIZE + from + i;
    return places;
  }

  @Test
  public void stretchesCrossSlabsAndAreZeroBeyondTheirLayer() {
    float[] out = new float[5000];
    for (int layer = 0; layer < field.layers; layer++) {
      for (int from = -7000; from < SIZE + 7000; from += 4999)
        assertArrayEquals(places(layer, from, out.length), field.load(layer, from, out), 0);
    }
  }

  @Test
  public void aStoreBeyondTheEndLeavesTheNextLayer() {
    field.store(0, SIZE - 2, new float[] {-1, -2, -3, -4});
    assertArrayEquals(new float[] {-1, -2}, field.load(0, SIZE - 2, new float[2]), 0);
    assertArrayEquals(places(1, 0, 2), field.load(1, 0, new float[2]), 0);
  }

  @Test
  public void voxelsAreGatheredFromAnySlab() {
    int[] indices = {SIZE - 1, -1, 0};
    for (int layer = 0; layer < field.layers; layer++) {
      float[] out = new float[indices.length];
      field.gather(layer, indices, 0, indices.length, out);
      assertArrayEquals(new float[] {(layer + 1) * SIZE, Float.NaN, layer * SIZE + 1}, out, 0);
    }
  }

  @Test
  public void closingTwiceDoesNotGiveTwoFieldsOneMemory() {
    field.close();
    field.close();
    PackedField first = new PackedField(SHAPE, 1, workers);
    PackedField second = new PackedField(SHAPE, 1, workers);
    float[] ones = new float[SIZE];
    Arrays.fill(ones, 1);
    first.store(0, 0, ones);
    second.store(0, 0, new float[SIZE]);
    assertArrayEquals(ones, first.load(0, 0, new float[SIZE]), 0);
  }
}
