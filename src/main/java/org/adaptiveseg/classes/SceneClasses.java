package org.adaptiveseg.classes;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.tiling.Block;

/** The classes of one image during one run. They may change from frame to frame. */
public abstract class SceneClasses implements AutoCloseable {
  /** What was decided without being asked. */
  public final List<String> notes = new ArrayList<>();

  /**
   * The contrast of the image over that of the model's, if the model followed its exposure; else
   * null.
   */
  public Double followedGain;

  /** Reasons to doubt the classes. */
  public final List<String> warnings = new ArrayList<>();

  public abstract ClassSource source(int frame);

  /** The box around the voxels of a frame that count; null if none does. */
  public abstract Box extent(int frame);

  /** A subclass may reuse work here that it did while it found the classes. */
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return source(block.frame).costs(block, settings, workers);
  }

  /** Null if objects must be told apart by their shapes. */
  public ObjectCue cue(int frame) {
    return null;
  }

  @Override
  public void close() {}
}
