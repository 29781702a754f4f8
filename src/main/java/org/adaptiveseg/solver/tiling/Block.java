package org.adaptiveseg.solver.tiling;

import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;

/** The part of one frame that is held in memory and solved in one piece. */
public final class Block {
  public final Scene scene;
  public final int frame;

  /** The voxels whose labels are kept. */
  public final Box core;

  /** The core with its margin: the voxels that are solved. */
  public final Box box;

  /** The box around all voxels of the frame that count. Nothing outside it is read. */
  public final Box extent;

  public Block(Scene scene, int frame, Box core, Box box, Box extent) {
    this.scene = scene;
    this.frame = frame;
    this.core = core;
    this.box = box;
    this.extent = extent;
  }

  /** Whether this block holds the whole image, which has only one frame. */
  public boolean isWholeImage() {
    return scene.layout.frames == 1 && core.voxels() == extent.voxels();
  }

  public Block withoutSeeds() {
    return scene.hasSeeds(frame) ? new Block(scene.withoutSeeds(), frame, core, box, extent) : this;
  }
}
