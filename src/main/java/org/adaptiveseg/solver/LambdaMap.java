package org.adaptiveseg.solver;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.admm.Weights;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * One lambda for all labels. It falls where the residual differs much between neighbours, averaged
 * over a window. Noise gives such differences. An object with the wrong label gives a large but
 * smooth residual, so it keeps its data term and can still be corrected.
 */
final class LambdaMap implements AutoCloseable {
  private static final int CELL = 4;

  /** In pixels: wide enough that lambda follows the size of the noise, and not the noise itself. */
  private static final double WINDOW = 3;

  /** The data is never ignored outright. */
  private static final float LEAST = 0.05f;

  private final CoarseGrid grid;
  private final PackedField lambda;

  /** Whether only the first two rows of each cell are measured. */
  private final boolean thinned;

  LambdaMap(BlockCosts costs, Admm solver, Weights weights, boolean roughly, Workers workers) {
    FeatureBlock block = costs.block;
    grid = new CoarseGrid(block.domain.shape, CELL);
    // In a stack the window holds so many voxels that half of the rows are enough.
    boolean deep = grid.fine.nz > 1 && grid.coarse.hz <= CELL && !costs.noise.hidesDetail;
    thinned = (deep || roughly) && grid.cy == CELL;
    lambda = new PackedField(grid.coarse, 1, workers);
    try (PackedField sums =
            grid.average(2, () -> new Scatter(costs, solver, weights.eta), workers);
        PackedField smooth = Blur.gaussian(sums, WINDOW, workers)) {
      workers.eachRow(
          grid.coarse,
          () -> {
            float[] size = new float[grid.coarse.nx];
            float[] pairs = new float[grid.coarse.nx];
            return (y, z) -> {
              Rows.divide(smooth.read(0, y, z, size), smooth.read(1, y, z, pairs), size);
              weights.toLambda(LEAST, pairs, size);
              lambda.write(0, y, z, size);
            };
          });
    }
  }

  CoarseGrid.Reader reader() {
    return grid.reader(lambda);
  }

  @Override
  public void close() {
    lambda.close();
  }

  /** Sums the Huber size of the residual's steps to the right and upward, and their number. */
  private final class Scatter implements CoarseGrid.Source {
    private final FeatureBlock block;
    private final BlockCosts costs;
    private final RowSource labels;
    private final float eta;
    private final float[][] shares;
    private final float[] shifted = new float[grid.fine.nx];
    private final float[] step = new float[grid.fine.nx];
    private final float[] both = new float[grid.fine.nx];

    /** Of an even and an odd row. */
    private final float[][][] residuals;

    private final long[] held = {-1, -1};

    Scatter(BlockCosts costs, Admm solver, float eta) {
      this.block = costs.block;
      this.costs = costs;
      this.eta = eta;
      labels = InitialLabels.decided(solver);
      shares = new float[costs.classes()][grid.fine.nx];
      residuals = new float[2][block.features.layers][grid.fine.nx];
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
      float scale = 0.5f / (own.length * costs.noise.unit * costs.noise.unit);
      Rows.fill(0, step);
      for (int f = 0; f < own.length; f++) {
        if (!upward) Rows.shiftLeft(own[f], shifted);
        Rows.addSquaredDifference(scale, own[f], upward ? residuals[1 - y % 2][f] : shifted, step);
      }
      Rows.fill(1, both);
      block.domain.mask(upward ? y - 1 : y, z, both);
      if (!upward) {
        Rows.shiftLeft(both, both);
        both[both.length - 1] = 0;
      }
      block.domain.mask(y, z, both);
      Rows.sqrt(step);
      Rows.huber(eta, 0, step);
      Rows.addProduct(step, both, sums[0]);
      Rows.add(1, both, sums[1]);
    }

    private void findResiduals(int y, int z) {
      long row = (long) z * grid.fine.ny + y;
      if (held[y % 2] == row) return;
      held[y % 2] = row;
      labels.read(y, z, shares);
      for (int f = 0; f < block.features.layers; f++) {
        float[] residual = block.features.read(f, y, z, residuals[y % 2][f]);
        for (int k = 0; k < shares.length; k++) Rows.add(-costs.centres[k][f], shares[k], residual);
      }
    }
  }
}
