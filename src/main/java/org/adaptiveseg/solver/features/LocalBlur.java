package org.adaptiveseg.solver.features;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * A blur that acts only where a block is noisy. Where the noise is far below that of the image as a
 * whole, the pixels need no blur, and it would erase their fine detail.
 */
public final class LocalBlur {
  /** In pixels: the cells in which noise is measured, and the window that averages them. */
  private static final int CELL = 8;

  private static final double WINDOW = 8;

  /**
   * As shares of the image's noise: there is no blur below the first, and all of it above the
   * second.
   */
  private static final float QUIET = 0.4f;

  private static final float NOISY = 0.75f;

  /**
   * In pixels. An image that needs a wider blur is so noisy that its quieter parts need one too.
   */
  private static final double LIGHT_BLUR = 1.5;

  private LocalBlur() {}

  /**
   * The same block if sigma is too small to change it.
   *
   * @param roughness the image's mean roughness in each feature (see {@link #roughnessSums}); 0
   *     blurs everywhere
   */
  public static FeatureBlock of(
      FeatureBlock block, double sigma, float[] roughness, Workers workers) {
    FeatureBlock blurred = block.blurred(sigma, workers);
    Shape shape = block.domain.shape;
    if (blurred == block || !(Rows.sum(roughness) > 0) || shape.nx < 2 || shape.ny < 2)
      return blurred;
    CoarseGrid grid = new CoarseGrid(shape, CELL);
    try (PackedField sums = grid.average(2, () -> roughnessSums(block, roughness), workers);
        PackedField smooth = Blur.gaussian(sums, WINDOW, workers)) {
      workers.eachRow(
          grid.coarse, () -> toWeights(smooth, (float) Math.max(1, sigma / LIGHT_BLUR)));
      workers.eachRow(
          shape,
          () -> {
            CoarseGrid.Reader reader = grid.reader(smooth);
            float[][] rows = new float[3][shape.nx];
            return (y, z) -> {
              reader.read(0, y, z, rows[0]);
              for (int f = 0; f < roughness.length; f++) {
                Rows.add(
                    -1,
                    block.features.read(f, y, z, rows[1]),
                    blurred.features.read(f, y, z, rows[2]));
                Rows.addProduct(rows[0], rows[2], rows[1]);
                blurred.features.write(f, y, z, rows[1]);
              }
            };
          });
    }
    return blurred;
  }

  /**
   * Sums the roughness over that of the image, and the number of its terms, in every other row.
   * Roughness is half the absolute mixed difference of a square of four pixels. It is 0 on slopes
   * and on straight edges, so it measures noise.
   */
  private static CoarseGrid.Source roughnessSums(FeatureBlock block, float[] roughness) {
    int width = block.box.nx;
    float[] upper = new float[width];
    float[] lower = new float[width];
    float[] valid = new float[width];
    return (y, z, sums) -> {
      if (y % 2 == 0) return;
      Rows.fill(1, valid);
      block.domain.mask(y, z, valid);
      block.domain.mask(y - 1, z, valid);
      Rows.shiftLeft(valid, upper);
      Rows.multiply(valid, upper, valid);
      valid[width - 1] = 0;
      for (int f = 0; f < roughness.length; f++) {
        if (!(roughness[f] > 0)) continue;
        Rows.add(-1, block.features.read(f, y - 1, z, upper), block.features.read(f, y, z, lower));
        Rows.shiftLeft(lower, upper);
        Rows.mix(0.5f / roughness[f], upper, -0.5f / roughness[f], lower, upper);
        Rows.addProduct(Rows.abs(upper), valid, sums[0]);
        Rows.add(1, valid, sums[1]);
      }
    };
  }

  /** Replaces the first sum by the weight of the blur. */
  private static Workers.RowTask toWeights(PackedField sums, float need) {
    float[] weight = new float[sums.shape.nx];
    float[] count = new float[weight.length];
    return (y, z) -> {
      Rows.divide(sums.read(0, y, z, weight), sums.read(1, y, z, count), weight);
      Rows.affine(weight, need / (NOISY - QUIET), -QUIET / (NOISY - QUIET), weight);
      Rows.clamp(weight, 0, 1, weight);
      sums.write(0, y, z, weight);
    };
  }
}
