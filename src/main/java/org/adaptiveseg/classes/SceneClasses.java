package org.adaptiveseg.classes;

import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** The classes of one image during one run. They may change from frame to frame. */
public abstract class SceneClasses implements AutoCloseable {
  public final Messages messages = new Messages();

  /**
   * The contrast of the image over that of the model's, if the model followed its exposure; else
   * null.
   */
  public Double followedGain;

  /** In pixels: the width of the objects, if it was measured to find them; else 0. */
  public double objectWidth;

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
