package org.adaptiveseg.engine;

import java.util.List;
import java.util.Map;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.engine.table.ClassSums;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.tiling.Block;

/** Solves one tile, and writes the labels, lambda and memberships of its core. */
final class TileWriter {
  private static final int MOST_PIECES = 256;

  private final Settings settings;
  private final Map<ResultImage, Canvas> canvases;
  private final Workers workers;

  TileWriter(Settings settings, Map<ResultImage, Canvas> canvases, Workers workers) {
    this.settings = settings;
    this.canvases = canvases;
    this.workers = workers;
  }

  /**
   * Closes the costs, and adds the core to the class sums unless those are null.
   *
   * @return how far the outlines moved in each iteration
   */
  List<Double> solve(Block block, BlockCosts costs, ClassSums classSums, Monitor monitor) {
    SolvedBlock solution;
    try (BlockCosts open = costs) {
      solution = BlockSolver.solve(open, settings, workers, monitor);
    }
    write(solution, block, costs, classSums);
    solution.release();
    return solution.history();
  }

  private void write(SolvedBlock solution, Block block, BlockCosts costs, ClassSums classSums) {
    Box core = block.core;
    ClassSums[] parts = new ClassSums[Math.min(core.bands(), MOST_PIECES)];
    for (int i = 0; classSums != null && i < parts.length; i++)
      parts[i] = new ClassSums(classSums.labels(), classSums.origins);
    workers.each(
        parts.length,
        core.voxels(),
        () -> {
          BandWriter writer = new BandWriter(block.scene, settings, canvases, solution, costs);
          return piece -> {
            long bands = core.bands();
            for (long i = bands * piece / parts.length; i < bands * (piece + 1) / parts.length; i++)
              writer.write(core.band((int) i, block.frame), parts[piece]);
          };
        });
    for (int i = 0; classSums != null && i < parts.length; i++) classSums.add(parts[i]);
  }
}
