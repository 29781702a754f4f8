package org.adaptiveseg.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.model.Block;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.solver.Domain;

/** Some voxels of a sample's patches. Their values come as a row per feature. */
final class Points {
  private static final int USUAL = 1 << 14;
  private static final int MOST_PER_SEED = 2048;

  private int[] places = new int[4 * 256];
  private int count;

  int size() {
    return count;
  }

  private void add(int patch, int x, int y, int z) {
    if (4 * count == places.length) places = Arrays.copyOf(places, 2 * places.length);
    places[4 * count] = patch;
    places[4 * count + 1] = x;
    places[4 * count + 2] = y;
    places[4 * count + 3] = z;
    count++;
  }

  /** Valid voxels at random steps, so that no pattern in the image can beat with them. */
  static Points spread(List<Block> blocks, boolean all) {
    double valid = 0;
    for (Block block : blocks) {
      Shape shape = block.domain.shape;
      if (block.domain.valid == null) valid += shape.voxels();
      for (int row = 0; block.domain.valid != null && row < shape.rows(); row++)
        valid += Rows.sum(block.domain.valid.row(row % shape.ny, row / shape.ny));
    }
    int step = all ? 1 : (int) Math.max(1, valid / USUAL);
    Random random = new Random(0);
    Points points = new Points();
    for (int patch = 0; patch < blocks.size(); patch++) {
      Domain domain = blocks.get(patch).domain;
      int x = 0;
      for (int row = 0; row < domain.shape.rows(); row++) {
        int y = row % domain.shape.ny;
        int z = row / domain.shape.ny;
        for (; x < domain.shape.nx; x += 1 + random.nextInt(2 * step - 1)) {
          if (domain.valid == null || domain.valid.row(y, z)[x] > 0) points.add(patch, x, y, z);
        }
        x -= domain.shape.nx;
      }
    }
    return points;
  }

  /** Pinned voxels: all of a short stroke, and ever fewer of a large area. */
  static Points marked(List<Block> blocks) {
    Points points = new Points();
    int[] seen = new int[Keys.MOST_LABELS + 1];
    for (int patch = 0; patch < blocks.size(); patch++) {
      Domain domain = blocks.get(patch).domain;
      for (int row = 0; row < domain.shape.rows(); row++) {
        byte[] pins = domain.pins(row % domain.shape.ny, row / domain.shape.ny);
        for (int x = 0; pins != null && x < pins.length; x++) {
          int number = seen[pins[x]]++;
          if (pins[x] > 0 && number % (1 + number / MOST_PER_SEED) == 0)
            points.add(patch, x, row % domain.shape.ny, row / domain.shape.ny);
        }
      }
    }
    return points;
  }

  /** The seed number of each point. */
  int[] marks(List<Block> blocks) {
    int[] marks = new int[count];
    for (int i = 0; i < count; i++) {
      marks[i] =
          blocks.get(places[4 * i])
              .domain
              .pins(places[4 * i + 2], places[4 * i + 3])[places[4 * i + 1]];
    }
    return marks;
  }

  float[][] values(List<Block> blocks) {
    return beside(blocks, 0, 0);
  }

  /** The values at an offset to the right and down; NaN where that voxel is not there. */
  float[][] beside(List<Block> blocks, int dx, int dy) {
    float[][] values = new float[blocks.get(0).features.length][count];
    for (int i = 0; i < count; i++) {
      Block block = blocks.get(places[4 * i]);
      int x = places[4 * i + 1] + dx;
      int y = places[4 * i + 2] + dy;
      int z = places[4 * i + 3];
      Volume valid = block.domain.valid;
      boolean there =
          x < block.box.nx && y < block.box.ny && (valid == null || valid.row(y, z)[x] > 0);
      for (int f = 0; f < values.length; f++)
        values[f][i] = there ? block.features[f].row(y, z)[x] : Float.NaN;
    }
    return values;
  }

  /**
   * Sizes with the distribution of |noise|, from the mixed difference of 2 by 2 pixels, which is
   * blind to slopes and to straight edges. A single row or column gives its first differences.
   */
  float[][] noiseSamples(List<Block> blocks) {
    float[][] own = values(blocks);
    float[][] right = beside(blocks, 1, 0);
    float[][] down = beside(blocks, 0, 1);
    float[][] across = beside(blocks, 1, 1);
    boolean line = blocks.get(0).box.nx == 1 || blocks.get(0).box.ny == 1;
    for (int f = 0; f < own.length; f++) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        float step =
            line
                ? (own[f][i] - (Float.isNaN(right[f][i]) ? down[f][i] : right[f][i])) * 0.7071f
                : (own[f][i] - right[f][i] - down[f][i] + across[f][i]) / 2;
        if (!Float.isNaN(step)) own[f][kept++] = Math.abs(step);
      }
      own[f] = Arrays.copyOf(own[f], kept);
    }
    return own;
  }

  /**
   * The squared gradient in the plane, summed over the features; missing neighbours add nothing.
   */
  float[] squaredGradients(List<Block> blocks) {
    Shape shape = blocks.get(0).domain.shape;
    float[][] own = values(blocks);
    float[] squares = new float[count];
    for (int axis = 0; axis < 2; axis++) {
      float[][] next = beside(blocks, 1 - axis, axis);
      float step = (float) (axis == 0 ? shape.hx : shape.hy);
      for (int f = 0; f < own.length; f++) {
        for (int i = 0; i < count; i++) {
          float slope = (next[f][i] - own[f][i]) / step;
          if (!Float.isNaN(slope)) squares[i] += slope * slope;
        }
      }
    }
    return squares;
  }
}
