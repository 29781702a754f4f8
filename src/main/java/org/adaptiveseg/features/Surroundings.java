package org.adaptiveseg.features;

import java.util.function.Function;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Scene;

/**
 * Reads the features around a block, before the uneven light is removed. Nothing outside the extent
 * is read.
 */
public final class Surroundings {
  public final Box extent;

  /** The whole frame, also beyond the extent. */
  public final Box frame;

  private final Function<Box, FeatureBlock> reader;

  public Surroundings(Scene scene, int frame, Box extent, Projection projection, Workers workers) {
    this.extent = extent;
    this.frame = scene.layout.box();
    reader = box -> projection.read(scene, frame, box, null, workers);
  }

  public FeatureBlock read(Box box) {
    return reader.apply(box);
  }
}
