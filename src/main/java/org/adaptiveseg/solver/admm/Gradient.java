package org.adaptiveseg.solver.admm;

import java.util.function.IntConsumer;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/** The squared length of a field's gradient, over all its layers. */
public final class Gradient implements IntConsumer {
  /** Turns a stretch of squared gradients into the values to store. It may use the scratch. */
  public interface Mapping {
    void apply(long from, float[] scratch, float[] squares);
  }

  private final PackedField in;

  private final float scale;

  private final Links links;
  private final Mapping mapping;
  private final PackedField out;
  private final float[] squares = new float[Links.LENGTH];
  private final float[] term = new float[Links.LENGTH];

  /** A row per layer, and with {@code withRest} one for their sum. */
  private final float[][] own;

  private final float[][] ahead;

  private Gradient(
      PackedField in,
      boolean withRest,
      float scale,
      PackedField valid,
      Mapping mapping,
      PackedField out) {
    this.in = in;
    // With one layer, the implied rest has the same squared gradient.
    this.scale = withRest && in.layers == 1 ? 2 * scale : scale;
    own = new float[in.layers + (withRest && in.layers > 1 ? 1 : 0)][Links.LENGTH];
    ahead = new float[own.length][Links.LENGTH];
    links = new Links(in.shape, valid);
    this.mapping = mapping;
    this.out = out;
  }

  /**
   * Maps the scaled squares into a field. Differences to a voxel that is not valid count as 0.
   *
   * @param withRest whether to include an implied layer, which is a constant minus the sum of the
   *     others
   */
  public static void map(
      PackedField in,
      boolean withRest,
      float scale,
      Domain domain,
      Mapping mapping,
      PackedField out,
      Workers workers) {
    PackedField valid = domain.validField(workers);
    long voxels = in.shape.voxels();
    workers.each(
        Links.stretches(voxels),
        voxels,
        () -> new Gradient(in, withRest, scale, valid, mapping, out));
  }

  @Override
  public void accept(int stretch) {
    long from = (long) stretch * Links.LENGTH;
    load(from, own);
    for (int axis = 0; axis < links.strides.length; axis++) {
      load(from + links.strides[axis], ahead);
      float[] sum = axis == 0 ? squares : term;
      Rows.fill(0, sum);
      for (int k = 0; k < own.length; k++) Rows.addSquaredDifference(scale, own[k], ahead[k], sum);
      links.restrict(axis, from, sum);
      if (axis > 0) Rows.add(1, term, squares);
    }
    mapping.apply(from, term, squares);
    out.store(0, from, squares);
  }

  private void load(long from, float[][] rows) {
    for (int layer = 0; layer < in.layers; layer++) in.load(layer, from, rows[layer]);
    if (rows.length > in.layers) Rows.sumOfRows(0, 1, rows, in.layers, rows[in.layers]);
  }
}
