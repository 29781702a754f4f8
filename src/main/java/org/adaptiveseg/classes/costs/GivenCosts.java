package org.adaptiveseg.classes.costs;

import org.adaptiveseg.core.kernels.Logarithm;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.SolverMethod;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Projection;

/** The costs -log p, for a block that holds one probability per class. */
public class GivenCosts extends BlockCosts {
  /** The scatter of probabilities at which lambda starts to fall. */
  public static final float PROBABILITY_UNIT = 0.15f;

  /** No class needs to be less likely than this, and the solver can then still remove a speck. */
  public static final float LEAST_PROBABILITY = 1e-3f;

  private final float factor;

  public GivenCosts(FeatureBlock probabilities, int[] labels, Noise noise, Settings settings) {
    super(probabilities, labels, Projection.uniform(labels.length, 0, 1).matrix, noise);
    factor = SolverMethod.of(settings).givenCostFactor(settings);
  }

  /** For a classifier's output. It is smooth already, so the initial labels are not blurred. */
  public static BlockCosts ofClassifier(
      FeatureBlock probabilities, int[] labels, double smoothnessFactor, Settings settings) {
    return new GivenCosts(probabilities, labels, new Noise(PROBABILITY_UNIT, 0, 0, 1), settings) {
      @Override
      public double smoothnessFactor() {
        return smoothnessFactor;
      }
    };
  }

  @Override
  public RowSource rows(int length) {
    return (y, z, out) -> {
      for (int k = 0; k < block.features.layers; k++) {
        float[] row = block.features.read(k, y, z, out[k]);
        for (int x = 0; x < row.length; x++)
          row[x] = row[x] > 0 ? -factor * Logarithm.of(row[x]) : 0;
      }
    };
  }
}
