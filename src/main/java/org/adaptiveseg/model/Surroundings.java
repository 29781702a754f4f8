package org.adaptiveseg.model;

import java.util.function.Function;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Scene;

/** The frame around a block, with the light still on it. Nothing beyond the extent is read. */
public final class Surroundings {
  final Box extent;

  /** The whole frame, also beyond the extent. */
  final Box frame;

  private final Function<Box, FeatureBlock> reader;

  public Surroundings(Scene scene, int frame, Box extent, Projection projection, Workers workers) {
    this.extent = extent;
    this.frame = scene.layout.box();
    reader = box -> projection.read(scene, frame, box, null, workers);
  }

  FeatureBlock read(Box box) {
    return reader.apply(box);
  }
}
