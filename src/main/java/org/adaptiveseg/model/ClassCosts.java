package org.adaptiveseg.model;

import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/**
 * The way from a block's pixels to a cost per voxel and class, which is the paper's -log p. The
 * solver knows nothing else of the classes.
 */
interface ClassCosts extends AutoCloseable {
  /** The costs of each class, in strips of this length. Each thread asks for its own source. */
  RowSource rows(int length);

  /** Whether whole patches are to leave the class that they start from. */
  default boolean overruleNearestClass() {
    return false;
  }

  /**
   * Lets the classes adapt to the labels so far, if they are free to. A rough fit skips more rows.
   */
  default void follow(Admm labels, boolean roughly) {}

  @Override
  default void close() {}

  /** The costs of the default method. */
  static ClassCosts of(
      FeatureBlock block, ClassParameters model, Settings settings, Workers workers) {
    float eta = settings.get(Keys.ETA).floatValue();
    if (!model.map.isIntensities()) return new GivenCosts(block, 1 / eta);
    FixedCosts fixed = new FixedCosts(block, model, eta);
    return GapCosts.around(
        settings.has(Keys.VALUES) ? fixed : new FittedCosts(fixed, eta, workers),
        block,
        model,
        workers);
  }
}
