package org.adaptiveseg.solver.features;

import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Orientation;

/**
 * A model of uneven light. After it is removed, a class has the same value everywhere. Immutable.
 */
public interface Lighting {
  void remove(FeatureBlock block, Surroundings around, Workers workers);

  /** In pixels: how far beyond a block, in the plane, the light depends on the image. */
  int reach();

  /** The same light in the image's coordinates, if this one was fitted in a view of it. */
  default Lighting toImage(Orientation view) {
    return this;
  }
}
