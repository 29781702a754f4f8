package org.adaptiveseg.core.raster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.grid.Shape;

/**
 * One of the 16 ways to view a frame: mirrored along any of its axes, and with x and y swapped or
 * not. Immutable.
 */
public final class Orientation {
  private static final int WAYS = 16;
  private static final int SWAP = 8;

  /** Views are compared on up to this many squares, of this side in pixels. */
  private static final int PROBES = 64;

  private static final int SIDE = 8;

  /** Irrational steps along x, y and z, which spread the squares over the view. */
  private static final double[] STEPS = {0.8191725134, 0.6710436067, 0.5497004779};

  private final Box frame;

  /** Bits 0 to 2 mirror the image's x, y and z; bit 3 swaps x and y. */
  private final int way;

  private Orientation(Box frame, int way) {
    this.frame = frame;
    this.way = way;
  }

  public static Orientation asStored(Scene scene) {
    return new Orientation(scene.layout.box(), 0);
  }

  /**
   * The view whose first square is brightest; later squares break ties. A mirrored or transposed
   * copy of the image has the same 16 views, so it gets the same one.
   */
  public static Orientation canonical(Scene scene, int frame, Box extent) {
    List<Orientation> tied = new ArrayList<>();
    for (int way = 0; way < WAYS; way++) {
      Orientation next = new Orientation(scene.layout.box(), way);
      if (extent.nz > 1 || !next.mirrors(2)) tied.add(next);
    }
    for (int probe = 1; probe <= PROBES && tied.size() > 1; probe++) {
      Map<Orientation, Double> sums = new HashMap<>();
      for (Orientation next : tied) sums.put(next, sum(scene, frame, next.square(probe, extent)));
      Double brightest = Collections.max(sums.values());
      tied.removeIf(next -> !sums.get(next).equals(brightest));
    }
    return tied.get(0);
  }

  /** In the image's coordinates. */
  private Box square(int probe, Box extent) {
    Box view = toView(extent);
    return toImage(
        new Box(
                view.x + (int) (probe * STEPS[0] % 1 * view.nx),
                view.y + (int) (probe * STEPS[1] % 1 * view.ny),
                view.z + (int) (probe * STEPS[2] % 1 * view.nz),
                SIDE,
                SIDE,
                1)
            .within(view));
  }

  private static double sum(Scene scene, int frame, Box square) {
    Patch patch = square.band(0, frame);
    Scene.Pixels pixels = scene.pixels(patch.size());
    pixels.read(patch);
    double sum = 0;
    for (double[] channel : pixels.values) {
      for (int i = 0; i < patch.size(); i++) sum += pixels.excluded[i] ? 0 : channel[i];
    }
    return sum;
  }

  public boolean isAsStored() {
    return way == 0;
  }

  /** Whether the image's x is the view's y. */
  public boolean swaps() {
    return (way & SWAP) != 0;
  }

  /** Whether this axis of the image runs backward in the view. */
  public boolean mirrors(int axis) {
    return (way & (1 << axis)) != 0;
  }

  public Box toView(Box image) {
    return swapped(mirrored(image));
  }

  public Box toImage(Box view) {
    return mirrored(swapped(view));
  }

  public Shape toView(Shape image) {
    return swaps() ? new Shape(image.ny, image.nx, image.nz, image.hy, image.hx, image.hz) : image;
  }

  private Box swapped(Box box) {
    return swaps() ? new Box(box.y, box.x, box.z, box.ny, box.nx, box.nz) : box;
  }

  private Box mirrored(Box box) {
    return new Box(
        mirrors(0) ? frame.nx - box.x - box.nx : box.x,
        mirrors(1) ? frame.ny - box.y - box.ny : box.y,
        mirrors(2) ? frame.nz - box.z - box.nz : box.z,
        box.nx,
        box.ny,
        box.nz);
  }

  /**
   * For each pixel of a plane of the view, in scan order, its index in the image's plane of this
   * shape.
   */
  public int[] indices(Shape image) {
    int[] indices = new int[image.nx * image.ny];
    int alongX = swaps() ? image.ny : 1;
    int alongY = swaps() ? 1 : image.nx;
    for (int y = 0; y < image.ny; y++) {
      int row = (mirrors(1) ? image.ny - 1 - y : y) * alongY;
      for (int x = 0; x < image.nx; x++)
        indices[row + (mirrors(0) ? image.nx - 1 - x : x) * alongX] = y * image.nx + x;
    }
    return indices;
  }
}
