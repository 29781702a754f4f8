package org.adaptiveseg.classes.fit.sample;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.LocalBlur;
import org.adaptiveseg.solver.features.Projection;

/**
 * The features of a sample's patches, seen at some points. A linear map of them takes no new read,
 * and a blur that is asked for again is not done again.
 */
public final class PointFeatures {
  /** The values at an offset are cached only up to this number. */
  private static final int KEPT = 8 * PointStatistics.MANY;

  /** Before the linear map. */
  public final List<FeatureBlock> blocks;

  public final PatchSample sample;
  private final SamplePoints points;

  /** The features as read, which are these if there is no matrix. */
  private final PointFeatures source;

  private final float[][] matrix;

  /** By sigma, which is negated for a local blur. */
  private final Map<Double, List<FeatureBlock>> blurs;

  /** Caches of derived features. A source's caches also serve its linear maps. */
  private final Map<Double, PointFeatures> blurredBySigma = new HashMap<>();

  private final Map<Integer, float[][]> neighbours = new HashMap<>();
  private PointFeatures few;

  private float[][] values;
  private float[] slopes;

  PointFeatures(PatchSample sample, List<FeatureBlock> blocks) {
    this(sample, blocks, sample.points(), new HashMap<>());
  }

  private PointFeatures(
      PatchSample sample,
      List<FeatureBlock> blocks,
      SamplePoints points,
      Map<Double, List<FeatureBlock>> blurs) {
    this.sample = sample;
    this.blocks = blocks;
    this.points = points;
    this.blurs = blurs;
    source = this;
    matrix = null;
  }

  private PointFeatures(PointFeatures source, float[][] matrix) {
    sample = source.sample;
    blocks = source.blocks;
    points = source.points;
    blurs = source.blurs;
    this.source = source;
    this.matrix = matrix;
  }

  /** The features as read, times a matrix, which may be null. */
  public PointFeatures times(float[][] map) {
    return map == null ? source : new PointFeatures(source, map);
  }

  /** These features, times a further matrix. */
  public PointFeatures then(float[][] map) {
    return times(matrix == null ? map : Projection.times(map, matrix));
  }

  public Shape shape() {
    return sample.shape();
  }

  /** These features at no more than {@code most} of the points. */
  public PointFeatures thinned(int most) {
    if (points.size() <= most) return this;
    if (few == null || few.points.size() != most)
      few = source == this ? at(points.thinned(most)) : source.thinned(most).times(matrix);
    return few;
  }

  public PointFeatures at(SamplePoints others) {
    return new PointFeatures(sample, blocks, others, blurs).times(matrix);
  }

  /** These same patches if sigma is too small to change them. */
  public PointFeatures blurred(double sigma) {
    return blurred(sigma, false);
  }

  /** The same with a {@link LocalBlur}, which leaves the quiet parts of the image sharp. */
  public PointFeatures denoised(double sigma) {
    return blurred(sigma, true);
  }

  private PointFeatures blurred(double sigma, boolean locally) {
    if (sigma < Blur.LEAST_SIGMA) return this;
    double key = locally ? -sigma : sigma;
    if (source != this)
      return blurredBySigma.computeIfAbsent(
          key, unused -> source.blurred(sigma, locally).times(matrix));
    if (!blurs.containsKey(key))
      blurs.put(
          key,
          sample.blurred(
              blocks, sigma, locally ? PixelNoise.roughness(at(sample.points())) : new float[0]));
    return blurredBySigma.computeIfAbsent(
        key, unused -> new PointFeatures(sample, blurs.get(key), points, new HashMap<>()));
  }

  /** The features at the points. They are shared, and must not be changed. */
  public float[][] values() {
    if (values == null)
      values =
          matrix == null
              ? points.atOffset(blocks, 0, 0, newRows())
              : map(source.values(), newRows());
    return values;
  }

  /** A row per feature and a column per point. */
  public float[][] newRows() {
    return new float[features()][points.size()];
  }

  private int features() {
    return matrix == null ? blocks.get(0).features.layers : matrix.length;
  }

  /** The features at an offset to the right and down; NaN where that voxel is not there. */
  public float[][] atOffset(int dx, int dy, float[][] out) {
    float[][] known = source.known(dx, dy);
    if (known != null) return map(known, out);
    if (matrix == null) return points.atOffset(blocks, dx, dy, out);
    float[][] read = source.newRows();
    return map(points.atOffset(blocks, dx, dy, read), out);
  }

  /** Null if they are too many to keep. */
  private float[][] known(int dx, int dy) {
    if (dx == 0 && dy == 0) return values();
    if (features() * points.size() > KEPT) return null;
    int offset = (dy << Short.SIZE) + dx;
    if (!neighbours.containsKey(offset))
      neighbours.put(offset, points.atOffset(blocks, dx, dy, newRows()));
    return neighbours.get(offset);
  }

  private float[][] map(float[][] read, float[][] out) {
    for (int f = 0; f < out.length; f++) {
      if (matrix == null) Rows.copy(read[f], out[f]);
      else Projection.combine(matrix[f], read, out[f]);
    }
    return out;
  }

  /** The gradient's length in the plane, by central differences; 0 at an edge. Also shared. */
  public float[] slopes() {
    if (slopes != null) return slopes;
    slopes = squaredSlopes(0, 1);
    Rows.add(1, squaredSlopes(1, 1), slopes);
    Rows.sqrt(slopes);
    return slopes;
  }

  /** Keeps the columns of {@code rows} for the half of the points with the lower slopes. */
  public float[][] flatterHalfOf(float[][] rows) {
    return PointStatistics.upTo(Quantiles.roughMedian(slopes()), slopes(), rows);
  }

  /**
   * The squared slope along one axis, from {@code reach} pixels before each point to {@code reach}
   * after it; 0 at the image's edge.
   */
  public float[] squaredSlopes(int axis, int reach) {
    float[] squares = new float[points.size()];
    float[][] before = newRows();
    float[][] after = newRows();
    atOffset(reach * (axis - 1), -reach * axis, before);
    atOffset(reach * (1 - axis), reach * axis, after);
    float scale = (float) Math.pow(2 * reach * shape().step(axis), -2);
    for (int f = 0; f < before.length; f++)
      Rows.addSquaredDifference(scale, before[f], after[f], squares);
    ScalarLoops.zeroNaNs(squares);
    return squares;
  }

  /**
   * The squared gradient in the plane, summed over the features; missing neighbours add nothing.
   */
  public float[] squaredGradients() {
    Shape shape = blocks.get(0).domain.shape;
    float[] squares = new float[points.size()];
    float[][] own = newRows();
    float[][] next = newRows();
    float[] term = new float[points.size()];
    atOffset(0, 0, own);
    for (int axis = 0; axis < 2; axis++) {
      atOffset(1 - axis, axis, next);
      Rows.fill(0, term);
      for (int f = 0; f < own.length; f++) Rows.addSquaredDifference(1, next[f], own[f], term);
      ScalarLoops.zeroNaNs(term);
      Rows.add((float) (1 / (shape.step(axis) * shape.step(axis))), term, squares);
    }
    return squares;
  }
}
