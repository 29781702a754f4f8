package org.adaptiveseg.model.tile;

import java.util.Map;
import org.adaptiveseg.core.grid.Strips;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.SolverMethod;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.admm.RowSource;

/** Writes bands of a solved block to the result images. One instance serves one thread. */
final class BandWriter {
  private final Scene scene;
  private final int[] measured;
  private final boolean lambdaPerClass;
  private final Map<ResultImage, Canvas> canvases;
  private final Domain domain;
  private final Box box;
  private final int[] numbers;
  private final RowSource memberships;
  private final RowSource lambda;
  private final RowSource doubt;
  private final Strips strips;

  /** The result image whose {@link #band} is being gathered, with a row for each channel. */
  private ResultImage kind;

  private Patch patch;
  private float[][] band = new float[0][];

  BandWriter(
      Scene scene,
      Settings settings,
      Map<ResultImage, Canvas> canvases,
      SolvedBlock solution,
      BlockCosts costs) {
    this.scene = scene;
    this.canvases = canvases;
    domain = costs.block.domain;
    box = costs.block.box;
    measured = scene.measuredChannels();
    lambdaPerClass = SolverMethod.of(settings).lambdas(2) > 1;
    numbers = costs.labels();
    memberships = solution.memberships();
    lambda = solution.lambda();
    doubt = solution.doubt();
    strips = new Strips(box.nx, Gatherer::new);
  }

  /** Also adds the band to the class sums, in as many channels as those have. */
  void write(Patch place, ClassSums classSums) {
    patch = place;
    write(ResultImage.LABELS);
    for (int c = 0; c < classSums.origins.length; c++) {
      double[] values = scene.pixels(patch.size()).values[0];
      scene.image.read(measured[c], patch, values);
      classSums.add(c, band[0], values, patch.size());
    }
    write(ResultImage.LAMBDA);
    write(ResultImage.DOUBT);
    write(ResultImage.MEMBERSHIPS);
  }

  private void write(ResultImage image) {
    Canvas canvas = canvases.get(image);
    if (canvas == null) return;
    kind = image;
    if (band.length < channels() || band[0].length < patch.size())
      band = new float[Math.max(band.length, channels())][patch.size()];
    strips.run(patch.y - box.y, patch.y - box.y + patch.height, patch.z - box.z);
    for (int c = 0; c < channels(); c++)
      canvas.write(isPerClass() ? numbers[c] - 1 : 0, patch, band[c]);
  }

  private boolean isPerClass() {
    return kind == ResultImage.MEMBERSHIPS || (kind == ResultImage.LAMBDA && lambdaPerClass);
  }

  private int channels() {
    return isPerClass() ? numbers.length : 1;
  }

  /** Computes a strip of the block, and puts its part of the band in place. */
  private final class Gatherer implements Workers.RowTask {
    private final float[][] rows;
    private final float[] scratch;

    Gatherer(int length) {
      rows = new float[numbers.length][length];
      scratch = new float[length];
    }

    @Override
    public void run(int y, int z) {
      if (kind == ResultImage.LABELS) findLabels(y, z);
      else if (kind == ResultImage.MEMBERSHIPS) findShares(y, z);
      else (kind == ResultImage.LAMBDA ? lambda : doubt).read(y, z, rows);
      int to = (box.y + y - patch.y) * patch.width;
      int height = scratch.length / box.nx;
      for (int c = 0; c < channels(); c++) {
        domain.mask(y, z, rows[c]);
        Strips.copyRows(
            rows[c], patch.x - box.x, box.nx, band[c], to, patch.width, patch.width, height);
      }
    }

    private void findLabels(int y, int z) {
      memberships.read(y, z, rows);
      Rows.argmax(rows, numbers, scratch);
    }

    /** The memberships, clamped to [0, 1] with a sum of 1. */
    private void findShares(int y, int z) {
      memberships.read(y, z, rows);
      // The tiny floor gives equal shares where extreme weights have made all memberships 0.
      for (float[] row : rows) Rows.clamp(row, 1e-12f, 2, row);
      Rows.normalize(rows, scratch);
    }
  }
}
