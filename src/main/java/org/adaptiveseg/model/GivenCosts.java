package org.adaptiveseg.model;

import org.adaptiveseg.kernels.Logarithm;
import org.adaptiveseg.solver.RowSource;

/** -log p, for a block that holds a probability per class. */
final class GivenCosts implements ClassCosts {
  private final FeatureBlock block;
  private final float factor;

  GivenCosts(FeatureBlock block, float factor) {
    this.block = block;
    this.factor = factor;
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
