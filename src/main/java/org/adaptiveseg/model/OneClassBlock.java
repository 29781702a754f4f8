package org.adaptiveseg.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/** The solution for an image with one class. Nothing is left over, so lambda is at its highest. */
public final class OneClassBlock implements SolvedBlock {
  private final ClassParameters model;
  private final Weights weights;

  public OneClassBlock(ClassParameters model, Settings settings) {
    this.model = model;
    weights = new Weights(settings);
  }

  @Override
  public ClassParameters model() {
    return model;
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
