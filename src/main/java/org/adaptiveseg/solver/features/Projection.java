package org.adaptiveseg.solver.features;

import java.util.Arrays;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.admm.Domain;

/** The linear step from channels to features: features = matrix ((value - origin) scale). */
public final class Projection {

  public final double[] origin;
  public final double[] scale;

  /** A row per feature and a column per channel. */
  public final float[][] matrix;

  public Projection(double[] origin, double[] scale, float[][] matrix) {
    this.origin = origin;
    this.scale = scale;
    this.matrix = matrix;
  }

  /** One feature per channel. */
  public static Projection of(double[] origin, double[] scale) {
    float[][] identity = new float[origin.length][origin.length];
    for (int c = 0; c < origin.length; c++) identity[c][c] = 1;
    return new Projection(origin, scale, identity);
  }

  public static Projection uniform(int channels, double origin, double scale) {
    double[] origins = new double[channels];
    double[] scales = new double[channels];
    Arrays.fill(origins, origin);
    Arrays.fill(scales, scale);
    return of(origins, scales);
  }

  /** This projection, followed by a linear map of its features. */
  public Projection then(float[][] map) {
    return new Projection(origin, scale, times(map, matrix));
  }

  /** The matrix product; with a column per point it maps points. */
  public static float[][] times(float[][] left, float[][] right) {
    float[][] product = new float[left.length][right[0].length];
    for (int i = 0; i < left.length; i++) combine(left[i], right, product[i]);
    return product;
  }

  /** sum = the rows times their factors. */
  public static void combine(float[] factors, float[][] rows, float[] sum) {
    int done = factors.length < 3 ? 0 : 3;
    if (done == 0) Rows.fill(0, sum);
    else Rows.mix(factors[0], rows[0], factors[1], rows[1], factors[2], rows[2], sum);
    for (int j = done; j < factors.length; j++) {
      if (factors[j] != 0) Rows.add(factors[j], rows[j], sum);
    }
  }

  /** The features of one pixel. */
  public float[] apply(double[] pixel) {
    float[] features = new float[matrix.length];
    for (int f = 0; f < features.length; f++) {
      for (int c = 0; c < origin.length; c++)
        features[f] += matrix[f][c] * ScalarLoops.toFloat(pixel[c], origin[c], scale[c]);
    }
    return features;
  }

  /**
   * Reads a box of a frame.
   *
   * @param numbers the label number of each class, for the seeds; null to leave the seeds out
   */
  public FeatureBlock read(Scene scene, int frame, Box box, int[] numbers, Workers workers) {
    Shape shape = scene.shapeOf(box);
    PackedField features = new PackedField(shape, matrix.length, workers);
    float[][] valid = new float[shape.rows()][];
    byte[][] pins = numbers != null && scene.hasSeeds(frame) ? new byte[shape.rows()][] : null;
    byte[] classOf = new byte[Keys.MOST_LABELS + 1];
    for (int k = 0; pins != null && k < numbers.length; k++) classOf[numbers[k]] = (byte) (k + 1);
    workers.each(
        box.bands(),
        box.voxels(),
        () -> {
          Scene.Pixels pixels = scene.pixels(box.bandSize());
          float[][] levels = new float[origin.length][box.nx];
          float[] feature = new float[box.nx];
          return band -> {
            Patch patch = box.band(band, frame);
            boolean gaps = pixels.read(patch);
            for (int j = 0; j < patch.height; j++) {
              int row = (patch.z - box.z) * box.ny + patch.y - box.y + j;
              convert(pixels.values, j * box.nx, levels);
              if (gaps) valid[row] = leaveOut(pixels.excluded, j * box.nx, levels);
              if (pins != null) pins[row] = pinsOf(pixels, j * box.nx, box.nx, classOf);
              store(levels, feature, features, row);
            }
          };
        });
    return new FeatureBlock(box, new Domain(shape, completed(shape, valid), pins), features);
  }

  private void store(float[][] levels, float[] scratch, PackedField features, int row) {
    for (int f = 0; f < matrix.length; f++) {
      combine(matrix[f], levels, scratch);
      features.write(f, row, 0, scratch);
    }
  }

  private void convert(double[][] values, int from, float[][] levels) {
    for (int c = 0; c < levels.length; c++)
      ScalarLoops.toFloat(values[c], from, origin[c], scale[c], levels[c]);
  }

  private static float[] leaveOut(boolean[] excluded, int from, float[][] levels) {
    float[] valid = new float[levels[0].length];
    for (int x = 0; x < valid.length; x++) {
      if (excluded[from + x]) {
        for (float[] level : levels) level[x] = 0;
      } else {
        valid[x] = 1;
      }
    }
    return valid;
  }

  private static byte[] pinsOf(Scene.Pixels pixels, int from, int width, byte[] classOf) {
    byte[] pins = null;
    for (int x = 0; x < width; x++) {
      double mark = pixels.marks[from + x];
      if (!(mark >= 1 && mark < classOf.length) || pixels.excluded[from + x]) continue;
      if (pins == null) pins = new byte[width];
      pins[x] = classOf[(int) mark];
    }
    return pins;
  }

  /** The mask of valid voxels, with null rows filled with ones; null if all rows are null. */
  private static RowVolume completed(Shape shape, float[][] valid) {
    float[] ones = new float[shape.nx];
    Arrays.fill(ones, 1);
    boolean gaps = false;
    for (int row = 0; row < valid.length; row++) {
      gaps |= valid[row] != null;
      if (valid[row] == null) valid[row] = ones;
    }
    return gaps ? new RowVolume(shape, valid) : null;
  }
}
