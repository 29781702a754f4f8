package org.adaptiveseg.features.light;

import org.adaptiveseg.features.FeatureBlock;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.Surroundings;
import org.adaptiveseg.grid.CoarseGrid;
import org.adaptiveseg.grid.HotPixels;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;

/**
 * Subtracts the background, and divides each object by its own height. The background becomes 0 and
 * every object about 1, so a dim object counts as much as a bright one.
 */
public final class ObjectContrast extends ObjectLighting {
  /**
   * The share of an object's peak that counts as its height. An outline belongs at half of the
   * height, and a peak lies above the object's mean.
   */
  public static final float OF_PEAK = 0.92f;

  /**
   * In units of the least height: a single pixel this high would raise the gain around it, and
   * leave a hole in its object.
   */
  private static final float HOT = 10;

  /** In heights: a background that lies this far above the known one is objects. */
  private static final float COVERED = 0.6f;

  /** No gain is lower, so that noise is not raised to objects. */
  public final float leastHeight;

  /** The highest value of the background in the image that was fitted; infinite if not known. */
  public final float background;

  /**
   * Whether the image has that image's exposure. A background that is as bright as the objects is
   * then no background: it is objects that cover the field.
   */
  public final boolean exposureKnown;

  public ObjectContrast(int radius, float floor, float height, float leastHeight) {
    this(radius, floor, height, leastHeight, Float.POSITIVE_INFINITY, false);
  }

  private ObjectContrast(
      int radius,
      float floor,
      float height,
      float leastHeight,
      float background,
      boolean exposureKnown) {
    super(radius, floor, height);
    this.background = background;
    this.exposureKnown = exposureKnown;
    this.leastHeight = leastHeight;
  }

  public ObjectContrast withLeastHeight(float least) {
    return new ObjectContrast(radius, floor, height, least, background, exposureKnown);
  }

  public ObjectContrast withBackground(float highest, boolean known) {
    return new ObjectContrast(radius, floor, height, leastHeight, highest, known);
  }

  /** The same map with {@link #exposureKnown} set, if its lighting is of this class. */
  public static FeatureMap withKnownExposure(FeatureMap map, boolean known) {
    if (!(map.lighting instanceof ObjectContrast)) return map;
    ObjectContrast objects = (ObjectContrast) map.lighting;
    return new FeatureMap(map.projection, objects.withBackground(objects.background, known));
  }

  @Override
  public Background.Limit backgroundLimit() {
    return exposureKnown
        ? new Background.Limit(background + COVERED * height, background)
        : Background.Limit.NONE;
  }

  @Override
  public float thresholdShare() {
    return leastHeight / (2 * height);
  }

  @Override
  public ObjectLighting movedTo(ObjectContrast measured) {
    return measured;
  }

  @Override
  public int reach() {
    return radius == 0 ? 0 : Background.reach(radius);
  }

  @Override
  public void remove(FeatureBlock block, Surroundings around, Workers workers) {
    HotPixels.remove(block.features, 0, HOT * leastHeight);
    if (radius > 0) Background.flatten(block, radius, backgroundLimit(), around, workers);
    try (LocalPeaks peaks = new LocalPeaks(block, workers);
        PackedField highest = PackedField.of(peaks.highest(1), workers)) {
      workers.eachRow(
          block.domain.shape,
          () -> {
            CoarseGrid.Reader reader = peaks.grid.reader(highest);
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
   * values = (values - floor) / max(least height, a share of (peaks - floor)). Overwrites the
   * peaks.
   */
  public void scale(float[] peaks, float[] values) {
    Rows.affine(peaks, OF_PEAK, -OF_PEAK * floor - leastHeight, peaks);
    Rows.positivePart(peaks);
    Rows.affine(values, 1, -floor, values);
    Rows.quotient(values, peaks, leastHeight, values);
  }
}
