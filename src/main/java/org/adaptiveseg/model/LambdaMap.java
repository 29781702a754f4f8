package org.adaptiveseg.model;

import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/**
 * One lambda for all labels, driven by the scatter of the residual: the size of its differences
 * between neighbours, averaged over a window. Noise scatters; an object that was missed does not,
 * so it keeps its data term and can still be found.
 */
final class LambdaMap implements AutoCloseable {
  private static final int CELL = 4;

  /** In pixels: wide enough that lambda follows the size of the noise, and not the noise itself. */
  private static final double WINDOW = 3;

  /** The data is never ignored outright. */
  private static final float LEAST = 0.05f;

  private final Cells cells;
  private final PackedField lambda;

  /** Whether only the first two rows of each cell are measured. */
  private final boolean thinned;

  LambdaMap(
      FeatureBlock block,
      ClassParameters model,
      Admm solver,
      Weights weights,
      boolean roughly,
      Workers workers) {
    cells = new Cells(block.domain.shape, CELL);
    // In a stack the window holds voxels enough for half of the rows to do.
    boolean deep = cells.fine.nz > 1 && cells.coarse.hz <= CELL && !model.noise.hidesDetail;
    thinned = (deep || roughly) && cells.cy == CELL;
    lambda = new PackedField(cells.coarse, 1, workers);
    try (PackedField sums =
            cells.average(2, () -> new Scatter(block, model, solver, weights.eta), workers);
        PackedField smooth = Blur.gaussian(sums, WINDOW, workers)) {
      workers.eachRow(
          cells.coarse,
          () -> {
            float[] size = new float[cells.coarse.nx];
            float[] pairs = new float[cells.coarse.nx];
            return (y, z) -> {
              Rows.divide(smooth.read(0, y, z, size), smooth.read(1, y, z, pairs), size);
              weights.toLambda(LEAST, pairs, size);
              lambda.write(0, y, z, size);
            };
          });
    }
  }

  Cells.Reader reader() {
    return cells.reader(lambda);
  }

  @Override
  public void close() {
    lambda.close();
  }

  /** Sums the Huber size of the residual's steps to the right and upward, and their number. */
  private final class Scatter implements Cells.Source {
    private final FeatureBlock block;
    private final ClassParameters model;
    private final RowSource labels;
    private final float eta;
    private final float[][] shares;
    private final float[] shifted = new float[cells.fine.nx];
    private final float[] step = new float[cells.fine.nx];
    private final float[] both = new float[cells.fine.nx];

    /** Of an even and an odd row. */
    private final float[][][] residuals;

    private final long[] held = {-1, -1};

    Scatter(FeatureBlock block, ClassParameters model, Admm solver, float eta) {
      this.block = block;
      this.model = model;
      this.eta = eta;
      labels = FirstLabels.decided(solver);
      shares = new float[model.classes()][cells.fine.nx];
      residuals = new float[2][block.features.layers][cells.fine.nx];
    }

    @Override
    public void add(int y, int z, float[][] sums) {
      if (thinned && y % CELL >= CELL / 2) return;
      int reach = thinned ? y % 2 : Math.min(1, y);
      for (int up = reach; up >= 0; up--) findResiduals(y - up, z);
      for (int up = 0; up <= reach; up++) addSteps(up > 0, y, z, sums);
    }

    private void addSteps(boolean upward, int y, int z, float[][] sums) {
      float[][] own = residuals[y % 2];
      // The difference of two samples of noise has twice its variance.
      float scale = 0.5f / (own.length * model.noise.unit * model.noise.unit);
      Rows.fill(0, step);
      for (int f = 0; f < own.length; f++) {
        if (!upward) Rows.next(own[f], shifted);
        Rows.addSquaredDifference(scale, own[f], upward ? residuals[1 - y % 2][f] : shifted, step);
      }
      Rows.fill(1, both);
      block.domain.mask(upward ? y - 1 : y, z, both);
      if (!upward) {
        Rows.next(both, both);
        both[both.length - 1] = 0;
      }
      block.domain.mask(y, z, both);
      Rows.root(step);
      Rows.huber(eta, 0, step);
      Rows.addProduct(step, both, sums[0]);
      Rows.add(1, both, sums[1]);
    }

    private void findResiduals(int y, int z) {
      long row = (long) z * cells.fine.ny + y;
      if (held[y % 2] == row) return;
      held[y % 2] = row;
      labels.read(y, z, shares);
      for (int f = 0; f < block.features.layers; f++) {
        float[] residual = block.features.read(f, y, z, residuals[y % 2][f]);
        for (int k = 0; k < shares.length; k++) Rows.add(-model.centres[k][f], shares[k], residual);
      }
    }
  }
}
