package org.adaptiveseg.objects;

import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Supplier;
import org.adaptiveseg.core.base.Hashes;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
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

  /**
   * What some work on the objects' numbers in a box gives. While objects are being edited, it is
   * done once for each name and such numbers.
   */
  public <T extends Serializable> T once(
      int frame, String name, Box box, int[] numbers, Class<T> type, Supplier<T> work)
      throws IOException {
    if (!isEditable) return work.get();
    long hash = Arrays.stream(numbers).asLongStream().reduce(1, Hashes::next);
    String key = name + box + hash;
    if (!entries(frame).has(key)) entries(frame).put(key, work.get());
    return entries(frame).get(key, type);
  }

  /** The unit of an object's size. */
  public String sizeUnit() {
    return scale.units[0] + "^" + grid.dimensions;
  }
}
