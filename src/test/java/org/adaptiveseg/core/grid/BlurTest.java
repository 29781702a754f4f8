package org.adaptiveseg.core.grid;

import static org.junit.Assert.assertEquals;

import java.util.Random;
import org.adaptiveseg.core.base.Monitor;
import org.junit.Test;

/** Holds the blur by strips to a plain weighted mean, for strips of every height. */
public class BlurTest {
  @Test
  public void everyVoxelIsTheWeightedMeanOfThoseInside() {
    Random random = new Random(1);
    for (int trial = 0; trial < 24; trial++) {
      int width = trial % 8 == 0 ? 1100 : 1 + random.nextInt(200);
      Shape shape = new Shape(width, 1 + random.nextInt(45), 1 + trial % 3, 1, 1, 1);
      double sigma = 0.4 + 1.5 * random.nextDouble();
      float[] values = new float[(int) shape.voxels()];
      for (int i = 0; i < values.length; i++) values[i] = random.nextFloat();

      try (Workers workers = new Workers(2, Monitor.NONE)) {
        PackedField field = new PackedField(shape, 1, workers);
        field.store(0, 0, values);
        float[] blurred = Blur.gaussian(field, sigma, workers).load(0, 0, new float[values.length]);
        for (int i = 0; i < values.length; i++)
          assertEquals("trial " + trial, meanAround(i, values, shape, sigma), blurred[i], 1e-5);
      }
    }
  }

  private static double meanAround(int index, float[] values, Shape shape, double sigma) {
    int reach = (int) Math.round(2.5 * sigma);
    int x = index % shape.nx;
    int y = index / shape.nx % shape.ny;
    int z = index / shape.nx / shape.ny;
    double sum = 0;
    double weights = 0;
    for (int k = Math.max(0, z - reach); k <= Math.min(shape.nz - 1, z + reach); k++) {
      for (int j = Math.max(0, y - reach); j <= Math.min(shape.ny - 1, y + reach); j++) {
        for (int i = Math.max(0, x - reach); i <= Math.min(shape.nx - 1, x + reach); i++) {
          int square = (i - x) * (i - x) + (j - y) * (j - y) + (k - z) * (k - z);
          double weight = Math.exp(-square / (2 * sigma * sigma));
          sum += weight * values[(k * shape.ny + j) * shape.nx + i];
          weights += weight;
        }
      }
    }
    return sum / weights;
  }
}
