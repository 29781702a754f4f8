package org.adaptiveseg.objects;

import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;

/**
 * The tiles in which a frame's objects are found. They depend on the image's size alone, and start
 * on the chunks of a store.
 */
public final class ObjectTiles {
  private static final int[] FLAT = {2048, 2048, 1};
  private static final int[] DEEP = {512, 512, 128};

  private final Box frame;
  private final boolean deep;
  private final int[] size;
  private final int[] counts;

  public ObjectTiles(Layout layout, boolean deep) {
    this(layout, deep, deep ? DEEP : FLAT);
  }

  public ObjectTiles(Layout layout, boolean deep, int[] size) {
    this.deep = deep;
    this.size = size;
    frame = layout.box();
    counts =
        new int[] {
          (layout.nx - 1) / size[0] + 1,
          (layout.ny - 1) / size[1] + 1,
          (layout.nz - 1) / size[2] + 1
        };
  }

  public int count() {
    return counts[0] * counts[1] * counts[2];
  }

  /** The number of tiles in one z layer. They have consecutive indices. */
  public int perLayer() {
    return counts[0] * counts[1];
  }

  public Box box(int tile) {
    return new Box(
            tile % counts[0] * size[0],
            tile / counts[0] % counts[1] * size[1],
            tile / perLayer() * size[2],
            size[0],
            size[1],
            size[2])
        .within(frame);
  }

  /** The tiles that an object can cross into from this one, rising. */
  public int[] neighbours(int tile) {
    return IntStream.range(deep ? 0 : 9, deep ? 27 : 18)
        .map(
            i ->
                tileAt(
                    tile % counts[0] + i % 3 - 1,
                    tile / counts[0] % counts[1] + i / 3 % 3 - 1,
                    tile / perLayer() + i / 9 - 1))
        .filter(other -> other >= 0 && other != tile)
        .toArray();
  }

  private int tileAt(int i, int j, int k) {
    return new Box(0, 0, 0, counts[0], counts[1], counts[2]).holds(i, j, k)
        ? (k * counts[1] + j) * counts[0] + i
        : -1;
  }

  /** The voxels where two neighbours meet: one layer of each. */
  public Box seam(int tile, int other) {
    return box(tile)
        .grown(1, 1, deep ? 1 : 0)
        .within(box(other).grown(1, 1, deep ? 1 : 0))
        .within(frame);
  }
}
