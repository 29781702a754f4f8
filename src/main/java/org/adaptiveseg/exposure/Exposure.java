package org.adaptiveseg.exposure;

import java.util.Arrays;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.Projection;

/** How an image's values follow from those of a reference: value = gain reference + offset. */
public final class Exposure {
  /** One for each channel. */
  public final double[] gains;

  public final double[] offsets;

  Exposure(double[] gains, double[] offsets) {
    this.gains = gains;
    this.offsets = offsets;
  }

  public static Exposure unchanged(int channels) {
    double[] ones = new double[channels];
    Arrays.fill(ones, 1);
    return new Exposure(ones, new double[channels]);
  }

  /** This change, followed by another. */
  Exposure then(Exposure next) {
    double[] gain = new double[gains.length];
    double[] offset = new double[gains.length];
    Arrays.setAll(gain, c -> next.gains[c] * gains[c]);
    Arrays.setAll(offset, c -> next.apply(c, offsets[c]));
    return new Exposure(gain, offset);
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
