package org.adaptiveseg.solver.features.light;

import java.util.Arrays;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Lighting;
import org.adaptiveseg.solver.features.Surroundings;

/**
 * Light that changes slowly over a whole frame, for any number of classes. A class of value c shows
 * as c + L (gain c + offset), where L is a polynomial of the place. That covers light which
 * multiplies above any black level, and light which only adds. The polynomial is too stiff to
 * follow an object, however large.
 */
public final class SmoothGain implements Lighting {
  /**
   * 1, x, y, z, xx, xy, yy, zz and zzz. The last follows a fade with depth, which is exponential.
   */
  public static final int TERMS = 9;

  /** The number of terms that are at most linear, which come first. */
  public static final int LINEAR_TERMS = 4;

  /** Nothing is brightened by more than the inverse of this. */
  private static final float LEAST_GAIN = 0.05f;

  /** Over the frame, each coordinate runs from -1 to 1. */
  public final float[] polynomial;

  public final float gain;

  /** One for each feature. */
  public final float[] offset;

  public SmoothGain(float[] polynomial, float gain, float[] offset) {
    this.polynomial = polynomial;
    this.gain = gain;
    this.offset = offset;
  }

  /** The same light for features that are a matrix times these. */
  public SmoothGain then(float[][] matrix) {
    float[] mapped = new float[matrix.length];
    for (int f = 0; f < mapped.length; f++) {
      for (int g = 0; g < offset.length; g++) mapped[f] += matrix[f][g] * offset[g];
    }
    return new SmoothGain(polynomial, gain, mapped);
  }

  @Override
  public SmoothGain toImage(Orientation view) {
    float[] p = polynomial;
    if (view.swaps()) p = new float[] {p[0], p[2], p[1], p[3], p[6], p[5], p[4], p[7], p[8]};
    float x = view.mirrors(0) ? -1 : 1;
    float y = view.mirrors(1) ? -1 : 1;
    float z = view.mirrors(2) ? -1 : 1;
    float[] signed = {1, x, y, z, 1, x * y, 1, 1, z};
    Rows.multiply(p, signed, signed);
    return new SmoothGain(signed, gain, offset);
  }

  /** A voxel's coordinate from -1 to 1, along an axis of {@code count} voxels. */
  public static float coordinate(int voxel, int count) {
    return (2 * voxel + 1 - count) / (float) count;
  }

  /** A row per term, from a row per axis. */
  public static float[][] terms(float[][] places) {
    float[][] terms = new float[TERMS][];
    for (int i = 0; i < TERMS; i++)
      terms[i] = i > 0 && i < LINEAR_TERMS ? places[i - 1] : new float[places[0].length];
    Rows.fill(1, terms[0]);
    Rows.multiply(places[0], places[0], terms[4]);
    Rows.multiply(places[0], places[1], terms[5]);
    Rows.multiply(places[1], places[1], terms[6]);
    Rows.multiply(places[2], places[2], terms[7]);
    Rows.multiply(terms[7], places[2], terms[8]);
    return terms;
  }

  /** L at some places, which have a row per axis. */
  public void lightAt(float[][] places, float[] scratch, float[] out) {
    float[] p = polynomial;
    float[] x = places[0];
    float[] y = places[1];
    float[] z = places[2];
    Rows.mix(p[4], x, p[5], y, p[1], out);
    Rows.hornerStep(x, p[0], out);
    Rows.affine(y, p[6], p[2], scratch);
    Rows.addProduct(scratch, y, out);
    Rows.affine(z, p[8], p[7], scratch);
    Rows.hornerStep(z, p[3], scratch);
    Rows.addProduct(scratch, z, out);
  }

  @Override
  public int reach() {
    return 0;
  }

  @Override
  public void remove(FeatureBlock block, Surroundings around, Workers workers) {
    Box box = block.box;
    Box frame = around.frame;
    float[] xs = new float[box.nx];
    for (int x = 0; x < xs.length; x++) xs[x] = coordinate(box.x + x, frame.nx);
    workers.eachRow(
        block.domain.shape,
        () -> {
          float[] light = new float[box.nx];
          float[][] rows = new float[offset.length][box.nx];
          float[] scratch = new float[box.nx];
          return (y, z) -> {
            alongRow(xs, coordinate(box.y + y, frame.ny), coordinate(box.z + z, frame.nz), light);
            for (int f = 0; f < rows.length; f++) block.features.read(f, y, z, rows[f]);
            remove(light, scratch, rows);
            for (int f = 0; f < rows.length; f++) {
              block.domain.mask(y, z, rows[f]);
              block.features.write(f, y, z, rows[f]);
            }
          };
        });
  }

  private void alongRow(float[] xs, float y, float z, float[] out) {
    float[] p = polynomial;
    Rows.affine(xs, p[4], p[1] + p[5] * y, out);
    float rest = p[0] + y * (p[2] + p[6] * y) + z * (p[3] + z * (p[7] + p[8] * z));
    Rows.hornerStep(xs, rest, out);
  }

  /** A copy of some points without this light. Their places have a row per axis. */
  public float[][] removedFrom(float[][] points, float[][] places) {
    float[] light = new float[places[0].length];
    float[] scratch = new float[light.length];
    lightAt(places, scratch, light);
    float[][] even = new float[points.length][];
    for (int f = 0; f < even.length; f++) even[f] = Arrays.copyOf(points[f], light.length);
    remove(light, scratch, even);
    return even;
  }

  /** features = (features - L offset) / (1 + L gain). */
  public void remove(float[] light, float[] scratch, float[][] features) {
    Rows.affine(light, gain, 1 - LEAST_GAIN, scratch);
    Rows.positivePart(scratch);
    for (int f = 0; f < features.length; f++) {
      Rows.add(-offset[f], light, features[f]);
      Rows.quotient(features[f], scratch, LEAST_GAIN, features[f]);
    }
  }
}
