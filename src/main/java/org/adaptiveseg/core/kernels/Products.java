package org.adaptiveseg.core.kernels;

/** Matrix products on rows of floats. Nearly all of a network's time is spent here. */
public final class Products {
  /** The number of rows that are added in one loop. With more, HotSpot no longer vectorizes it. */
  public static final int GROUP = 4;

  private Products() {}

  /** The least multiple of {@link #GROUP} that is at least the count. */
  public static int padded(int count) {
    return (count + GROUP - 1) / GROUP * GROUP;
  }

  /**
   * sum[x] += factors[factor + i] rows[row + i][x], over i from 0 to 3, for x below {@code length}.
   */
  public static void addGroup(
      float[] factors, int factor, float[][] rows, int row, float[] sum, int length) {
    float p = factors[factor];
    float q = factors[factor + 1];
    float r = factors[factor + 2];
    float s = factors[factor + 3];
    float[] a = rows[row];
    float[] b = rows[row + 1];
    float[] c = rows[row + 2];
    float[] d = rows[row + 3];
    for (int x = 0; x < length; x++) sum[x] += p * a[x] + q * b[x] + r * c[x] + s * d[x];
  }

  /** The matrix product. The right matrix has a multiple of {@link #GROUP} rows. */
  public static float[][] times(float[][] left, float[][] right) {
    float[][] product = new float[left.length][right[0].length];
    for (int k = 0; k < right.length; k += GROUP) {
      for (int i = 0; i < left.length; i++)
        addGroup(left[i], k, right, k, product[i], product[i].length);
    }
    return product;
  }

  public static float[][] transposed(float[][] matrix) {
    float[][] turned = new float[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < turned.length; j++) turned[j][i] = matrix[i][j];
    }
    return turned;
  }
}
