package org.adaptiveseg.core.grid;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Blurs strips across their rows, in z if deep and else in y, and then along them. Each sum is
 * divided by the taps that lay inside. The planes are counted through all layers. One instance
 * serves one thread.
 */
final class BlurPass implements Workers.RowTask {
  private final PackedField in;
  private final boolean deep;
  private final float[] across;
  private final float[] along;
  private final PackedField out;
  private final int height;
  private final float[] strip;

  /**
   * A cache of the strips that start on the last few rows, which the next rows need again. {@link
   * #held} has their keys.
   */
  private final float[][] near;

  private final long[] held;

  /** From one row to the next in the arrays below, where zeros lie around every row. */
  private final int pitch;

  private final float[] padded;
  private final float[] sum;
  private final float[] before;
  private final float[] after;

  /** For each place in a row, 1 over the sum of the taps that fall inside the row. */
  private final float[] inverse;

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
    near = new float[deep ? 3 : 2 * across.length - 1][length];
    held = new long[near.length];
    padded = new float[height * pitch + radius];
    sum = new float[padded.length];
    before = new float[padded.length];
    after = new float[padded.length];
    inverse = new float[padded.length];
    Rows.fill(1, strip);
    blurAlong(inverse);
    Rows.invert(1, 0, inverse);
  }

  @Override
  public void run(int y, int plane) {
    int layer = plane / in.shape.nz;
    int z = plane % in.shape.nz;
    blurAcross(layer, y, z);
    if (along.length == 1) {
      out.write(layer, y, z, strip);
      return;
    }
    blurAlong(sum);
    Rows.multiply(sum, inverse, sum);
    for (int j = 0; j < height; j++)
      out.writeRow(layer, y + j, z, sum, along.length - 1 + j * pitch);
  }

  /** Into the strip. */
  private void blurAcross(int layer, int y, int z) {
    int radius = across.length - 1;
    boolean even = deep || height == 1 || (y >= radius && y + height + radius <= in.shape.ny);
    float scale = even ? 1 / tapsInside(deep ? z : y) : 1;
    float[] own = shifted(layer, y, z, 0);
    if (radius == 0) Rows.copy(own, strip);
    for (int i = 1; i <= radius; i++) {
      float tap = scale * across[i];
      float[] above = shifted(layer, y, z, -i);
      float[] below = shifted(layer, y, z, i);
      Rows.mix(tap, above, tap, below, i == 1 ? scale : 1, i == 1 ? own : strip, strip);
    }
    if (even) return;
    int width = in.shape.nx;
    for (int j = 0; j < height; j++)
      Arrays.fill(before, j * width, (j + 1) * width, 1 / tapsInside(y + j));
    Rows.multiply(strip, before, strip);
  }

  /** With zeros for what lies outside. It must not be changed. */
  private float[] shifted(int layer, int y, int z, int shift) {
    int top = deep ? y : y + shift;
    int plane = deep ? z + shift : z;
    int slot = deep ? 1 + Integer.signum(shift) : (top + near.length) % near.length;
    float[] values = near[slot];
    long name = (((long) layer * in.shape.nz + z + 1) << Integer.SIZE) + top;
    // In z, consecutive strips share no input, so the cache is not used.
    if (!deep && held[slot] == name) return values;
    held[slot] = name;
    int first = Math.max(0, top);
    int rows = plane < 0 || plane >= in.shape.nz ? 0 : Math.min(in.shape.ny, top + height) - first;
    if (rows < height) Rows.fill(0, values);
    if (rows > 0) in.read(layer, first, plane, rows, values, first - top);
    return values;
  }

  private float tapsInside(int at) {
    int last = (deep ? in.shape.nz : in.shape.ny) - 1;
    float total = 1;
    for (int i = 1; i < across.length; i++)
      total += (i <= at ? across[i] : 0) + (i <= last - at ? across[i] : 0);
    return total;
  }

  /** From the strip into padded rows, between which the result means nothing. */
  private void blurAlong(float[] result) {
    int width = in.shape.nx;
    Strips.copyRows(strip, 0, width, padded, along.length - 1, pitch, width, height);
    for (int i = 1; i < along.length; i++) {
      System.arraycopy(padded, 0, before, i, padded.length - i);
      System.arraycopy(padded, i, after, 0, padded.length - i);
      Rows.mix(along[i], before, along[i], after, 1, i == 1 ? padded : result, result);
    }
  }
}
