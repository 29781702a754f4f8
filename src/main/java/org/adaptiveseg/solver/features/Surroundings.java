package org.adaptiveseg.solver.features;

import java.util.function.Function;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;

/** Reads the features around a block, before the uneven light is removed. */
public final class Surroundings {
  /** Nothing outside it is read. */
  public final Box extent;

  /** The whole frame, also beyond the extent. */
  public final Box frame;

  private final Function<Box, FeatureBlock> reader;

  public Surroundings(FrameView view, Projection projection, Workers workers) {
    extent = view.extent;
    frame = view.frame;
    reader = box -> view.read(projection, box, null, workers);
  }

  public FeatureBlock read(Box box) {
    return reader.apply(box);
  }
}
