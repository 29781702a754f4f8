package org.adaptiveseg.engine;

import java.util.Map;
import java.util.function.Function;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.AdaptiveBlockSolver;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.FeatureBlock;
import org.adaptiveseg.model.LearnedBlock;
import org.adaptiveseg.model.OneClassBlock;
import org.adaptiveseg.model.PaperBlockSolver;
import org.adaptiveseg.model.SolvedBlock;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.solver.Domain;

/** Solves one tile, and writes the labels, lambda and memberships of its core. */
final class TileWriter {
  private static final int MOST_PIECES = 256;

  private final Scene scene;
  private final Settings settings;
  private final Map<ResultImage, Canvas> canvases;
  private final Workers workers;

  /** Gives a block that was made while learning, or null. */
  private final Function<Box, LearnedBlock> ready;

  TileWriter(
      Scene scene,
      Settings settings,
      Map<ResultImage, Canvas> canvases,
      Workers workers,
      Function<Box, LearnedBlock> ready) {
    this.ready = ready;
    this.scene = scene;
    this.settings = settings;
    this.canvases = canvases;
    this.workers = workers;
  }

  /**
   * Adds the core to the tally, if there is one. Of the solution, the model and the history are
   * left.
   *
   * @param box the core with its margins
   * @param refit whether the paper's method moves the class values as it goes
   */
  SolvedBlock solve(
      ClassParameters model,
      int frame,
      Box core,
      Box box,
      Box extent,
      boolean refit,
      Tally tally,
      Monitor monitor) {

    if (model.classifier != null) {
      LearnedBlock block = ready.apply(box);
      if (block == null)
        block =
            new LearnedBlock(
                scene, frame, box, extent, model, model.classifier.brightness, settings, workers);
      return write(block.solve(model, settings, monitor), box, block.domain, core, frame, tally);
    }
    try (FeatureBlock block = model.map.read(scene, frame, box, extent, model.numbers, workers)) {
      SolvedBlock solution =
          model.classes() == 1
              ? new OneClassBlock(model, settings)
              : settings.isPaper()
                  ? new PaperBlockSolver(block, model, refit, settings, workers, monitor)
                  : new AdaptiveBlockSolver(block, model, settings, workers, monitor);
      return write(solution, box, block.domain, core, frame, tally);
    }
  }

  private SolvedBlock write(
      SolvedBlock solution, Box box, Domain domain, Box core, int frame, Tally tally) {
    Tally[] parts = new Tally[Math.min(core.bands(), MOST_PIECES)];
    for (int i = 0; tally != null && i < parts.length; i++)
      parts[i] = new Tally(tally.labels(), tally.origins);
    workers.each(
        parts.length,
        core.voxels(),
        () -> {
          BandWriter writer = new BandWriter(scene, settings, canvases, solution, domain, box);
          return piece -> {
            long bands = core.bands();
            for (long i = bands * piece / parts.length; i < bands * (piece + 1) / parts.length; i++)
              writer.write(core.band((int) i, frame), parts[piece]);
          };
        });
    for (int i = 0; tally != null && i < parts.length; i++) tally.add(parts[i]);
    solution.release();
    return solution;
  }
}
