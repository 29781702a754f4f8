package org.adaptiveseg.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A stretch of an array that is filled with literal bytes, and with copies of what it holds
 * already.
 */
final class Lz77Output {
  final byte[] bytes;
  private final int start;
  private final int end;
  private int at;

  Lz77Output(byte[] bytes, int start, int room) {
    this.bytes = bytes;
    this.start = start;
    end = start + room;
    at = start;
  }

  int position() {
    return at;
  }

  void literals(ByteBuffer in, int length) throws IOException {
    if (length < 0 || length > end - at) throw new IOException("too long");
    in.get(bytes, at, length);
    at += length;
  }

  /** A copy may overlap its own start, and then repeats it. */
  void match(int distance, int length) throws IOException {
    if (distance < 1 || distance > at - start || length < 0 || length > end - at)
      throw new IOException("a copy lies outside");
    for (int from = at - distance, last = at + length; at < last; ) {
      int count = Math.min(last - at, at - from);
      System.arraycopy(bytes, from, bytes, at, count);
      at += count;
    }
  }
}
