package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.costs.PaperCosts;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/**
 * Algorithm 1 moves the class values while it solves. That needs one solve which sees every pixel,
 * so in tiles and in a series the values stay as k-means found them.
 */
final class PaperScene extends ParametricScene {
  /** Null unless the whole image was solved in one block. */
  private PaperCosts moved;

  PaperScene(SeriesFit fit, Settings settings) {
    super(fit, settings);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    if (!block.isWholeImage()) return super.costs(block, settings, workers);
    ParametricClasses start = source(0);
    moved =
        new PaperCosts(start.features(block, workers), start.parameters, true, settings, workers);
    return moved;
  }

  @Override
  public ParametricClasses source(int frame) {
    return moved == null ? super.source(frame) : new PaperClasses(moved.parameters());
  }
}
