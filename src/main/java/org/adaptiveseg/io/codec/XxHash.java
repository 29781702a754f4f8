package org.adaptiveseg.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** XXH64 with a seed of 0, which is Zstd's checksum. */
final class XxHash {
  private static final long P1 = 0x9e3779b185ebca87L;
  private static final long P2 = 0xc2b2ae3d27d4eb4fL;
  private static final long P3 = 0x165667b19e3779f9L;
  private static final long P4 = 0x85ebca77c2b2ae63L;
  private static final long P5 = 0x27d4eb2f165667c5L;

  private XxHash() {}

  static long of(byte[] bytes, int from, int length) {
    ByteBuffer in = ByteBuffer.wrap(bytes, from, length).order(ByteOrder.LITTLE_ENDIAN);
    long hash = P5;
    if (length >= 32) {
      long[] lanes = {P1, P2, 0, -P1};
      lanes[0] += P2;
      while (in.remaining() >= 32) {
        for (int i = 0; i < 4; i++) lanes[i] = round(lanes[i], in.getLong());
      }
      hash =
          Long.rotateLeft(lanes[0], 1)
              + Long.rotateLeft(lanes[1], 7)
              + Long.rotateLeft(lanes[2], 12)
              + Long.rotateLeft(lanes[3], 18);
      for (long lane : lanes) hash = (hash ^ round(0, lane)) * P1 + P4;
    }
    hash += length;
    while (in.remaining() >= 8) hash = Long.rotateLeft(hash ^ round(0, in.getLong()), 27) * P1 + P4;
    if (in.remaining() >= 4)
      hash = Long.rotateLeft(hash ^ ((in.getInt() & 0xffffffffL) * P1), 23) * P2 + P3;
    while (in.hasRemaining()) hash = Long.rotateLeft(hash ^ ((in.get() & 0xffL) * P5), 11) * P1;
    hash = (hash ^ (hash >>> 33)) * P2;
    hash = (hash ^ (hash >>> 29)) * P3;
    return hash ^ (hash >>> 32);
  }

  private static long round(long lane, long input) {
    return Long.rotateLeft(lane + input * P2, 31) * P1;
  }
}
