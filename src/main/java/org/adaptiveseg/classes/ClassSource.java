package org.adaptiveseg.classes;

import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/**
 * A source of classes: all that the engine, the tiling and a cluster know about what makes a pixel
 * belong to a class. An implementation is immutable, and is made by its {@link ClassSourceFactory}.
 */
public interface ClassSource {
  /** The pixels that a source looks at to classify one pixel. */
  enum Neighbourhood {
    /** Mainly the pixel's own values, so the source suits planes and stacks of any pixel size. */
    NONE,
    /** It reads planes, and so suits stacks too. */
    EACH_PLANE,
    PLANE,
    VOLUME
  }

  /** Labels that need no solve. */
  interface KnownLabels {
    /** Gives 0 to the pixels that the scene leaves out. */
    void read(Scene scene, Patch patch, float[] labels);
  }

  /** Null unless the labels are known outright. Then no costs are asked for. */
  default KnownLabels knownLabels() {
    return null;
  }

  /** The cost of each class at each voxel of a block. The caller closes it. */
  BlockCosts costs(Block block, Settings settings, Workers workers);

  /** The margin that a block needs around its core. */
  Margin margin(Scene scene, Settings settings);

  /** The most memory that computing the costs and solving take, per voxel of a block. */
  double bytesPerVoxel(Scene scene, Settings settings);

  /** Writes the lines that {@link ClassSourceFactory#read} reads back. */
  void save(ModelEntries entries);

  /** These classes for each frame of another image, with any warnings that they do not suit it. */
  SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor);

  /** The highest label that results have room for. */
  int labels();

  /** False if they cannot serve as a model, as the one class of an empty field cannot. */
  boolean separates();

  /** A typical value of each channel that the source reads. */
  double[] typicalValues();

  Neighbourhood neighbourhood();

  /** The source's own hints for splitting touching objects; null if they must be split by shape. */
  default ObjectCue cue(Scene scene, Workers workers) {
    return null;
  }
}
