package org.adaptiveseg.solver;

import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.Gradient;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * The weight of the regularizer at each voxel. A correlated residual comes from texture or blur,
 * and its pixels are not independent evidence. So outlines cost more there, except where the image
 * has an edge.
 */
public final class EdgeWeights {
  /** In pixels: the least blur that keeps single noisy pixels from passing for edges. */
  public static final double BLUR = 1;

  /** The optics alone give this much correlation; in a stack, classes also mix along z. */
  public static final float BLUR_IN_PLANE = 0.2f;

  private static final float BLUR_IN_STACK = 0.45f;

  /** A squared gradient of this many times the mean cuts the extra weight to 1/e. */
  private static final float EDGE = 1.2f;

  private EdgeWeights() {}

  /** The extra weight where the image is flat; 0 for plain noise. */
  static float extraWeight(Noise noise, int classes, Shape shape) {
    // More classes leave a smaller residual, which raises the costs. The weight rises with
    // them.
    return noise.textureWeight
        * classes
        * Math.max(0, noise.correlation - (shape.nz > 1 ? BLUR_IN_STACK : BLUR_IN_PLANE));
  }

  /** 1 + extra weight exp(-|gradient|^2 / its typical size); null if that is 1 everywhere. */
  static PackedField of(BlockCosts costs, Workers workers) {
    FeatureBlock block = costs.block;
    float extraWeight = extraWeight(costs.noise, costs.classes(), block.domain.shape);
    if (extraWeight == 0) return null;
    PackedField edgeWeights = new PackedField(block.domain.shape, 1, workers);
    try (FeatureBlock smooth = block.blurred(BLUR, workers)) {
      Gradient.map(
          smooth.features,
          false,
          1 / costs.noise.edgeEnergy,
          block.domain,
          (from, scratch, squares) -> {
            Rows.expMinus(1 / EDGE, scratch, squares);
            Rows.affine(squares, extraWeight, 1, squares);
          },
          edgeWeights,
          workers);
    }
    return edgeWeights;
  }
}
