package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.PaperCosts;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** The classes of Algorithm 1: one constant value per class and channel. */
final class PaperClasses extends ParametricClasses {
  PaperClasses(ClassParameters parameters) {
    super(parameters);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return new PaperCosts(features(block, workers), parameters, false, settings, workers);
  }
}
