package org.adaptiveseg.classes.costs;

import java.util.Arrays;
import org.adaptiveseg.features.FeatureBlock;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.CoarseGrid;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.InitialLabels;
import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.RowSource;

/**
 * Costs for a block with gaps: patches where no class fits, and three or more fit equally badly, as
 * where grains meet. Left to the solver, a gap follows its noise, or shrinks to the shortest
 * network of outlines, in which one class takes nearly all. So it is given to the classes around
 * it.
 */
public final class GapCosts extends BlockCosts {
  private static final int CELL = 4;

  /** In units of the noise: no class fits a cell that lies farther than this from all. */
  private static final double MISFIT = 2;

  /** A class ties with the nearest if it is at most this many times as far. */
  private static final double TIE = 1.1;

  /**
   * In pixels: the blur that finds the core of a gap, and the one that brings its surroundings in.
   */
  private static final double CORE_BLUR = 4;

  private static final double FILL_BLUR = 14;

  /** A core starts where half of the cells around tie, and is whole at 1 over this more. */
  private static final float CORE_SLOPE = 10;

  /** A class that leads by 1 over this of the surroundings has a voxel to itself. */
  private static final float SHARPNESS = 100;

  /** The blurred core is multiplied by this, which widens it beyond the gap's rim. */
  private static final float WIDENING = 25;

  /** The share of a voxel's least cost that the others pay on top: more than parts a tie. */
  private static final float PRICE = 0.5f;

  private final BlockCosts plain;
  private final CoarseGrid grid;
  private final Workers workers;

  /** 1 in and around a gap, and 0 elsewhere. */
  private final PackedField gaps;

  /** Each class's share of the surroundings; null until there are labels to follow. */
  private PackedField around;

  private GapCosts(BlockCosts plain, CoarseGrid grid, PackedField gaps, Workers workers) {
    super(plain.block, plain.labels(), plain.centres, plain.noise);
    this.plain = plain;
    this.grid = grid;
    this.gaps = gaps;
    this.workers = workers;
  }

  /** The plain costs themselves if there is no gap. In one feature no three classes can tie. */
  public static BlockCosts around(FixedCosts plain, Workers workers) {
    FeatureBlock block = plain.block;
    ClassParameters model = plain.model;
    if (model.classes() < 3 || block.features.layers < 2) return plain;
    CoarseGrid grid = new CoarseGrid(block.domain.shape, CELL);
    try (PackedField ties = ties(block, model, grid, workers);
        PackedField cores = softened(ties, CORE_SLOPE, -CORE_SLOPE / 2, workers)) {
      float[] row = new float[grid.coarse.nx];
      for (int i = 0; i < grid.coarse.rows(); i++) {
        if (Rows.sum(cores.read(0, i, 0, row)) > 0)
          return new GapCosts(plain, grid, softened(cores, WIDENING, 0, workers), workers);
      }
      return plain;
    }
  }

  private static PackedField ties(
      FeatureBlock block, ClassParameters model, CoarseGrid grid, Workers workers) {
    int features = block.features.layers;
    PackedField ties = new PackedField(grid.coarse, 1, workers);
    try (PackedField sums = grid.average(features + 1, () -> sumsOf(block), workers)) {
      workers.eachRow(
          grid.coarse,
          () -> {
            float[][] means = new float[features + 1][grid.coarse.nx];
            float[][] squares = new float[model.classes()][grid.coarse.nx];
            float[] out = new float[grid.coarse.nx];
            return (y, z) -> {
              float[] shares = sums.read(features, y, z, means[features]);
              for (int f = 0; f < features; f++)
                Rows.divide(sums.read(f, y, z, means[f]), shares, means[f]);
              for (int k = 0; k < squares.length; k++) {
                Rows.fill(0, squares[k]);
                for (int f = 0; f < features; f++)
                  Rows.addSquaredDifference(1, means[f], model.centres[k][f], squares[k]);
              }
              markTies(
                  squares,
                  (float) (features * Math.pow(MISFIT * model.noise.unit, 2)),
                  shares,
                  out);
              ties.write(0, y, z, out);
            };
          });
    }
    return ties;
  }

