package org.adaptiveseg.model;

import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/**
 * The costs of classes that were found in an image: their values drift, and pixels may be mixed.
 */
final class FittedCosts implements ClassCosts {
  private final FixedCosts fixed;
  private final Workers workers;

  /** As costs. */
  private final float[] scarcities;

  /** Null if no mixture can pass for a class. */
  private final MixedPixels mixtures;

  /** Null until there are labels to follow. */
  private Shading shading;

  FittedCosts(FixedCosts fixed, float eta, Workers workers) {
    scarcities = new float[fixed.model.classes()];
    Rows.affine(fixed.model.scarcities, 1 / eta, 0, scarcities);
    this.fixed = fixed;
    this.workers = workers;
    mixtures = MixedPixels.of(fixed.block, fixed.model, workers);
  }

  @Override
  public void follow(Admm labels, boolean roughly) {
    if (shading != null) shading.close();
    shading = new Shading(fixed.block, fixed.model, labels, roughly, workers);
  }

  @Override
  public RowSource rows(int length) {
    Distances distances =
        new Distances(fixed.block, fixed.model.centres, fixed.factors, shading, length);
    if (mixtures == null) {
      float[] constants = fixed.offsets.clone();
      Rows.add(1, scarcities, constants);
      return fixed.costsOf(distances::readSigned, constants);
    }
    RowSource costs =
        fixed.costsOf(mixtures.addedTo(distances, fixed.factors, length), fixed.offsets);
    return fixed.model.hasScarcities()
        ? mixtures.addedWhereFlat(costs, scarcities, fixed.model.noise.unit, length)
        : costs;
  }

  @Override
  public void close() {
    if (shading != null) shading.close();
    if (mixtures != null) mixtures.close();
  }
}
