package org.adaptiveseg.learn.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.unet.Tensor;
import org.adaptiveseg.learn.unet.UNet;

/**
 * A network's outputs for an image. As a raster it gives the last of them, the objects' depth. They
 * are computed on demand, in tiles on a grid that depends on the image alone, so neither the memory
 * nor the solver's tiles change them.
 */
final class Prediction implements Raster {
  /** In bins: the side of a tile, and how much more is read around it. */
  private static final int CORE = 256;

  private static final int MARGIN = 32;

  private final NetworkClasses classes;
  private final Scene scene;
  private final Workers workers;
  private final double binning;

  /** In pixels: the side of a tile. */
  private final int span;

  private final int[] bins;
  private final Cache<Tensor> tiles;

  Prediction(NetworkClasses classes, Scene scene, Workers workers) {
    this.classes = classes;
    this.scene = scene;
    this.workers = workers;
    binning = classes.binning;
    span = (int) (CORE * binning);
    bins = new int[] {Bins.count(scene.layout.nx, binning), Bins.count(scene.layout.ny, binning)};
    tiles = new Cache<>(count(0) + 1);
  }

  /** In pixels: how far from a pixel the image can change its outputs. */
  static int reach(double binning) {
    return (int) ((CORE + 3 * MARGIN) * binning) + 1;
  }

  /** The most memory that one thread takes for a tile. */
  private double bytesPerTile(int channels) {
    return Math.pow(CORE + 2 * MARGIN, 2) * (UNet.MOST_BYTES_PER_PIXEL + 4 * channels);
  }

  /**
   * The number of tiles along an axis. The last one has no margin beyond it, and is longer by that
   * much.
   */
  private int count(int axis) {
    return Math.max(1, (bins[axis] - MARGIN - 1) / CORE + 1);
  }

  private int tileOf(int pixel, int axis) {
    return Math.min(pixel / span, count(axis) - 1);
  }

  /** The first bin after a tile. */
  private int end(int tile, int axis) {
    return tile == count(axis) - 1 ? bins[axis] : (tile + 1) * CORE;
  }

  /** The parts of a box that lie in one tile each. */
  List<Box> parts(Box box) {
    List<Box> parts = new ArrayList<>();
    for (int z = box.z; z < box.z + box.nz; z++) {
      for (int j = tileOf(box.y, 1); j <= tileOf(box.y + box.ny - 1, 1); j++) {
        for (int i = tileOf(box.x, 0); i <= tileOf(box.x + box.nx - 1, 0); i++)
          parts.add(
              new Box(
                      i * span,
                      j * span,
                      z,
                      (int) Math.ceil((end(i, 0) - i * CORE) * binning),
                      (int) Math.ceil((end(j, 1) - j * CORE) * binning),
                      1)
                  .within(box));
      }
    }
    return parts;
  }

  private long key(Box part, int frame) {
    return (((long) frame * scene.layout.nz + part.z) * count(1) + tileOf(part.y, 1)) * count(0)
        + tileOf(part.x, 0);
  }

  /** The outputs in the tile that holds a part, and in one more bin on every side. */
  Tensor tile(Box part, int frame) {
    return tiles.get(
        key(part, frame),
        4L * classes.outputs.count() * Math.min(CORE, bins[0]) * Math.min(CORE, bins[1]),
        () -> compute(tileOf(part.x, 0), tileOf(part.y, 1), part.z, frame));
  }

  private Tensor compute(int i, int j, int z, int frame) {
    int left = Math.max(0, i * CORE - MARGIN);
    int top = Math.max(0, j * CORE - MARGIN);
    Patch read =
        UNet.padded(
            new Patch(
                left,
                top,
                z,
                frame,
                Math.min(bins[0], end(i, 0) + MARGIN) - left,
                Math.min(bins[1], end(j, 1) + MARGIN) - top));
    Tensor logits =
        classes.network.apply(NetworkInput.read(scene, classes.scaling.standard, binning, read));
    Tensor tile =
        new Tensor(logits.values.length, end(i, 0) - i * CORE + 2, end(j, 1) - j * CORE + 2);
    for (int y = 0; y < tile.height; y++) {
      int row = (clamped(j * CORE + y - 1, 1) - top) * read.width - left;
      for (int k = 0; k < tile.values.length; k++) {
        for (int x = 0; x < tile.width; x++)
          tile.values[k][y * tile.width + x] = logits.values[k][row + clamped(i * CORE + x - 1, 0)];
      }
    }
    classes.outputs.activate(tile.values);
    return tile;
  }

  private int clamped(int bin, int axis) {
    return Math.max(0, Math.min(bins[axis] - 1, bin));
  }

  /** Interpolates one row of a part between the centres of the bins. */
  void readRow(Tensor tile, int output, Box part, int y, float[] out) {
    float[] values = tile.values[output];
    float row = place(y, 1);
    int above = ((int) row) * tile.width;
    float down = row - (int) row;
    int first = part.x - tileOf(part.x, 0) * span;
    for (int x = 0; x < part.nx; x++) {
      float column = (first + x + 0.5f) / (float) binning + 0.5f;
      int at = above + (int) column;
      float right = column - (int) column;
      float upper = values[at] + right * (values[at + 1] - values[at]);
      float lower =
          values[at + tile.width] + right * (values[at + tile.width + 1] - values[at + tile.width]);
      out[x] = upper + down * (lower - upper);
    }
  }

  /** Where a pixel's centre lies in its tile. */
  private float place(int pixel, int axis) {
    return (pixel - tileOf(pixel, axis) * span + 0.5f) / (float) binning + 0.5f;
  }

  /** Runs pieces on as many threads as have room for a tile. */
  void each(int count, IntConsumer piece) {
    double wanted = workers.threads() * bytesPerTile(scene.layout.channels);
    (count > 1 && Memory.available(wanted) >= wanted ? workers : workers.single())
        .each(count, Long.MAX_VALUE, () -> piece);
  }

  @Override
  public Layout layout() {
    return scene.layout.withChannels(1);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    List<Box> parts = parts(new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1));
    List<Box> missing =
        parts.stream()
            .filter(part -> !tiles.has(key(part, patch.frame)))
            .collect(Collectors.toList());
    each(missing.size(), i -> tile(missing.get(i), patch.frame));
    for (Box part : parts) {
      Tensor tile = tile(part, patch.frame);
      float[] row = new float[part.nx];
      for (int y = part.y; y < part.y + part.ny; y++) {
        readRow(tile, classes.outputs.count() - 1, part, y, row);
        for (int x = 0; x < row.length; x++)
          out[(y - patch.y) * patch.width + part.x - patch.x + x] = row[x];
      }
    }
  }
}
