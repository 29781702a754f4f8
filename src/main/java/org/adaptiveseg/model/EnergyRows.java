package org.adaptiveseg.model;

import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/**
 * Rows of the adaptive energy: each class's cost, the data term's weight, and the regularizer's.
 * One instance serves one thread.
 */
final class EnergyRows implements RowSource {
  /**
   * A class's spread counts only to this power, as real classes are far from Gaussian. The tone
   * curve of objects on a background has done most of that work already.
   */
  private static final double TEMPER = 0.2;

  private static final double TEMPER_OBJECTS = 0.09;

  private final Weights weights;
  private final Cells.Reader lambda;
  private final PackedField price;
  private final RowSource sizes;
  private final boolean intensities;
  private final int features;
  private final float[] offsets;
  private final float[] scratch;

  /** Shading and price may be null. */
  EnergyRows(
      FeatureBlock block,
      ClassParameters model,
      Weights weights,
      Shading shading,
      Cells.Reader lambda,
      PackedField price) {
    this.weights = weights;
    this.lambda = lambda;
    this.price = price;
    intensities = model.map.isIntensities();
    features = block.features.layers;
    scratch = new float[block.box.nx];
    offsets = new float[model.classes()];
    float[] factors = new float[model.classes()];
    for (int k = 0; k < factors.length; k++) {
      double spread =
          StrictMath.pow(model.spreads[k], model.map.backdrop != null ? TEMPER_OBJECTS : TEMPER);
      factors[k] = (float) (1 / (spread * model.noise.unit * Math.sqrt(features)));
      offsets[k] = (float) (features * StrictMath.log(spread) / weights.eta);
    }
    sizes =
        intensities
            ? new Distances(block, model.centres, factors, shading)
            : Distances.surprise(block, 1 / weights.eta);
  }

  @Override
  public void read(int y, int z, float[][] out) {
    int classes = offsets.length;
    sizes.read(y, z, out);
    // The paper's -log p: the Huber size of the distance over the class's tempered spread.
    for (int k = 0; intensities && k < classes; k++) {
      Rows.huber(weights.eta, out[k]);
      Rows.affine(out[k], features, offsets[k], out[k]);
    }
    lambda.read(0, y, z, out[classes]);
    Rows.affine(out[classes], -1, 1, out[classes + 1]);
    if (price != null)
      Rows.multiply(out[classes + 1], price.read(0, y, z, scratch), out[classes + 1]);
    Rows.affine(out[classes], 1 / weights.smoothness, 0, out[classes]);
  }
}
