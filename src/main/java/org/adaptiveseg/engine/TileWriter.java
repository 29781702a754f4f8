package org.adaptiveseg.engine;

import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Rows;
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
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.solver.Domain;
import org.adaptiveseg.solver.RowSource;

/** Solves one tile, and writes the labels, lambda and memberships of its core. */
final class TileWriter {
  private static final int MOST_PIECES = 256;

  private final Scene scene;
  private final int[] measured;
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
    measured = scene.measuredChannels();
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
        () -> new BandWriter(box, domain, solution, core, frame, parts));
    for (int i = 0; tally != null && i < parts.length; i++) tally.add(parts[i]);
    solution.release();
    return solution;
  }

  private final class BandWriter implements IntConsumer {
    private final Box box;
    private final Domain domain;
    private final Box core;
    private final int frame;
    private final int[] numbers;
    private final RowSource memberships;
    private final RowSource lambda;
    private final RowSource doubt;
    private final float[][] rows;
    private final float[] scratch;
    private final float[] best;
    private final Tally[] parts;
    private final double[] values;
    private float[][] band = new float[0][];

    BandWriter(Box box, Domain domain, SolvedBlock solution, Box core, int frame, Tally[] parts) {
      this.box = box;
      this.domain = domain;
      this.parts = parts;
      values = scene.pixels(core.bandSize()).values[0];
      this.core = core;
      this.frame = frame;
      numbers = solution.model().numbers;
      memberships = solution.memberships();
      lambda = solution.lambda();
      doubt = solution.doubt();
      rows = new float[numbers.length][box.nx];
      scratch = new float[box.nx];
      best = new float[box.nx];
    }

    @Override
    public void accept(int piece) {
      long bands = core.bands();
      for (long i = bands * piece / parts.length; i < bands * (piece + 1) / parts.length; i++)
        write(core.band((int) i, frame), parts[piece]);
    }

    private void write(Patch patch, Tally tally) {
      write(ResultImage.LABELS, patch, false, this::labels);
      for (int c = 0; tally != null && c < measured.length; c++) {
        scene.image.read(measured[c], patch, values);
        tally.add(c, band[0], values, patch.size());
      }
      write(ResultImage.LAMBDA, patch, settings.isPaper(), lambda);
      write(ResultImage.DOUBT, patch, false, doubt);
      write(ResultImage.MEMBERSHIPS, patch, true, this::shares);
    }

    private void write(ResultImage kind, Patch patch, boolean perClass, RowSource source) {
      Canvas canvas = canvases.get(kind);
      if (canvas == null) return;
      int channels = perClass ? numbers.length : 1;
      if (band.length < channels) band = new float[channels][core.bandSize()];
      int z = patch.z - box.z;
      for (int j = 0; j < patch.height; j++) {
        int y = patch.y + j - box.y;
        source.read(y, z, rows);
        for (int c = 0; c < channels; c++) {
          domain.mask(y, z, rows[c]);
          System.arraycopy(rows[c], core.x - box.x, band[c], j * core.nx, core.nx);
        }
      }
      for (int c = 0; c < channels; c++)
        canvas.write(perClass ? numbers[c] - 1 : 0, patch, band[c]);
    }

    private void labels(int y, int z, float[][] out) {
      memberships.read(y, z, out);
      Rows.affine(out[0], -1, 0, best);
      Rows.fill(numbers[0], out[0]);
      for (int k = 1; k < numbers.length; k++) {
        Rows.affine(out[k], -1, 0, out[k]);
        Rows.claim(numbers[k], out[k], best, out[0]);
      }
    }

    /** The memberships, held to [0, 1] with a sum of 1. */
    private void shares(int y, int z, float[][] out) {
      memberships.read(y, z, out);
      // The floor shares a voxel evenly where extreme weights have left nothing.
      for (float[] row : out) Rows.clamp(row, 1e-12f, 2, row);
      Rows.normalize(out, scratch);
    }
  }
}
