package org.adaptiveseg.model.tile;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.ParallelProgress;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Tiling;

/** Solves a part of a frame tile by tile, and writes its labels, lambda and memberships. */
public final class TileSolver {
  private static final int MOST_PIECES = 256;

  private final Scene scene;
  private final Settings settings;
  private final Map<ResultImage, Canvas> canvases;
  private final ClassSource.KnownLabels known;
  private final BiFunction<Block, Workers, BlockCosts> costs;

  public TileSolver(
      Scene scene,
      Settings settings,
      Map<ResultImage, Canvas> canvases,
      ClassSource source,
      BiFunction<Block, Workers, BlockCosts> costs) {
    known = source.knownLabels();
    this.scene = scene;
    this.settings = settings;
    this.canvases = canvases;
    this.costs = costs;
  }

  /**
   * The tiles' margins reach beyond the part, but not beyond the extent. The budget is in bytes.
   * Adds what they give to the total.
   */
  public void solve(
      int frame,
      Box part,
      Box extent,
      Tiling tiling,
      long budget,
      Solved total,
      Workers workers,
      Monitor monitor) {
    List<Box> cores =
        tiling.fittedTo(part, extent, budget).coresInWorkingOrder(part, extent, budget);
    int count = cores.size();
    boolean sideBySide =
        count >= 2 * workers.threads()
            && workers.threads() * tiling.bytes(tiling.padded(cores.get(0), extent)) <= budget;
    Workers perTile = sideBySide ? workers.single() : workers;
    ParallelProgress progress = new ParallelProgress(monitor, count);
    Solved[] tiles = new Solved[count];
    AtomicInteger queue = new AtomicInteger();
    IntConsumer solveNext =
        unused -> {
          int i = queue.getAndIncrement();
          tiles[i] = new Solved(total.sums.labels(), total.sums.origins);
          solve(
              new Block(scene, frame, cores.get(i), tiling.padded(cores.get(i), extent), extent),
              tiles[i],
              perTile,
              progress.part(i));
          progress.part(i).progress(1);
        };
    (sideBySide ? workers : workers.single()).each(count, part.voxels(), () -> solveNext);
    for (Solved tile : tiles) total.add(tile);
  }

  private void solve(Block block, Solved tile, Workers workers, Monitor monitor) {
    if (known != null) {
      monitor.checkCancelled();
      write(
          block,
          tile.sums,
          workers,
          () -> new LabelWriter(scene, known, canvases.get(ResultImage.LABELS))::write);
      return;
    }
    BlockCosts own = costs.apply(block, workers);
    SolvedBlock solution;
    try (BlockCosts open = own) {
      solution = BlockSolver.solve(open, settings, workers, monitor);
    }
    write(
        block,
        tile.sums,
        workers,
        () -> new BandWriter(block.scene, settings, canvases, solution, own)::write);
    solution.release();
    tile.addHistory(solution.history());
  }

  /** Each thread gets a writer of its own. */
  private void write(
      Block block,
      ClassSums classSums,
      Workers workers,
      Supplier<BiConsumer<Patch, ClassSums>> writers) {
    Box core = block.core;
    ClassSums[] parts = new ClassSums[Math.min(core.bands(), MOST_PIECES)];
    for (int i = 0; i < parts.length; i++)
      parts[i] = new ClassSums(classSums.labels(), classSums.origins);
    workers.each(
        parts.length,
        core.voxels(),
        () -> {
          BiConsumer<Patch, ClassSums> writer = writers.get();
          return piece -> {
            long bands = core.bands();
            for (long i = bands * piece / parts.length; i < bands * (piece + 1) / parts.length; i++)
              writer.accept(core.band((int) i, block.frame), parts[piece]);
          };
        });
    for (int i = 0; i < parts.length; i++) classSums.add(parts[i]);
  }
}
