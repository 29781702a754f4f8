package org.adaptiveseg.solver.features;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.admm.Domain;

/** The features of one box of one frame, in memory. They are 0 where a voxel does not count. */
public final class FeatureBlock implements AutoCloseable {
  public final Box box;
  public final Domain domain;

  /** A layer per feature. */
  public final PackedField features;

  public FeatureBlock(Box box, Domain domain, PackedField features) {
    this.box = box;
    this.domain = domain;
    this.features = features;
  }

  /** This same block if sigma is too small to change it. */
  public FeatureBlock blurred(double sigma, Workers workers) {
    if (sigma < Blur.LEAST_SIGMA) return this;
    PackedField valid = domain.validField(workers);
    return new FeatureBlock(
        box,
        domain,
        valid == null
            ? Blur.gaussian(features, sigma, workers)
            : Blur.weighted(features, valid, sigma, workers));
  }

  /** Clamps each feature to within a margin of the range of some values, a row for each class. */
  public void clampNear(float[][] centres, float margin, Workers workers) {
    for (int f = 0; f < features.layers; f++) {
      float least = Float.POSITIVE_INFINITY;
      float greatest = Float.NEGATIVE_INFINITY;
      for (float[] centre : centres) {
        least = Math.min(least, centre[f]);
        greatest = Math.max(greatest, centre[f]);
      }
      clamp(f, least - margin, greatest + margin, workers);
    }
  }

  /** Clamps one feature to within a range. */
  private void clamp(int feature, float low, float high, Workers workers) {
    workers.eachStrip(
        domain.shape,
        length -> {
          float[] strip = new float[length];
          return (y, z) -> {
            Rows.clamp(features.read(feature, y, z, strip), low, high, strip);
            domain.mask(y, z, strip);
            features.write(feature, y, z, strip);
          };
        });
  }

  @Override
  public void close() {
    features.close();
  }
}
