package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/**
 * Classes whose probabilities or costs are the image's channels, as the option {@code data} says.
 */
final class GivenClasses extends ParametricClasses {
  GivenClasses(ClassParameters parameters) {
    super(parameters);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return new GivenCosts(features(block, workers), parameters.numbers, parameters.noise, settings);
  }
}
