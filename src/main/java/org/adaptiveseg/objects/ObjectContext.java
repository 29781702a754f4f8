package org.adaptiveseg.objects;

import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.geometry.VoxelGrid;

/** What all stages that find and measure the objects of one image share. */
public final class ObjectContext {
  public final Scene scene;
  public final Scale scale;
  public final Settings settings;
  public final ObjectTiles tiles;
  public final VoxelGrid grid;

  /**
   * Whether what the stages leave is kept, so that the objects can be edited and measured again.
   */
  public boolean isEditable;

  private final Scratch scratch;

  public ObjectContext(Scene scene, Scale scale, Settings settings, Scratch scratch) {
    this(scene, scale, settings, scratch, new ObjectTiles(scene.layout, scene.deep));
  }

  ObjectContext(Scene scene, Scale scale, Settings settings, Scratch scratch, ObjectTiles tiles) {
    this.scene = scene;
    this.scale = scale;
    this.settings = settings;
    this.scratch = scratch;
    this.tiles = tiles;
    grid = new VoxelGrid(scene.deep, scale.voxelInOneUnit());
  }

  /** The same, with all that the stages have left, for other settings. */
  public ObjectContext with(Settings other) {
    ObjectContext context = new ObjectContext(scene, scale, other, scratch, tiles);
    context.isEditable = isEditable;
    return context;
  }

  /** All that passes between the stages of a frame lies here. */
  public TileEntries entries(int frame) {
    return new TileEntries(scratch, frame);
  }

  /** The unit of an object's size. */
  public String sizeUnit() {
    return scale.units[0] + "^" + grid.dimensions;
  }
}
