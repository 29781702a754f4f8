package org.adaptiveseg.model;

import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.HotPixels;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;

/**
 * The lighting of bright objects on a background, in one feature: an offset that is the backdrop,
 * and a gain that is each object's own. The background becomes 0 and every object about 1.
 */
public final class ObjectRelief implements Lighting {
  /**
   * The share of an object's peak that counts as its height. An outline belongs at half of the
   * height, and a peak lies above the object's mean.
   */
  public static final float OF_PEAK = 0.92f;

  /** In least heights: a lone pixel this high would raise the gain around it, and dig a hole. */
  private static final float HOT = 10;

  /** In pixels: half the width of the widest object; 0 if the light is even. */
  public final int radius;

  /** The value of the background once the backdrop is off. */
  public final float floor;

  /** How far the typical object stands above the floor. */
  public final float height;

  /** No gain is lower, so that noise is not raised to objects. */
  public final float leastHeight;

  public ObjectRelief(int radius, float floor, float height, float leastHeight) {
    this.radius = radius;
    this.floor = floor;
    this.height = height;
    this.leastHeight = leastHeight;
  }

  public ObjectRelief withLeastHeight(float least) {
    return new ObjectRelief(radius, floor, height, least);
  }

  @Override
  public int reach() {
    return radius == 0 ? 0 : Backdrop.reach(radius);
  }

  @Override
  public void remove(FeatureBlock block, Surroundings around, Workers workers) {
    HotPixels.remove(block.features, 0, HOT * leastHeight);
    if (radius > 0) Backdrop.flatten(block, radius, around, workers);
    try (LocalPeaks peaks = new LocalPeaks(block, workers);
        PackedField highest = PackedField.of(peaks.highest(1), workers)) {
      workers.eachRow(
          block.domain.shape,
          () -> {
            Cells.Reader reader = peaks.cells.reader(highest);
            float[] gain = new float[block.box.nx];
            float[] row = new float[block.box.nx];
            return (y, z) -> {
              scale(reader.read(0, y, z, gain), block.features.read(0, y, z, row));
              block.domain.mask(y, z, row);
              block.features.write(0, y, z, row);
            };
          });
    }
  }

  /**
   * values = (values - floor) / max(least height, a share of (peaks - floor)). Spoils the peaks.
   */
  public void scale(float[] peaks, float[] values) {
    Rows.affine(peaks, OF_PEAK, -OF_PEAK * floor - leastHeight, peaks);
    Rows.positive(peaks);
    Rows.affine(values, 1, -floor, values);
    Rows.quotient(values, peaks, leastHeight, values);
  }
}
