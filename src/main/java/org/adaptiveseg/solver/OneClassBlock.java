package org.adaptiveseg.solver;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.admm.Weights;

/**
 * The solution for an image with one class. Its residual counts as 0, so lambda is at its highest.
 */
final class OneClassBlock implements SolvedBlock {

  private final Weights weights;

  OneClassBlock(Settings settings) {
    weights = new Weights(settings);
  }

  @Override
  public RowSource memberships() {
    return (y, z, out) -> Arrays.fill(out[0], 1);
  }

  @Override
  public RowSource lambda() {
    return (y, z, out) -> {
      Arrays.fill(out[0], 0);
      weights.toLambda(0, new float[out[0].length], out[0]);
    };
  }

  @Override
  public List<Double> history() {
    return Collections.emptyList();
  }
}
