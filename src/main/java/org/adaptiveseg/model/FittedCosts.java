package org.adaptiveseg.model;

import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/**
 * The costs of classes that were found in an image: their values drift, and pixels may be mixed.
 */
final class FittedCosts implements ClassCosts {
  private final FixedCosts fixed;
  private final Workers workers;

  /** Null if no mixture can pass for a class. */
  private final MixedPixels mixtures;

  /** Null until there are labels to follow. */
  private Shading shading;

  FittedCosts(FixedCosts fixed, Workers workers) {
    this.fixed = fixed;
    this.workers = workers;
    mixtures = MixedPixels.of(fixed.block, fixed.model, workers);
  }

  @Override
  public void follow(Admm labels) {
    if (shading != null) shading.close();
    shading = new Shading(fixed.block, fixed.model, labels, workers);
  }

  @Override
  public RowSource rows() {
    RowSource distances = new Distances(fixed.block, fixed.model.centres, fixed.factors, shading);
    return fixed.costsOf(mixtures == null ? distances : mixtures.addedTo(distances, fixed.factors));
  }

  @Override
  public void close() {
    if (shading != null) shading.close();
    if (mixtures != null) mixtures.close();
  }
}
