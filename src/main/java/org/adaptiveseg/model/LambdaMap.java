package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/**
 * One lambda for all labels, driven by the scatter of the residual: the size of its differences
 * between neighbours, averaged over a window. Noise scatters; an object that was missed does not,
 * so it keeps its data term and can still be found.
 */
final class LambdaMap {
  private static final int CELL = 4;
  private static final double WINDOW = 3;

  /** The data is never ignored outright. */
  private static final float LEAST = 0.05f;

  private final Cells cells;
  private final Volume lambda;

  LambdaMap(Block block, ClassModel model, Admm solver, Weights weights, Workers workers) {
    cells = new Cells(block.domain.shape, CELL);
    Volume[] sums = cells.average(2, () -> new Scatter(block, model, solver, weights.eta), workers);
    lambda = Blur.gaussian(sums[0], WINDOW, workers);
    Volume pairs = Blur.gaussian(sums[1], WINDOW, workers);
    workers.eachRow(
        cells.coarse,
        () ->
            (y, z) -> {
              Rows.divide(lambda.row(y, z), pairs.row(y, z), lambda.row(y, z));
              weights.toLambda(LEAST, lambda.row(y, z));
            });
  }

  Cells.Reader reader() {
    return cells.reader(lambda);
  }

  /** Sums the Huber size of the residual's steps to the right and upward, and their number. */
  private static final class Scatter implements Cells.Source {
    private final Block block;
    private final ClassModel model;
    private final RowSource labels;
    private final Volume valid;
    private final float eta;
    private final float[][] shares;
    private final float[] shifted;
    private final float[] step;
    private final float[] both;
    private float[][] residual;
    private float[][] above;
    private int heldY = -2;
    private int heldZ = -1;

    Scatter(Block block, ClassModel model, Admm solver, float eta) {
      int width = block.domain.shape.nx;
      this.block = block;
      this.model = model;
      this.eta = eta;
      labels = Start.decided(solver);
      valid = block.domain.valid;
      shares = new float[model.classes()][width];
      residual = new float[block.features.length][width];
      above = new float[block.features.length][width];
      shifted = new float[width];
      step = new float[width];
      both = new float[width];
    }

    @Override
    public void add(int y, int z, float[][] sums) {
      if (y > 0 && (heldY != y - 1 || heldZ != z)) advance(y - 1, z);
      advance(y, z);
      // The difference of two samples of noise has twice its variance.
      float scale = 0.5f / (residual.length * model.noise.unit * model.noise.unit);
      Arrays.fill(step, 0);
      for (float[] row : residual) {
        Rows.next(row, shifted);
        Rows.addSquaredDifference(scale, row, shifted, step);
      }
      Arrays.fill(both, 1);
      if (valid != null) Rows.next(valid.row(y, z), both);
      both[both.length - 1] = 0;
      addSteps(y, z, sums);
      if (y == 0) return;
      Arrays.fill(step, 0);
      for (int f = 0; f < residual.length; f++)
        Rows.addSquaredDifference(scale, residual[f], above[f], step);
      Arrays.fill(both, 1);
      block.domain.mask(y - 1, z, both);
      addSteps(y, z, sums);
    }

    private void addSteps(int y, int z, float[][] sums) {
      block.domain.mask(y, z, both);
      Rows.root(step);
      Rows.huber(eta, step);
      Rows.addProduct(step, both, sums[0]);
      Rows.add(1, both, sums[1]);
    }

    private void advance(int y, int z) {
      float[][] spare = above;
      above = residual;
      residual = spare;
      labels.read(y, z, shares);
      for (int f = 0; f < residual.length; f++) {
        Rows.copy(block.features[f].row(y, z), residual[f]);
        for (int k = 0; k < shares.length; k++)
          Rows.add(-model.centres[k][f], shares[k], residual[f]);
      }
      heldY = y;
      heldZ = z;
    }
  }
}
