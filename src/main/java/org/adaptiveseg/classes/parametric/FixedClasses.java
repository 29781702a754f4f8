package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.FixedCosts;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** Classes whose values the user gave with the option {@code values}. */
final class FixedClasses extends ParametricClasses {
  FixedClasses(ClassParameters parameters) {
    super(parameters);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    float eta = settings.get(Keys.ETA).floatValue();
    return new FixedCosts(features(block, workers), parameters, eta, workers);
  }
}
