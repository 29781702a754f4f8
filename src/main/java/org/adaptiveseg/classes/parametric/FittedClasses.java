package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.FittedCosts;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** The default: classes that were fitted to an image, and whose values may vary in space. */
public final class FittedClasses extends ParametricClasses {
  public FittedClasses(ClassParameters parameters) {
    super(parameters);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    float eta = settings.get(Keys.ETA).floatValue();
    return new FittedCosts(features(block, workers), parameters, eta, workers);
  }
}
