package org.adaptiveseg.fit;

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
  private PointFeatures few;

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

  /** These features, times a further matrix. */
  PointFeatures then(float[][] map) {
    return times(matrix == null ? map : Projection.times(map, matrix));
  }

  Shape shape() {
    return sample.shape();
  }

  /** At most so many of the points. */
  PointFeatures thinned(int most) {
    if (points.size() <= most) return this;
    if (few == null || few.points.size() != most) few = at(points.thinned(most));
    return few;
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

  /** The gradient's length in the plane, by central differences; 0 at an edge. */
  float[] slopes() {
    float[] slopes = squaredSlopes(0, 1);
    Rows.add(1, squaredSlopes(1, 1), slopes);
    Rows.root(slopes);
    return slopes;
  }

  /** Along one axis, from so many pixels before each point to as many after it; 0 at an edge. */
  float[] squaredSlopes(int axis, int reach) {
    float[] squares = new float[points.size()];
    try (Scratch before = scratch();
        Scratch after = scratch()) {
      beside(reach * (axis - 1), -reach * axis, before.rows);
      beside(reach * (1 - axis), reach * axis, after.rows);
      float scale = (float) Math.pow(2 * reach * shape().step(axis), -2);
      for (int f = 0; f < before.rows.length; f++)
        Rows.addSquaredDifference(scale, before.rows[f], after.rows[f], squares);
    }
    PointStatistics.zeroGaps(squares);
    return squares;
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
