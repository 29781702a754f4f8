package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.adaptiveseg.io.codec.Codecs;
import org.adaptiveseg.io.common.Unsupported;

/**
 * Blosc 1: a header, then blocks that are shuffled, cut into a stream per byte of the type, and
 * compressed.
 */
final class Blosc {
  private static final int HEADER = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int RAW = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int UNSPLIT = 16;
  private static final int MOST_STREAMS = 16;
  private static final int LEAST_STREAM = 128;
  private static final String[] CODECS = {"blosclz", "lz4", "snappy", "zlib", "zstd"};

  /** BloscLZ's distances beyond this take two more bytes. */
  private static final int NEAR = 8191;

  private Blosc() {}

  /** Damage shows as an index out of bounds, or as an IOException. */
  static byte[] decode(byte[] packed, int most) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int flags = packed[2] & 0xff;
    int type = Math.max(1, packed[3] & 0xff);
    int size = in.getInt(4);
    int block = in.getInt(8);
    if (in.getInt(12) > packed.length) throw new IOException("it is cut short");
    if (size < 0 || size > most || block < 1)
      throw new IOException("its Blosc header claims " + size + " bytes");
    byte[] out = new byte[size];
    if ((flags & RAW) != 0) {
      System.arraycopy(packed, HEADER, out, 0, size);
      return out;
    }
    if (flags >> 5 >= CODECS.length) throw new Unsupported("Blosc's codec " + (flags >> 5));
    byte[] shuffled = new byte[Math.min(block, size)];
    for (int index = 0; (long) index * block < size; index++) {
      int length = Math.min(block, size - index * block);
      boolean split =
          (flags & UNSPLIT) == 0
              && length == block
              && type <= MOST_STREAMS
              && length / type >= LEAST_STREAM;
      decodeBlock(
          CODECS[flags >> 5],
          in,
          packed,
          in.getInt(HEADER + 4 * index),
          split ? type : 1,
          shuffled,
          length);
      System.arraycopy(shuffled, 0, out, index * block, length);
      int count = length / type;
      if ((flags & BYTE_SHUFFLE) != 0 && type > 1)
        unshuffleBytes(shuffled, type, count, out, index * block);
      else if ((flags & BIT_SHUFFLE) != 0 && count % 8 == 0)
        unshuffleBits(shuffled, type, count, out, index * block);
    }
    return out;
  }

  private static void decodeBlock(
      String codec, ByteBuffer in, byte[] packed, int start, int streams, byte[] out, int length)
      throws IOException {
    int each = length / streams;
    for (int s = 0, at = start; s < streams; s++) {
      int stored = in.getInt(at);
      at += 4;
      if (stored < 0 || stored > packed.length - at) throw new IOException("it is cut short");
      if (stored == each) {
        System.arraycopy(packed, at, out, s * each, each);
      } else if (each
          != (codec.equals(CODECS[0])
              ? bloscLz(packed, at, at + stored, out, s * each)
              : Codecs.decode(codec, packed, at, stored, out, s * each, each))) {
        throw new IOException("a block of it is too short");
      }
      at += stored;
    }
  }

  private static void unshuffleBytes(byte[] in, int type, int count, byte[] out, int to) {
    for (int b = 0; b < type; b++) {
      for (int i = 0; i < count; i++) out[to + i * type + b] = in[b * count + i];
    }
  }

  /**
   * Each bit of the type has a row, with a bit for each element. Eight rows by eight elements are
   * turned at once.
   */
  private static void unshuffleBits(byte[] in, int type, int count, byte[] out, int to) {
    int row = count / 8;
    for (int b = 0; b < type; b++) {
      for (int group = 0; group < row; group++) {
        long bits = 0;
        for (int bit = 0; bit < 8; bit++)
          bits |= (in[(8 * b + bit) * row + group] & 0xffL) << (8 * bit);
        bits =
            swap(
                swap(swap(bits, 0x00aa00aa00aa00aaL, 7), 0x0000cccc0000ccccL, 14),
                0x00000000f0f0f0f0L,
                28);
        for (int i = 0; i < 8; i++)
          out[to + (8 * group + i) * type + b] = (byte) (bits >>> (8 * i));
      }
    }
  }

  private static long swap(long bits, long mask, int distance) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }

  /**
   * No library has BloscLZ. A control byte below 32 counts literals; any other holds a match's
   * length and distance.
   */
  private static int bloscLz(byte[] in, int from, int end, byte[] out, int to) {
    int written = to;
    int at = from;
    while (at < end) {
      int control = in[at] & (at == from ? 31 : 0xff);
      at++;
      if (control < 32) {
        System.arraycopy(in, at, out, written, control + 1);
        at += control + 1;
        written += control + 1;
        continue;
      }
      int length = (control >> 5) + 2;
      for (int more = control >> 5 == 7 ? 0xff : 0; more == 0xff; length += more)
        more = in[at++] & 0xff;
      int distance = (control & 31) << 8 | (in[at++] & 0xff);
      if (distance == NEAR) {
        distance += (in[at] & 0xff) << 8 | (in[at + 1] & 0xff);
        at += 2;
      }
      for (int i = 0; i < length; i++, written++) out[written] = out[written - distance - 1];
    }
    return written - to;
  }
}
