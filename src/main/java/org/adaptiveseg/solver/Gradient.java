package org.adaptiveseg.solver;

import java.util.function.IntConsumer;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Workers;

/** The squared length of a field's gradient, over all its layers. */
public final class Gradient implements IntConsumer {
  /** Turns a stretch of squared gradients into the values to store. It may use the scratch. */
  public interface Mapping {
    void apply(long from, float[] scratch, float[] squares);
  }

  private final PackedField in;
  private final boolean withRest;
  private final float scale;
  private final float[] rest = new float[Links.LENGTH];
  private final Links links;
  private final Mapping mapping;
  private final PackedField out;
  private final float[] squares = new float[Links.LENGTH];
  private final float[] term = new float[Links.LENGTH];
  private final float[] own = new float[Links.LENGTH];
  private final float[] ahead = new float[Links.LENGTH];

  private Gradient(
      PackedField in,
      boolean withRest,
      float scale,
      PackedField valid,
      Mapping mapping,
      PackedField out) {
    this.in = in;
    this.withRest = withRest;
    this.scale = scale;
    links = new Links(in.shape, valid);
    this.mapping = mapping;
    this.out = out;
  }

  /**
   * Maps the scaled squares into a field. Differences to a voxel that is not valid count as 0.
   *
   * @param withRest whether one more layer counts, which holds what the others leave of a constant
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
    Rows.fill(0, squares);
    for (int axis = 0; axis < links.strides.length; axis++) {
      Rows.fill(0, term);
      Rows.fill(0, rest);
      for (int layer = 0; layer < in.layers; layer++) {
        Rows.addSquaredDifference(
            scale,
            in.load(layer, from, own),
            in.load(layer, from + links.strides[axis], ahead),
            term);
        if (withRest) Rows.mix(1, own, -1, ahead, 1, rest, rest);
      }
      if (withRest) Rows.addSquaredDifference(scale, rest, 0, term);
      links.restrict(axis, from, term);
      Rows.add(1, term, squares);
    }
    mapping.apply(from, term, squares);
    out.store(0, from, squares);
  }
}
