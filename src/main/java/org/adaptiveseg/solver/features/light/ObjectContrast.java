package org.adaptiveseg.solver.features.light;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.HotPixels;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Surroundings;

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

  /**
   * In object heights: an estimated background this far above the known one is taken for objects
   * that cover the field.
   */
  private static final float COVERED = 0.6f;

  /** The least height that an object is divided by, so that noise is not amplified into objects. */
  public final float leastHeight;

  /** The highest value of the background in the image that was fitted; infinite if not known. */
  public final float background;

  /**
   * Whether the image has the exposure of the fitted one. If so, an estimated background as bright
   * as the objects is taken for objects that cover the field.
   */
  public final boolean exposureKnown;

  /**
   * Whether a voxel with no background nearby counts as object. Without this, a dim object that
   * touches a bright one is taken for its halo.
   */
  public final boolean fillsTroughs;

  /** Heights grow with depth as exp(fade z), for z from -1 to 1 over the stack. */
  public final float fade;

  public ObjectContrast(
      int radius, float floor, float height, float leastHeight, boolean fillsTroughs) {
    this(radius, floor, height, leastHeight, fillsTroughs, 0, Float.POSITIVE_INFINITY, false);
  }

  private ObjectContrast(
      int radius,
      float floor,
      float height,
      float leastHeight,
      boolean fillsTroughs,
      float fade,
      float background,
      boolean exposureKnown) {
    super(radius, floor, height);
    this.fillsTroughs = fillsTroughs;
    this.fade = fade;
    this.background = background;
    this.exposureKnown = exposureKnown;
    this.leastHeight = leastHeight;
  }

  public ObjectContrast withLeastHeight(float least) {
    return new ObjectContrast(
        radius, floor, height, least, fillsTroughs, fade, background, exposureKnown);
  }

  public ObjectContrast withFade(float rate) {
    return new ObjectContrast(
        radius, floor, height, leastHeight, fillsTroughs, rate, background, exposureKnown);
  }

  @Override
  public ObjectContrast toImage(Orientation view) {
    return view.mirrors(2) && fade != 0 ? withFade(-fade) : this;
  }

  public ObjectContrast withBackground(float highest, boolean known) {
    return new ObjectContrast(
        radius, floor, height, leastHeight, fillsTroughs, fade, highest, known);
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
  public float knownBackground() {
    return Float.isFinite(background) ? background : 0;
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
    if (fade != 0) removeFade(block, around.frame.nz, workers);
    try (LocalPeaks peaks = new LocalPeaks(block, workers);
        PackedField highest = PackedField.of(peaks.highest(1), workers);
        PackedField lowest = fillsTroughs ? PackedField.of(peaks.highest(-1), workers) : null) {
      workers.eachRow(
          block.domain.shape,
          () -> {
            CoarseGrid.Reader reader = peaks.grid.reader(highest);
            CoarseGrid.Reader troughs = fillsTroughs ? peaks.grid.reader(lowest) : null;
            float[] gain = new float[block.box.nx];
            float[] row = new float[block.box.nx];
            return (y, z) -> {
              scale(reader.read(0, y, z, gain), block.features.read(0, y, z, row));
              if (fillsTroughs) fill(troughs.read(0, y, z, gain), row);
              block.domain.mask(y, z, row);
              block.features.write(0, y, z, row);
            };
          });
    }
  }

  private void removeFade(FeatureBlock block, int slices, Workers workers) {
    workers.eachRow(
        block.domain.shape,
        () -> {
          float[] row = new float[block.box.nx];
          return (y, z) -> {
            float gain =
                (float) StrictMath.exp(-fade * SmoothGain.coordinate(block.box.z + z, slices));
            Rows.affine(block.features.read(0, y, z, row), gain, floor * (1 - gain), row);
            block.domain.mask(y, z, row);
            block.features.write(0, y, z, row);
          };
        });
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

  /**
   * Raises scaled values to the troughs around them, in least heights and up to 1. Overwrites the
   * troughs.
   */
  public void fill(float[] troughs, float[] values) {
    for (int i = 0; i < values.length; i++)
      values[i] = Math.max(values[i], Math.min(1, (troughs[i] - floor) / leastHeight));
  }

  /** This lighting's threshold, on the background and the objects of another image. */
  public ObjectContrast placedOn(ObjectContrast other) {
    return other.withLeastHeight(2 * thresholdShare() * other.height);
  }
}
