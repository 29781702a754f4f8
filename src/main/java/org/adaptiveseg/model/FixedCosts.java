package org.adaptiveseg.model;

import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.RowSource;

/** The Huber size of the distance from each class's value, over that class's spread. */
final class FixedCosts implements ClassCosts {
  /** The temper where objects were brought to one height, which has done most of that work. */
  private static final double TEMPER_OBJECTS = 0.09;

  final FeatureBlock block;
  final ClassParameters model;

  /** What each class's distance is multiplied by. */
  final float[] factors;

  final float[] offsets;

  /** Each feature counts once, so the distances and eta are both multiplied by their number. */
  private final float knee;

  FixedCosts(FeatureBlock block, ClassParameters model, float eta) {
    this.block = block;
    this.model = model;
    int features = block.features.layers;
    knee = eta * features;
    factors = new float[model.classes()];
    offsets = new float[model.classes()];
    Lighting lighting = model.map.lighting;
    boolean objects = lighting instanceof ObjectRelief || lighting instanceof ToneCurve;
    for (int k = 0; k < factors.length; k++) {
      double spread =
          StrictMath.pow(model.spreads[k], objects ? TEMPER_OBJECTS : ClassParameters.TEMPER);
      factors[k] = (float) (Math.sqrt(features) / (spread * model.noise.unit));
      offsets[k] = (float) (features * StrictMath.log(spread) / eta);
    }
  }

  @Override
  public RowSource rows(int length) {
    return costsOf(new Distances(block, model.centres, factors, null, length)::readSigned, offsets);
  }

  /**
   * The costs of distances that have been multiplied by the factors, plus a constant for each
   * class.
   */
  RowSource costsOf(RowSource distances, float[] constants) {
    return (y, z, out) -> {
      distances.read(y, z, out);
      for (int k = 0; k < constants.length; k++) Rows.huber(knee, constants[k], out[k]);
    };
  }
}
