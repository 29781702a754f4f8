package org.adaptiveseg.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A stream of bits that is read from its end, where a 1 marks the start (RFC 8878, 4.1). Beyond its
 * beginning there are zeros.
 */
final class BackwardBits {
  private final ByteBuffer data;
  private final int from;

  /** The bits that are left; negative after too many were read. */
  int left;

  /** Takes {@code length} bytes from a buffer. */
  BackwardBits(ByteBuffer in, int length) throws IOException {
    data = in;
    from = in.position();
    in.position(from + length);
    int last = length < 1 ? 0 : in.get(from + length - 1) & 0xff;
    if (last == 0) throw new IOException("a stream has no start");
    left = 8 * (length - 1) + 31 - Integer.numberOfLeadingZeros(last);
  }

  /** Up to 31 bits. */
  int peek(int count) {
    int low = left - count;
    if (low >= 0 && from + (low >> 3) + Long.BYTES <= data.limit())
      return (int) (data.getLong(from + (low >> 3)) >>> (low & 7)) & ((1 << count) - 1);
    int value = 0;
    for (int bit = left - 1; bit >= low; bit--)
      value = value << 1 | (bit < 0 ? 0 : data.get(from + (bit >> 3)) >> (bit & 7) & 1);
    return value;
  }

  int read(int count) {
    int value = peek(count);
    left -= count;
    return value;
  }

  void checkUsedUp() throws IOException {
    if (left != 0) throw new IOException("a stream has another length");
  }
}
