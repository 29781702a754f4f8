package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.solver.Admm;
import org.adaptiveseg.solver.RowSource;

/**
 * Class values that drift in space: each class's local mean, pulled to its global value where the
 * class is rare. It absorbs uneven light, and puts an object's outline at half of its own height.
 */
final class Shading {
  private static final int CELL = 8;
  private static final double SIGMA = 15;

  /** The weight of the global value, as a share of the window. */
  private static final float PULL = 0.004f;

  /** In units of the noise: no pixel pulls harder than this. */
  private static final float CLIP = 5;

  private final Cells cells;
  private final Volume[][] values;

  Shading(Block block, ClassModel model, Admm solver, Workers workers) {
    cells = new Cells(block.domain.shape, CELL);
    int classes = model.classes();
    int features = block.features.length;
    Volume[] sums =
        cells.average(classes * (features + 1), () -> residuals(block, model, solver), workers);
    for (int i = 0; i < sums.length; i++) sums[i] = Blur.gaussian(sums[i], SIGMA, workers);
    values = new Volume[classes][];
    for (int k = 0; k < classes; k++) {
      values[k] = Arrays.copyOfRange(sums, classes + k * features, classes + (k + 1) * features);
    }

    workers.eachRow(
        cells.coarse,
        () -> {
          float[] all = new float[cells.coarse.nx];
          float[] weight = new float[cells.coarse.nx];
          return (y, z) -> {
            Arrays.fill(all, 0);
            for (int k = 0; k < classes; k++) Rows.add(1, sums[k].row(y, z), all);
            for (int k = 0; k < classes; k++) {
              Rows.mix(1, sums[k].row(y, z), PULL, all, weight);
              for (int f = 0; f < features; f++) {
                float[] row = values[k][f].row(y, z);
                Rows.divide(row, weight, row);
                Rows.affine(row, 1, model.centres[k][f], row);
              }
            }
          };
        });
  }

  /** Sums each class's share, and then its share of each feature's clipped residual. */
  private static Cells.Source residuals(Block block, ClassModel model, Admm solver) {
    int classes = model.classes();
    int features = block.features.length;
    RowSource labels = Start.decided(solver);
    float[][] shares = new float[classes][block.domain.shape.nx];
    float limit = CLIP * model.noise.unit;
    return (y, z, sums) -> {
      labels.read(y, z, shares);
      for (int k = 0; k < classes; k++) {
        Rows.add(1, shares[k], sums[k]);
        for (int f = 0; f < features; f++) {
          addClipped(
              block.features[f].row(y, z),
              model.centres[k][f],
              limit,
              shares[k],
              sums[classes + k * features + f]);
        }
      }
    };
  }

  /** sum += share times (value - centre), held within the limit. */
  private static void addClipped(
      float[] value, float centre, float limit, float[] share, float[] sum) {
    float low = centre - limit;
    float high = centre + limit;
    for (int x = 0; x < sum.length; x++) {
      sum[x] += 0.5f * share[x] * (Math.abs(value[x] - low) - Math.abs(value[x] - high));
    }
  }

  Cells.Reader[][] readers() {
    Cells.Reader[][] readers = new Cells.Reader[values.length][values[0].length];
    for (int k = 0; k < values.length; k++) {
      for (int f = 0; f < values[k].length; f++) readers[k][f] = cells.reader(values[k][f]);
    }
    return readers;
  }
}
