package org.adaptiveseg.io.common;

import java.nio.ByteBuffer;
import org.adaptiveseg.core.kernels.ScalarLoops;

/** Turns stored samples of any width and kind into doubles. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer in this package wraps a whole array.
public final class Samples {
  /** The kinds of sample, as TIFF numbers them. */
  public static final int UNSIGNED = 1;

  public static final int SIGNED = 2;
  public static final int FLOAT = 3;

  private final int bits;
  private final int format;
  private final int stride;

  /** The stride is the number of samples per pixel in the data. */
  public Samples(int bits, int format, int stride) {
    this.bits = bits;
    this.format = format;
    this.stride = stride;
  }

  /** The name of a type for the user, such as "16-bit". */
  public static String typeName(int bits, boolean real) {
    return real ? "floating-point" : bits <= 8 ? "8-bit" : bits <= 16 ? "16-bit" : "32-bit";
  }

  /**
   * Reads {@code count} samples, a stride apart, from sample {@code first} after byte {@code
   * start}.
   */
  public void read(ByteBuffer data, int start, long first, double[] out, int to, int count) {
    int at = (int) (start + first * bits / 8);
    if (bits == 8 && format != SIGNED) {
      ScalarLoops.fromBytes(data.array(), at, stride, out, to, count);
    } else if (bits == 16 && format != FLOAT) {
      ScalarLoops.fromShorts(data, at, stride, format == SIGNED ? -1 : 0xffff, out, to, count);
    } else if (bits == 32 && format == FLOAT) {
      for (int i = 0; i < count; i++) out[to + i] = data.getFloat(at + 4 * i * stride);
    } else if (bits == 32) {
      long mask = format == SIGNED ? -1 : 0xffffffffL;
      for (int i = 0; i < count; i++)
        out[to + i] = (double) (data.getInt(at + 4 * i * stride) & mask);
    } else {
      for (int i = 0; i < count; i++)
        out[to + i] = any(data, 8L * start + (first + (long) i * stride) * bits);
    }
  }

  private double any(ByteBuffer data, long bit) {
    int at = (int) (bit / 8);
    if (format == FLOAT) return bits == 64 ? data.getDouble(at) : half(data.getShort(at));
    if (bits == 64) {
      long value = data.getLong(at);
      return format == SIGNED || value >= 0 ? (double) value : value + 0x1p64;
    }

    // Narrow samples are packed from the highest bit down, in either byte order.
    int window = 0;
    for (int i = 0; i < 3; i++)
      window = window << 8 | (at + i < data.limit() ? data.get(at + i) & 0xff : 0);
    int aligned = window << (8 + (int) (bit % 8));
    return format == SIGNED ? aligned >> (32 - bits) : aligned >>> (32 - bits);
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 31
            ? Double.NaN
            : exponent == 0
                ? Math.scalb((double) fraction, -24)
                : Math.scalb(1024.0 + fraction, exponent - 25);
    return bits < 0 ? -size : size;
  }
}
