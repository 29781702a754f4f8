package org.adaptiveseg.classes.costs;

import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.Distances;
import org.adaptiveseg.solver.MixedPixels;
import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * The costs of fitted classes. They add local class means, prior costs and mixed pixels to the
 * fixed costs.
 */
public final class FittedCosts extends FixedCosts {
  private final Workers workers;

  /** In the units of the costs. */
  private final float[] priorCosts;

  /** Null if no mixed pixel can be mistaken for a class. */
  private final MixedPixels mixtures;

  /** Null until there are labels to follow. */
  private LocalClassMeans localMeans;

  public FittedCosts(FeatureBlock block, ClassParameters model, float eta, Workers workers) {
    super(block, model, eta, workers);
    priorCosts = new float[model.classes()];
    Rows.affine(model.priorCosts, 1 / eta, 0, priorCosts);

    this.workers = workers;
    mixtures = MixedPixels.of(block, noise, workers);
  }

  @Override
  public void follow(Admm labels, boolean roughly) {
    if (localMeans != null) localMeans.close();
    localMeans = new LocalClassMeans(block, model, labels, roughly, workers);
  }

  @Override
  public RowSource rows(int length) {
    Distances distances =
        new Distances(
            block, model.centres, factors, localMeans == null ? null : localMeans.reader(), length);
    if (mixtures == null) {
      float[] constants = offsets.clone();
      Rows.add(1, priorCosts, constants);
      return costsOf(distances::readSigned, constants);
    }
    RowSource costs = costsOf(mixtures.addedTo(distances, factors, length), offsets);
    return model.hasPriorCosts()
        ? mixtures.addedWhereFlat(costs, priorCosts, model.noise.unit, length)
        : costs;
  }

  @Override
  public void close() {
    super.close();
    if (localMeans != null) localMeans.close();
    if (mixtures != null) mixtures.close();
  }
}
