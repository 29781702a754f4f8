package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Field;
import org.adaptiveseg.grid.Workers;

/** The squared length of a field's gradient, over all its layers. */
public final class Gradient {
  private Gradient() {}

  /** Turns a stretch of squared gradients into the values to store. It may use the scratch. */
  public interface Mapping {
    void apply(long from, float[] scratch, float[] squares);
  }

  /** Maps the scaled squares into a field. Differences to a voxel that is not valid count as 0. */
  public static void map(
      Field in, float scale, Domain domain, Mapping mapping, Field out, Workers workers) {
    Field valid = domain.validField(workers);
    workers.each(
        Links.stretches(in.shape.voxels()),
        in.shape.voxels(),
        () -> {
          Links links = new Links(in.shape, valid);
          float[] squares = new float[Links.LENGTH];
          float[] scratch = new float[Links.LENGTH];
          return stretch -> {
            long from = (long) stretch * Links.LENGTH;
            links.squaredGradient(in, scale, from, squares);
            mapping.apply(from, scratch, squares);
            out.store(0, from, squares);
          };
        });
  }
}
