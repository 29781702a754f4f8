package org.adaptiveseg.model;

import org.adaptiveseg.grid.Workers;

/** Uneven light, and how to take it off, so that a class has one value throughout. Immutable. */
public interface Lighting {
  void remove(FeatureBlock block, Surroundings around, Workers workers);

  /** In pixels: how far beyond a block, in the plane, the light depends on the image. */
  int reach();
}
