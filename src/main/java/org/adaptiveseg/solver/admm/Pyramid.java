package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/** Carries a solve to a grid of half the resolution, and its result back. */
final class Pyramid {
  /** Keeps the inverse of a conductance of 0 finite. */
  private static final float TINY = 1e-6f;

  final AdmmState coarse;
  private final AdmmState fine;
  private final CoarseGrid grid;
  private final Workers workers;
  private final int layers;

  Pyramid(AdmmState fine, Workers workers) {
    this.fine = fine;
    this.workers = workers;
    layers = fine.v.layers;
    Shape shape = fine.v.shape;
    double finest = Math.min(shape.hx, Math.min(shape.hy, shape.hz));
    grid = new CoarseGrid(shape, 2 * Integer.highestOneBit((int) Math.max(1, finest)));
    RowVolume valid = fine.domain.valid == null ? null : RowVolume.zeros(grid.coarse, workers);
    coarse = new AdmmState(new Domain(grid.coarse, valid, null), layers, workers);
    coarse.allocateEnergy(workers);
    try (PackedField sums = grid.average(2 * layers + 2, this::terms, workers)) {
      workers.eachRow(grid.coarse, () -> means(sums));
    }
  }

  /** Over the valid voxels: v, the costs, the resistance, and their number. */
  private CoarseGrid.Source terms() {
    float[] row = new float[grid.fine.nx];
    return (y, z, sums) -> {
      for (int i = 0; i < sums.length; i++) {
        if (i < 2 * layers) {
          (i < layers ? fine.v : fine.cost).read(i % layers, y, z, row);
        } else if (i == 2 * layers) {
          Rows.invert(1, TINY, fine.conductance.read(0, y, z, row));
        } else {
          Rows.fill(1, row);
        }
        fine.domain.mask(y, z, row);
        Rows.add(1, row, sums[i]);
      }
    };
  }

  private Workers.RowTask means(PackedField sums) {
    float[] count = new float[grid.coarse.nx];
    float[] row = new float[grid.coarse.nx];
    RowVolume valid = coarse.domain.valid;
    return (y, z) -> {
      sums.read(2 * layers + 1, y, z, count);
      if (valid != null) Rows.divide(count, count, valid.row(y, z));
      for (int i = 0; i < 2 * layers; i++) {
        Rows.divide(sums.read(i, y, z, row), count, row);
        (i < layers ? coarse.v : coarse.cost).write(i % layers, y, z, row);
      }
      // The harmonic mean, so that a cheap edge stays cheap.
      Rows.divide(count, sums.read(2 * layers, y, z, row), row);
      coarse.conductance.write(0, y, z, row);
    };
  }

  /** Gives the fine grid the coarse v and y, and closes the coarse state. */
  void refine() {
    refine(coarse.v, fine.v);
    refine(coarse.dual, fine.dual);
    fine.hasDual = true;
    coarse.close();
  }

  private void refine(PackedField from, PackedField to) {
    workers.eachRow(
        to.shape,
        () -> {
          CoarseGrid.Reader reader = grid.reader(from);
          float[] row = new float[to.shape.nx];
          return (y, z) -> {
            for (int i = 0; i < to.layers; i++) to.write(i, y, z, reader.read(i, y, z, row));
          };
        });
  }
}
