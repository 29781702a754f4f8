package org.adaptiveseg.model;

import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/**
 * Class values that drift in space: each class's local mean, pulled to its global value where the
 * class is rare. It absorbs uneven light, and puts an object's outline at half of its own height.
 */
final class Shading implements AutoCloseable {
  private static final int CELL = 8;

  /** In pixels: about a nucleus, so that each object sets its class's value around it. */
  private static final double SIGMA = 15;

  /** The weight of the global value, as a share of the window. */
  private static final float PULL = 0.004f;

  /** In units of the noise: no pixel pulls harder than this. */
  private static final float CLIP = 5;

  private final Cells cells;
  private final int classes;
  private final int features;
  private final PackedField drift;

  /** So smooth a field needs only one row in so many. */
  private final int rowStep;

  Shading(
      FeatureBlock block, ClassParameters model, Admm solver, boolean roughly, Workers workers) {
    cells = new Cells(block.domain.shape, CELL);
    rowStep = cells.cy <= 2 ? 1 : roughly ? cells.cy / 2 : 2;
    classes = model.classes();
    features = block.features.layers;
    drift = new PackedField(cells.coarse, classes * features, workers);
    try (PackedField sums =
            cells.average(
                classes * (features + 1), () -> new Residuals(block, model, solver), workers);
        PackedField smooth = Blur.gaussian(sums, SIGMA, workers)) {
      workers.eachRow(cells.coarse, () -> means(smooth));
    }
  }

  private Workers.RowTask means(PackedField sums) {
    float[] all = new float[cells.coarse.nx];
    float[] weight = new float[all.length];
    float[] row = new float[all.length];
    return (y, z) -> {
      Rows.fill(0, all);
      for (int k = 0; k < classes; k++) Rows.add(PULL, sums.read(k, y, z, row), all);
      for (int i = 0; i < drift.layers; i++) {
        Rows.mix(1, sums.read(i / features, y, z, row), 1, all, weight);
        Rows.divide(sums.read(classes + i, y, z, row), weight, row);
        drift.write(i, y, z, row);
      }
    };
  }

  /** Sums each class's share, and then its share of each feature's clipped residual. */
  private final class Residuals implements Cells.Source {
    private final FeatureBlock block;
    private final ClassParameters model;
    private final RowSource labels;
    private final float[][] shares = new float[classes][cells.fine.nx];
    private final float[] value = new float[cells.fine.nx];
    private final float[] residual = new float[cells.fine.nx];

    Residuals(FeatureBlock block, ClassParameters model, Admm solver) {
      this.block = block;
      this.model = model;
      labels = FirstLabels.decided(solver);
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

  /** How far each class has drifted: a layer for each of its features, class after class. */
  Cells.Reader reader() {
    return cells.reader(drift);
  }

  @Override
  public void close() {
    drift.close();
  }
}
