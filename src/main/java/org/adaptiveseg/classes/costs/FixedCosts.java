package org.adaptiveseg.classes.costs;

import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.Distances;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.light.ObjectLighting;

/** The Huber function of the distance from each class's value, divided by that class's spread. */
public class FixedCosts extends BlockCosts {
  /**
   * The exponent is smaller where objects were scaled to one height, as that has evened out their
   * spread.
   */
  private static final double SPREAD_EXPONENT_OF_OBJECTS = 0.09;

  final ClassParameters model;

  /** What each class's distance is multiplied by. */
  final float[] factors;

  final float[] offsets;

  /** Each feature counts once, so the distances and eta are both multiplied by their number. */
  private final float knee;

  public FixedCosts(FeatureBlock block, ClassParameters model, float eta, Workers workers) {
    super(block, model.numbers, model.centres, model.noise);
    this.model = model;
    // The blur of the initial labels would spread a hot pixel into a patch.
    if (noise.startBlur > 0) block.clampNear(centres, Noise.OUTLIER * noise.unit, workers);
    int features = block.features.layers;
    knee = eta * features;
    factors = new float[model.classes()];
    offsets = new float[model.classes()];
    boolean objects = model.map.lighting instanceof ObjectLighting;
    for (int k = 0; k < factors.length; k++) {
      double spread =
          StrictMath.pow(
              model.spreads[k],
              objects ? SPREAD_EXPONENT_OF_OBJECTS : ClassParameters.SPREAD_EXPONENT);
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
