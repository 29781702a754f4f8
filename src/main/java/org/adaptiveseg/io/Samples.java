package org.adaptiveseg.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.adaptiveseg.raster.PlaneCanvas;

/** Turns stored samples of any width and kind into doubles. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer in this package wraps a whole array.
final class Samples {
  private final int bits;
  private final int format;
  private final int stride;

  /** The stride is the number of samples per pixel in the data. */
  Samples(int bits, int format, int stride) {
    this.bits = bits;
    this.format = format;
    this.stride = stride;
  }

  /** Reads every stride-th sample, starting so many samples after a byte. */
  void read(ByteBuffer data, int start, long first, double[] out, int to, int count) {
    int at = (int) (start + first * bits / 8);
    if (bits == 8 && format != TiffPage.SIGNED) {
      PlaneCanvas.readRow(data.array(), at, stride, out, to, count);
    } else if (bits == 16 && format != TiffPage.FLOAT) {
      readShorts(
          data.array(),
          at,
          data.order() == ByteOrder.BIG_ENDIAN ? 0 : 1,
          format == TiffPage.SIGNED ? -1 : 0xff,
          out,
          to,
          count);
    } else if (bits == 32 && format == TiffPage.FLOAT) {
      for (int i = 0; i < count; i++) out[to + i] = data.getFloat(at + 4 * i * stride);
    } else {
      for (int i = 0; i < count; i++)
        out[to + i] = any(data, 8L * start + (first + (long) i * stride) * bits);
    }
  }

  private void readShorts(
      byte[] bytes, int at, int high, int signMask, double[] out, int to, int count) {
    int step = 2 * stride;
    for (int i = 0; i < count; i++) {
      out[to + i] =
          (bytes[at + i * step + high] & signMask) << 8 | (bytes[at + i * step + 1 - high] & 0xff);
    }
  }

  private double any(ByteBuffer data, long bit) {
    int at = (int) (bit / 8);
    if (format == TiffPage.FLOAT) return bits == 64 ? data.getDouble(at) : half(data.getShort(at));
    if (bits == 64) {
      long value = data.getLong(at);
      return format == TiffPage.SIGNED || value >= 0 ? (double) value : value + 0x1p64;
    }
    if (bits == 32)
      return format == TiffPage.SIGNED ? data.getInt(at) : (double) (data.getInt(at) & 0xffffffffL);
    // Narrow samples are packed from the highest bit down, in either byte order.
    int window = 0;
    for (int i = 0; i < 3; i++)
      window = window << 8 | (at + i < data.limit() ? data.get(at + i) & 0xff : 0);
    int aligned = window << (8 + (int) (bit % 8));
    return format == TiffPage.SIGNED ? aligned >> (32 - bits) : aligned >>> (32 - bits);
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
