package org.adaptiveseg.grid;

import java.util.Arrays;

/**
 * Blurs strips across their rows, in z if deep and else in y, and then along them. Each sum is
 * divided by the taps that lay inside. One instance serves one thread.
 */
final class BlurPass implements Workers.RowTask {
  private final PackedField in;
  private final boolean deep;
  private final float[] across;
  private final float[] along;
  private final PackedField out;
  private final int height;
  private final float[] strip;
  private final float[] coverage;

  /** From one row to the next in the arrays below, where zeros keep the rows apart. */
  private final int pitch;

  private final float[] padded;
  private final float[] sum;
  private final float[] before;
  private final float[] after;

  /** The kernels are the centre tap and those on one side. */
  BlurPass(
      PackedField in, boolean deep, float[] across, float[] along, int length, PackedField out) {
    this.in = in;
    this.deep = deep;
    this.across = across;
    this.along = along;
    this.out = out;
    height = length / in.shape.nx;
    int radius = along.length - 1;
    pitch = in.shape.nx + radius;
    strip = new float[length];
    coverage = new float[length];
    sum = new float[height * pitch - radius];
    padded = new float[sum.length + 2 * radius];
    before = new float[sum.length];
    after = new float[sum.length];
    Rows.fill(1, coverage);
    blurAlong(coverage);
  }

  @Override
  public void run(int y, int z) {
    for (int layer = 0; layer < in.layers; layer++) {
      blurAcross(layer, y, z);
      blurAlong(strip);
      normalize(y, z);
      out.write(layer, y, z, strip);
    }
  }

  private void blurAcross(int layer, int y, int z) {
    in.read(layer, y, z, strip);
    for (int i = 1; i < across.length; i++) {
      readShifted(layer, y, z, -i, before);
      readShifted(layer, y, z, i, after);
      Rows.mix(across[i], before, across[i], after, 1, strip, strip);
    }
  }

  /** With zeros for what lies outside. */
  private void readShifted(int layer, int y, int z, int shift, float[] values) {
    int top = deep ? y : y + shift;
    int plane = deep ? z + shift : z;
    int first = Math.max(0, top);
    int rows = plane < 0 || plane >= in.shape.nz ? 0 : Math.min(in.shape.ny, top + height) - first;
    if (rows < height) Rows.fill(0, values);
    if (rows > 0) in.read(layer, first, plane, rows, values, first - top);
  }

  private void normalize(int y, int z) {
    int radius = across.length - 1;
    float scale = 1;
    if (deep || height == 1 || (y >= radius && y + height + radius <= in.shape.ny)) {
      scale = 1 / tapsInside(deep ? z : y);
    } else {
      int width = in.shape.nx;
      for (int j = 0; j < height; j++)
        Arrays.fill(before, j * width, (j + 1) * width, 1 / tapsInside(y + j));
      Rows.multiply(strip, before, strip);
    }
    Loop.QUOTIENT.run(scale, 0, 0, strip, coverage, coverage, strip);
  }

  private float tapsInside(int at) {
    int last = (deep ? in.shape.nz : in.shape.ny) - 1;
    float total = 1;
    for (int i = 1; i < across.length; i++)
      total += (i <= at ? across[i] : 0) + (i <= last - at ? across[i] : 0);
    return total;
  }

  private void blurAlong(float[] values) {
    int radius = along.length - 1;
    if (radius == 0) return;
    int width = in.shape.nx;
    Strips.copyRows(values, 0, width, padded, radius, pitch, width, height);
    System.arraycopy(padded, radius, sum, 0, sum.length);
    for (int i = 1; i <= radius; i++) {
      System.arraycopy(padded, radius - i, before, 0, sum.length);
      System.arraycopy(padded, radius + i, after, 0, sum.length);
      Rows.mix(along[i], before, along[i], after, 1, sum, sum);
    }
    Strips.copyRows(sum, 0, pitch, values, 0, width, width, height);
  }
}