  /** The features and the number of the voxels that count, in every other row. */
  private static CoarseGrid.Source sumsOf(FeatureBlock block) {
    float[] row = new float[block.box.nx];
    return (y, z, sums) -> {
      if (y % 2 != 0) return;
      int features = sums.length - 1;
      for (int f = 0; f < features; f++) Rows.add(1, block.features.read(f, y, z, row), sums[f]);
      Rows.fill(1, row);
      block.domain.mask(y, z, row);
      Rows.add(1, row, sums[features]);
    };
  }

  private static void markTies(float[][] squares, float misfit, float[] shares, float[] out) {
    Rows.minOfRows(squares, out);
    for (int x = 0; x < out.length; x++) {
      int tied = 0;
      for (int k = 0; k < squares.length && out[x] > misfit && shares[x] > 0; k++) {
        if (squares[k][x] < TIE * TIE * out[x]) tied++;
      }
      out[x] = tied > 2 ? 1 : 0;
    }
  }

  /** A blurred copy, times a scale and plus an offset, clamped to 0 and 1. */
  private static PackedField softened(
      PackedField field, float scale, float offset, Workers workers) {
    PackedField out = Blur.gaussian(field, CORE_BLUR, workers);
    float[] row = new float[out.shape.nx];
    for (int i = 0; i < out.shape.rows(); i++) {
      Rows.affine(out.read(0, i, 0, row), scale, offset, row);
      Rows.clamp(row, 0, 1, row);
      out.write(0, i, 0, row);
    }
    return out;
  }

  @Override
  public boolean overruleNearestClass() {
    return true;
  }

  @Override
  public void follow(Admm labels, boolean roughly) {
    plain.follow(labels, roughly);
    if (around != null) around.close();
    try (PackedField sums = grid.average(labels.classes, () -> outsideGaps(labels), workers)) {
      around = Blur.gaussian(sums, FILL_BLUR, workers);
    }
  }

  private CoarseGrid.Source outsideGaps(Admm labels) {
    RowSource decided = InitialLabels.decided(labels);
    CoarseGrid.Reader gap = grid.reader(gaps);
    float[][] shares = new float[labels.classes][grid.fine.nx];
    float[] outside = new float[grid.fine.nx];
    return (y, z, sums) -> {
      decided.read(y, z, shares);
      Rows.affine(gap.read(0, y, z, outside), -1, 1, outside);
      for (int k = 0; k < shares.length; k++) Rows.addProduct(shares[k], outside, sums[k]);
    };
  }

  @Override
  public RowSource rows(int length) {
    RowSource costs = plain.rows(length);
    if (around == null) return costs;
    CoarseGrid.Reader gap = grid.reader(gaps);
    CoarseGrid.Reader surroundings = grid.reader(around);
    float[][] leads = new float[around.layers][length];
    float[] price = new float[length];
    float[] scratch = new float[length];
    return (y, z, out) -> {
      costs.read(y, z, out);
      if (Rows.sum(gap.read(0, y, z, price)) == 0) return;
      Rows.minOfRows(Arrays.copyOf(out, leads.length), scratch);
      Rows.positivePart(scratch);
      Rows.multiply(price, scratch, price);
      for (int k = 0; k < leads.length; k++) surroundings.read(k, y, z, leads[k]);
      Rows.normalize(leads, scratch);
      for (float[] lead : leads) Rows.affine(lead, -1, 0, lead);
      Rows.softArgmin(SHARPNESS, leads, scratch);
      for (int k = 0; k < leads.length; k++) {
        Rows.affine(leads[k], -PRICE, PRICE, leads[k]);
        Rows.addProduct(leads[k], price, out[k]);
      }
    };
  }

  @Override
  public void close() {
    plain.close();
    gaps.close();
    if (around != null) around.close();
  }
}
