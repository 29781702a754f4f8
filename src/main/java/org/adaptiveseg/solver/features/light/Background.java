package org.adaptiveseg.solver.features.light;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.MinMaxFilter;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Surroundings;

/**
 * The background behind small objects, in one plane of a block with one feature: a morphological
 * opening of the cell means, smoothed. The surroundings of the block are read plane by plane, so
 * they add little to a tile's memory.
 */
public final class Background implements AutoCloseable {
  /** In pixels: light varies slowly, so it is measured on cells and smoothed over two of them. */
  private static final int CELL = 8;

  private static final double SMOOTHING = 2 * CELL;

  /** Where the opening exceeds {@code highest}, it is replaced by {@code usual}. */
  public static final class Limit {
    public static final Limit NONE = new Limit(Float.POSITIVE_INFINITY, 0);

    final float highest;
    final float usual;

    Limit(float highest, float usual) {
      this.highest = highest;
      this.usual = usual;
    }
  }

  private final Box box;
  private final Box wide;
  private final CoarseGrid grid;
  private final PackedField coverage;
  private final Workers workers;

  /** NaN in cells that hold no valid pixel. */
  private final RowVolume means;

  /** Serves openings of up to this radius. */
  public Background(FeatureBlock block, int z, int radius, Surroundings around, Workers workers) {
    this.workers = workers;
    box = block.box;
    wide = box.grown(reach(radius), reach(radius), 0).within(around.extent);
    boolean whole = wide.nx == box.nx && wide.ny == box.ny;
    FeatureBlock source = whole ? block : around.read(wide.plane(box.z + z));
    RowVolume valid = source.domain.valid;
    grid = new CoarseGrid(block.domain.shape.resized(wide.nx, wide.ny, 1), CELL);
    coverage = grid.coverage(valid == null ? null : valid.plane(whole ? z : 0), workers);
    try (PackedField sums = grid.average(source.features, whole ? z : 0, workers)) {
      means = sums.toVolume(0);
    }
    if (!whole) source.close();
    float[] shares = new float[means.shape.nx];
    for (int y = 0; y < means.shape.ny; y++) {
      coverage.read(0, y, 0, shares);
      for (int x = 0; x < shares.length; x++) means.row(y, 0)[x] /= shares[x];
    }
  }

  /** How far beyond a box, in the plane, its light depends on the image. */
  public static int reach(int radius) {
    return 2 * radius + 3 * (int) SMOOTHING;
  }

  /**
   * Subtracts the background from a block of bright objects that are up to twice the radius wide.
   */
  public static void flatten(
      FeatureBlock block, int radius, Limit limit, Surroundings around, Workers workers) {
    for (int z = 0; z < block.box.nz; z++) {
      try (Background background = new Background(block, z, radius, around, workers);
          PackedField light = background.light(radius, 1, limit)) {
        background.subtract(light, block, z);
      }
    }
  }

  private void subtract(PackedField light, FeatureBlock block, int z) {
    workers.eachRow(
        grid.fine.resized(box.nx, box.ny, 1),
        () -> {
          CoarseGrid.Reader reader = grid.reader(light);
          float[] wideRow = new float[wide.nx];
          float[] row = new float[box.nx];
          float[] value = new float[box.nx];
          return (y, unused) -> {
            reader.read(0, y + box.y - wide.y, 0, wideRow);
            System.arraycopy(wideRow, box.x - wide.x, row, 0, box.nx);
            block.domain.mask(y, z, row);
            Rows.add(-1, row, block.features.read(0, y, z, value));
            block.features.write(0, y, z, value);
          };
        });
  }

  /** The light behind bright objects for sign 1, and behind dark ones for sign -1. */
  public CoarseGrid.Sampler sampler(int radius, int sign, Limit limit) {
    try (PackedField light = light(radius, sign, limit)) {
      CoarseGrid.Sampler inWide = grid.sampler(light.toVolume(0));
      return (x, y, z) -> inWide.at(x + box.x - wide.x, y + box.y - wide.y, 0);
    }
  }

  private PackedField light(int radius, int sign, Limit limit) {
    Shape shape = means.shape;
    int radiusX = (int) (radius / shape.hx);
    int radiusY = (int) (radius / shape.hy);
    RowVolume opened =
        MinMaxFilter.filter(
            MinMaxFilter.filter(means, radiusX, radiusY, -sign), radiusX, radiusY, sign);
    float[] shares = new float[shape.nx];
    for (int y = 0; y < shape.ny; y++) {
      coverage.read(0, y, 0, shares);
      float[] row = opened.row(y, 0);
      for (int x = 0; x < shape.nx; x++)
        row[x] = shares[x] > 0 ? shares[x] * (row[x] > limit.highest ? limit.usual : row[x]) : 0;
    }
    try (PackedField weighted = PackedField.of(opened, workers)) {
      return Blur.weighted(weighted, coverage, SMOOTHING, workers);
    }
  }

  @Override
  public void close() {
    coverage.close();
  }
}
