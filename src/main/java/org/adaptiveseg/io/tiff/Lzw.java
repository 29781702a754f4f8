package org.adaptiveseg.io.tiff;

import java.util.zip.DataFormatException;

/** TIFF's LZW. ImageJ's decoder cannot be told when to stop, and rebuilds its table per strip. */
final class Lzw {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int CODES = 4096;

  private Lzw() {}

  /** Each table entry is a stretch of the output so far, so it is kept as a start and a length. */
  static byte[] decode(byte[] packed, int size) throws DataFormatException {
    byte[] out = new byte[size];
    int[] starts = new int[CODES];
    int[] lengths = new int[CODES];
    int next = END + 1;
    int previous = 0;
    int written = 0;
    int held = 0;
    int window = 0;
    for (int at = 0; written < size; ) {
      // The code width grows one entry early.
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(next + 1));
      for (; held < width && at < packed.length; held += 8)
        window = window << 8 | (packed[at++] & 0xff);
      held -= width;
      int code = held < 0 ? END : window >>> held & ((1 << width) - 1);
      if (code == END) throw new DataFormatException("too few codes");
      if (code == CLEAR) {
        next = END + 1;
        previous = 0;
        continue;
      }
      if (previous > 0 && next < CODES) {
        starts[next] = written - previous;
        lengths[next++] = previous + 1;
      }
      if (code >= next) throw new DataFormatException("unknown code");
      previous = code < CLEAR ? 1 : Math.min(lengths[code], size - written);
      if (code < CLEAR) out[written] = (byte) code;
      for (int i = 0; code > END && i < previous; i++) out[written + i] = out[starts[code] + i];
      written += previous;
    }
    return out;
  }
}
