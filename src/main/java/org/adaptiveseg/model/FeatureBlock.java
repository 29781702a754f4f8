package org.adaptiveseg.model;

import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.solver.Domain;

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

  /** This very block if sigma is too small to change it. */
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

  @Override
  public void close() {
    features.close();
  }
}
