package org.adaptiveseg.objects.measure;

import java.io.Serializable;
import org.adaptiveseg.core.raster.Layout;

/**
 * One channel's background across a frame: a quadratic in x, y and z that stays within the levels
 * that were seen. Immutable.
 */
public final class BackgroundField implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final int TERMS = 9;

  private final int[] size;
  private final double offset;
  private final float[] weights;
  private final double least;
  private final double most;

  /** The weights are those of {@link #terms}, and the offset is added to their sum. */
  public BackgroundField(Layout layout, double offset, float[] weights, double least, double most) {
    size = new int[] {layout.nx, layout.ny, layout.nz};
    this.offset = offset;
    this.weights = weights;
    this.least = least;
    this.most = most;
  }

  public static BackgroundField constant(Layout layout, double level) {
    return new BackgroundField(layout, level, new float[TERMS], level, level);
  }

  /** For a place in voxels. */
  public static double[] terms(Layout layout, double[] place) {
    return terms(new int[] {layout.nx, layout.ny, layout.nz}, place[0], place[1], place[2]);
  }

  private static double[] terms(int[] size, double px, double py, double pz) {
    double x = (2 * px + 1) / size[0] - 1;
    double y = (2 * py + 1) / size[1] - 1;
    double z = (2 * pz + 1) / size[2] - 1;
    return new double[] {1, x, y, z, x * x, x * y, y * y, z * z, z * (x * x + y * y)};
  }

  /** At a place in voxels. */
  public double at(double x, double y, double z) {
    double[] terms = terms(size, x, y, z);
    double sum = offset;
    for (int i = 0; i < TERMS; i++) sum += weights[i] * terms[i];
    return Math.max(least, Math.min(most, sum));
  }
}
