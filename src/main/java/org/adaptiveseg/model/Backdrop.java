package org.adaptiveseg.model;

import java.util.function.Function;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Extremes;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.RowVolume;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;

/**
 * The feature for objects on a background. The background's smooth light is taken off, and what
 * stands far above the typical object is compressed, so that dim and bright objects look alike.
 */
public final class Backdrop {
  public static final int CELL = 8;
  private static final double SMOOTHING = 2 * CELL;

  /** Half the width of the widest object, in pixels. */
  public final int radius;

  /** The flattened value of the background. */
  public final float floor;

  /** How far the typical object stands above the floor. */
  public final float height;

  /** The height above the floor at which the tone curve levels off. */
  public final float knee;

  public Backdrop(int radius, float floor, float height, float knee) {
    this.knee = knee;
    this.radius = radius;
    this.floor = floor;
    this.height = height;
  }

  /** How far beyond a box, in the plane, its light depends on the image. */
  public static int reach(int radius) {
    return 2 * radius + 3 * (int) SMOOTHING;
  }

  /** Sees a plane's cell means and their opening, with NaN in cells that hold no valid pixel. */
  public interface Inspector {
    void inspect(RowVolume means, RowVolume opened);
  }

  /**
   * Takes the light off a block of one feature. The light of a plane is the opening of its cell
   * means, smoothed. Surroundings are read plane by plane, so they cost a tile no memory.
   */
  public static void flatten(
      FeatureBlock block,
      int radius,
      Box extent,
      Function<Box, FeatureBlock> reader,
      Inspector inspector,
      Workers workers) {
    Box box = block.box;
    Box wide = box.grown(reach(radius), reach(radius), 0).within(extent);
    boolean whole = wide.nx == box.nx && wide.ny == box.ny;
    for (int z = 0; z < box.nz; z++) {
      FeatureBlock source = whole ? block : reader.apply(wide.plane(box.z + z));

      RowVolume valid =
          source.domain.valid == null ? null : source.domain.valid.plane(whole ? z : 0);
      Cells cells = new Cells(block.domain.shape.resized(wide.nx, wide.ny, 1), CELL);
      RowVolume means;
      try (PackedField sums = cells.average(source.features, whole ? z : 0, workers)) {
        means = sums.toVolume(0);
      }
      if (!whole) source.close();
      int depth = z;
      try (PackedField weights = cells.coverage(valid, workers);
          PackedField light = light(means, weights, radius, inspector, workers)) {
        workers.eachRow(
            cells.fine.resized(box.nx, box.ny, 1),
            () -> {
              Cells.Reader lightReader = cells.reader(light);
              float[] wideRow = new float[wide.nx];
              float[] row = new float[box.nx];
              float[] value = new float[box.nx];
              return (y, unused) -> {
                lightReader.read(0, y + box.y - wide.y, 0, wideRow);
                System.arraycopy(wideRow, box.x - wide.x, row, 0, box.nx);
                block.domain.mask(y, depth, row);
                Rows.add(-1, row, block.features.read(0, y, depth, value));
                block.features.write(0, y, depth, value);
              };
            });
      }
    }
  }

  private static PackedField light(
      RowVolume means, PackedField weights, int radius, Inspector inspector, Workers workers) {
    RowVolume coverage = weights.toVolume(0);
    Shape shape = means.shape;
    for (int y = 0; y < shape.ny; y++) {
      for (int x = 0; x < shape.nx; x++) means.row(y, 0)[x] /= coverage.row(y, 0)[x];
    }
    RowVolume opened =
        Extremes.opening(means, (int) (radius / shape.hx), (int) (radius / shape.hy));
    if (inspector != null) inspector.inspect(means, opened);
    for (int y = 0; y < shape.ny; y++) {
      for (int x = 0; x < shape.nx; x++) {
        float share = coverage.row(y, 0)[x];
        opened.row(y, 0)[x] = share > 0 ? share * opened.row(y, 0)[x] : 0;
      }
    }
    try (PackedField weighted = PackedField.of(opened, workers)) {
      return Blur.weighted(weighted, weights, SMOOTHING, workers);
    }
  }

  /** Applies the tone curve to a flattened block: x / sqrt(1 + x^2) above the floor. */
  public void compress(FeatureBlock block, Workers workers) {
    workers.eachRow(
        block.domain.shape,
        () -> {
          float[] row = new float[block.box.nx];
          return (y, z) -> {
            Rows.affine(block.features.read(0, y, z, row), 1 / knee, -floor / knee, row);
            saturate(row);
            block.domain.mask(y, z, row);
            block.features.write(0, y, z, row);
          };
        });
  }

  private static void saturate(float[] row) {
    for (int x = 0; x < row.length; x++) {
      float above = Rows.positive(row[x]);
      row[x] /= (float) Math.sqrt(1 + above * above);
    }
  }
}
