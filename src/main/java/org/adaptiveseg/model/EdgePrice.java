package org.adaptiveseg.model;

import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.Gradient;

/**
 * What an outline costs at each voxel, relative to the plain regularizer. A residual that is
 * correlated is texture or blur: its pixels repeat one piece of evidence, so an outline has to pay
 * more, except where the image has an edge to support it.
 */
public final class EdgePrice {
  /** In pixels: the least blur that keeps single noisy pixels from passing for edges. */
  public static final double BLUR = 1;

  /** The optics alone give this much correlation; in a stack, classes also mix along z. */
  public static final float BLUR_IN_PLANE = 0.2f;

  private static final float BLUR_IN_STACK = 0.45f;

  /** A squared gradient of this many times the mean cuts the surcharge to 1/e. */
  private static final float EDGE = 1.2f;

  private EdgePrice() {}

  /** The extra price where the image is flat; 0 for plain noise. */
  static float surcharge(ClassParameters model, Shape shape) {
    // More classes leave a smaller residual, which inflates the costs, so the price rises too.
    return model.noise.texturePrice
        * model.classes()
        * Math.max(0, model.noise.correlation - (shape.nz > 1 ? BLUR_IN_STACK : BLUR_IN_PLANE));
  }

  /** 1 + surcharge exp(-|gradient|^2 / its typical size); null if that is 1 everywhere. */
  static PackedField of(FeatureBlock block, ClassParameters model, Workers workers) {
    float surcharge = surcharge(model, block.domain.shape);
    if (surcharge == 0) return null;
    PackedField price = new PackedField(block.domain.shape, 1, workers);
    try (FeatureBlock smooth = block.blurred(BLUR, workers)) {
      Gradient.map(
          smooth.features,
          false,
          1 / model.noise.edgeEnergy,
          block.domain,
          (from, scratch, squares) -> {
            Rows.decay(1 / EDGE, scratch, squares);
            Rows.affine(squares, surcharge, 1, squares);
          },
          price,
          workers);
    }
    return price;
  }
}
