package org.adaptiveseg.classes.exposure;

import java.util.Arrays;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;

/** How an image's values follow from those of a reference: value = gain reference + offset. */
public final class Exposure {
  /** One for each channel. */
  public final double[] gains;

  public final double[] offsets;

  private Exposure(double[] gains, double[] offsets) {
    this.gains = gains;
    this.offsets = offsets;
  }

  public static Exposure unchanged(int channels) {
    double[] ones = new double[channels];
    Arrays.fill(ones, 1);
    return new Exposure(ones, new double[channels]);
  }

  /** The change that turns one frame's classes into another's. */
  public static Exposure between(ClassParameters before, ClassParameters now) {
    double[][] from = ClassLevels.pixels(before);
    double[][] to = ClassLevels.pixels(now);
    Exposure change = unchanged(before.channels());
    double common =
        from.length > 1 ? gain(ClassLevels.features(before), ClassLevels.features(now)) : 1;
    Arrays.setAll(
        change.gains, c -> common * before.map.projection.scale[c] / now.map.projection.scale[c]);
    return change.moving(from, to);
  }

  /**
   * One gain for all channels, and offsets, that take a model's classes to levels in the same
   * order.
   */
  static Exposure toward(ClassParameters model, double[][] levels) {
    Exposure change = unchanged(model.channels());
    Arrays.fill(
        change.gains,
        gain(
            ClassLevels.features(model),
            Arrays.stream(levels).map(model.map.projection::apply).toArray(float[][]::new)));
    return change.moving(ClassLevels.pixels(model), levels);
  }

  /** The slope of a least-squares line. Each has a row of features per class. */
  private static double gain(float[][] from, float[][] to) {
    double products = 0;
    double squares = Double.MIN_NORMAL;
    for (int k = 0; k < from.length; k++) {
      for (int j = 0; j < k; j++) {
        for (int f = 0; f < from[k].length; f++) {
          double step = from[k][f] - from[j][f];
          products += step * (to[k][f] - to[j][f]);
          squares += step * step;
        }
      }
    }
    return products / squares;
  }

  /** These gains, with the offsets that take the mean of some pixels to that of others. */
  Exposure moving(double[][] from, double[][] to) {
    double[] moved = new double[gains.length];
    for (int k = 0; k < from.length; k++) {
      for (int c = 0; c < moved.length; c++)
        moved[c] += (to[k][c] - gains[c] * from[k][c]) / from.length;
    }
    return new Exposure(gains, moved);
  }

  public double apply(int channel, double reference) {
    return gains[channel] * reference + offsets[channel];
  }

  /** The map that gives the changed image the features that this map gave the reference. */
  public FeatureMap adapt(FeatureMap map) {
    Projection projection = map.projection;
    double[] origin = new double[gains.length];
    double[] scale = new double[gains.length];
    Arrays.setAll(origin, c -> apply(c, projection.origin[c]));
    Arrays.setAll(scale, c -> projection.scale[c] / gains[c]);
    return new FeatureMap(new Projection(origin, scale, projection.matrix), map.lighting, map.data);
  }
}
