package org.adaptiveseg.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Scratch;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.model.FeatureBlock;
import org.adaptiveseg.model.Projection;

/**
 * The features of a sample's patches, seen at some points. A linear map of them takes no new read,
 * and a blur that is asked for again is not done again.
 */
final class PointFeatures {
  /** Before the linear map. */
  final List<FeatureBlock> blocks;

  private final PatchSample sample;
  private final SamplePoints points;
  private final float[][] matrix;
  private final Map<Double, List<FeatureBlock>> blurs;
  private float[][] values;

  PointFeatures(PatchSample sample, List<FeatureBlock> blocks) {
    this(sample, blocks, sample.points(), null, new HashMap<>());
  }

  private PointFeatures(
      PatchSample sample,
      List<FeatureBlock> blocks,
      SamplePoints points,
      float[][] matrix,
      Map<Double, List<FeatureBlock>> blurs) {
    this.sample = sample;
    this.blocks = blocks;
    this.points = points;
    this.matrix = matrix;
    this.blurs = blurs;
  }

  /** The features as read, times a matrix. */
  PointFeatures times(float[][] map) {
    return new PointFeatures(sample, blocks, points, map, blurs);
  }

  PointFeatures at(SamplePoints others) {
    return new PointFeatures(sample, blocks, others, matrix, blurs);
  }

  /** These very patches if sigma is too small to change them. */
  PointFeatures blurred(double sigma) {
    if (sigma < Blur.LEAST_SIGMA) return this;
    if (!blurs.containsKey(sigma)) blurs.put(sigma, sample.blurred(blocks, sigma));
    return new PointFeatures(sample, blurs.get(sigma), points, matrix, new HashMap<>());
  }

  /** The features at the points. They are shared, and must not be changed. */
  float[][] values() {
    if (values == null) values = beside(0, 0, newRows());
    return values;
  }

  /** A row per feature and a column per point. */
  float[][] newRows() {
    return new float[features()][points.size()];
  }

  /** The same for a short while. */
  Scratch scratch() {
    return new Scratch(features(), points.size());
  }

  private int features() {
    return matrix == null ? blocks.get(0).features.layers : matrix.length;
  }

  /** The features at an offset to the right and down; NaN where that voxel is not there. */
  float[][] beside(int dx, int dy, float[][] out) {
    if (matrix == null) return points.beside(blocks, dx, dy, out);
    try (Scratch read = new Scratch(matrix[0].length, points.size())) {
      points.beside(blocks, dx, dy, read.rows);
      for (int f = 0; f < out.length; f++) Projection.combine(matrix[f], read.rows, out[f]);
    }
    return out;
  }

  /**
   * Sizes with the distribution of |noise|, from the mixed difference of 2 by 2 pixels, which is
   * blind to slopes and to straight edges. A single row or column gives its first differences.
   */
  float[][] noiseSamples() {
    int right = blocks.get(0).box.nx > 1 ? 1 : 0;
    int down = blocks.get(0).box.ny > 1 ? 1 : 0;
    boolean line = right == 0 || down == 0;
    try (Scratch sums = scratch();
        Scratch other = scratch()) {
      float[][] steps = beside(right, Math.max(down, 1 - right), sums.rows);
      for (int f = 0; f < steps.length; f++)
        Rows.mix(line ? 0.7071f : 0.5f, values()[f], line ? -0.7071f : 0.5f, steps[f], steps[f]);
      for (int dx = 0; dx < 2 && !line; dx++) {
        beside(dx, 1 - dx, other.rows);
        for (int f = 0; f < steps.length; f++) Rows.add(-0.5f, other.rows[f], steps[f]);
      }
      float[][] sizes = new float[steps.length][];
      for (int f = 0; f < steps.length; f++)
        sizes[f] = Arrays.copyOf(steps[f], keepSizes(steps[f]));
      return sizes;
    }
  }

  /** Moves the sizes of all but the NaNs to the front, and returns their number. */
  private static int keepSizes(float[] steps) {
    int kept = 0;
    for (float step : steps) {
      if (!Float.isNaN(step)) steps[kept++] = Math.abs(step);
    }
    return kept;
  }

  /**
   * The squared gradient in the plane, summed over the features; missing neighbours add nothing.
   */
  float[] squaredGradients() {
    Shape shape = blocks.get(0).domain.shape;
    float[] squares = new float[points.size()];
    try (Scratch own = scratch();
        Scratch next = scratch();
        Scratch sum = new Scratch(1, points.size())) {
      float[] term = sum.rows[0];
      beside(0, 0, own.rows);
      for (int axis = 0; axis < 2; axis++) {
        beside(1 - axis, axis, next.rows);
        Rows.fill(0, term);
        for (int f = 0; f < own.rows.length; f++)
          Rows.addSquaredDifference(1, next.rows[f], own.rows[f], term);
        PointStatistics.zeroGaps(term);
        Rows.add((float) (1 / (shape.step(axis) * shape.step(axis))), term, squares);
      }
    }
    return squares;
  }
}
