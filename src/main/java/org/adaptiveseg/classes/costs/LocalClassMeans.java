package org.adaptiveseg.classes.costs;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.InitialLabels;
import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * The local mean of each class, which falls back to its global value where the class is rare. It
 * absorbs uneven light, and puts an object's outline at half of that object's own height.
 */
final class LocalClassMeans implements AutoCloseable {
  private static final int CELL = 8;

  /** In pixels: about a nucleus, so that each object sets its class's value around it. */
  private static final double SIGMA = 15;

  /** The weight of the global value, as a share of the window. */
  private static final float PULL = 0.004f;

  /** In units of the noise: larger residuals are clipped to this. */
  private static final float CLIP = 5;

  private final CoarseGrid grid;
  private final int classes;
  private final int features;
  private final PackedField deviations;

  /** Only every rowStep-th row is read, which is enough for so smooth a field. */
  private final int rowStep;

  LocalClassMeans(
      FeatureBlock block, ClassParameters model, Admm solver, boolean roughly, Workers workers) {
    grid = new CoarseGrid(block.domain.shape, CELL);
    rowStep = grid.cy <= 2 ? 1 : roughly ? grid.cy / 2 : 2;
    classes = model.classes();
    features = block.features.layers;
    deviations = new PackedField(grid.coarse, classes * features, workers);
    try (PackedField sums =
            grid.average(
                classes * (features + 1), () -> new Residuals(block, model, solver), workers);
        PackedField smooth = Blur.gaussian(sums, SIGMA, workers)) {
      workers.eachRow(grid.coarse, () -> means(smooth));
    }
  }

  private Workers.RowTask means(PackedField sums) {
    float[] all = new float[grid.coarse.nx];
    float[] weight = new float[all.length];
    float[] row = new float[all.length];
    return (y, z) -> {
      Rows.fill(0, all);
      for (int k = 0; k < classes; k++) Rows.add(PULL, sums.read(k, y, z, row), all);
      for (int i = 0; i < deviations.layers; i++) {
        Rows.mix(1, sums.read(i / features, y, z, row), 1, all, weight);
        Rows.divide(sums.read(classes + i, y, z, row), weight, row);
        deviations.write(i, y, z, row);
      }
    };
  }

  /** Sums each class's share, and then its share of each feature's clipped residual. */
  private final class Residuals implements CoarseGrid.Source {
    private final FeatureBlock block;
    private final ClassParameters model;
    private final RowSource labels;
    private final float[][] shares = new float[classes][grid.fine.nx];
    private final float[] value = new float[grid.fine.nx];
    private final float[] residual = new float[grid.fine.nx];

    Residuals(FeatureBlock block, ClassParameters model, Admm solver) {
      this.block = block;
      this.model = model;
      labels = InitialLabels.decided(solver);
    }

    @Override
    public void add(int y, int z, float[][] sums) {
      if (y % rowStep != 0) return;
      labels.read(y, z, shares);
      float limit = CLIP * model.noise.unit;
      for (int f = 0; f < features; f++) {
        block.features.read(f, y, z, value);
        for (int k = 0; k < classes; k++) {
          if (f == 0) Rows.add(1, shares[k], sums[k]);
          Rows.affine(value, 1, -model.centres[k][f], residual);
          Rows.clamp(residual, -limit, limit, residual);
          Rows.addProduct(shares[k], residual, sums[classes + k * features + f]);
        }
      }
    }
  }

  /**
   * How far each class's local mean lies from its centre: a layer for each feature, class after
   * class.
   */
  CoarseGrid.Reader reader() {
    return grid.reader(deviations);
  }

  @Override
  public void close() {
    deviations.close();
  }
}
