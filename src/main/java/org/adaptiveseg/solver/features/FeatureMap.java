package org.adaptiveseg.solver.features;

import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;

/** Turns the channels of a scene into the features in which classes are compared. */
public final class FeatureMap {
  /** Classifiers write probabilities in 8 bits or as shares of some hundred votes. */
  private static final double LEAST_PROBABILITY = 1e-3;

  /** Keeps the logarithm finite. */
  private static final double LEAST_SOFTMAX = 1e-30;

  public final Projection projection;

  /** Null if the light is even. */
  public final Lighting lighting;

  /** A value of {@link Keys#DATA}. Probabilities and costs both become probabilities. */
  public final String data;

  public FeatureMap(Projection projection, Lighting lighting, String data) {
    this.projection = projection;
    this.lighting = lighting;
    this.data = data;
  }

  public FeatureMap(Projection projection, Lighting lighting) {
    this(projection, lighting, Keys.DATA.unset);
  }

  public boolean isIntensities() {
    return data.equals(Keys.DATA.unset);
  }

  /** In pixels: how far beyond a block, in the plane, its features depend on the image. */
  public int reach() {
    return lighting == null ? 0 : lighting.reach();
  }

  /** Reads a box. Nothing outside the extent is looked at; numbers are for the seeds, or null. */
  public FeatureBlock read(
      Scene scene, int frame, Box box, Box extent, int[] numbers, Workers workers) {
    return read(
        new FrameView(scene, frame, extent, Orientation.asStored(scene)), box, numbers, workers);
  }

  /** The same for a box of a view. */
  public FeatureBlock read(FrameView view, Box box, int[] numbers, Workers workers) {
    FeatureBlock block = view.read(projection, box, numbers, workers);
    if (lighting != null)
      lighting.remove(block, new Surroundings(view, projection, workers), workers);
    if (!isIntensities()) toProbabilities(block, data.equals("costs"), workers);
    return block;
  }

  private static void toProbabilities(FeatureBlock block, boolean fromCosts, Workers workers) {
    Shape shape = block.domain.shape;
    workers.eachRow(
        shape,
        () -> {
          float[][] rows = new float[block.features.layers][shape.nx];
          float[] scratch = new float[shape.nx];
          return (y, z) -> {
            for (int k = 0; k < rows.length; k++) block.features.read(k, y, z, rows[k]);
            if (fromCosts) {
              Rows.subtractMin(rows, scratch);
            } else {
              Rows.normalize(rows, scratch);
            }
            for (float[] row : rows) {
              for (int x = 0; x < row.length; x++) {
                row[x] =
                    (float)
                        (fromCosts
                            ? Math.max(Math.exp(-row[x]), LEAST_SOFTMAX)
                            : Math.max(row[x], LEAST_PROBABILITY));
              }
            }
            Rows.normalize(rows, scratch);
            for (int k = 0; k < rows.length; k++) {
              block.domain.mask(y, z, rows[k]);
              block.features.write(k, y, z, rows[k]);
            }
          };
        });
  }
}
