package org.adaptiveseg.io.common;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Positioned reads and writes, which any number of threads may make at once. */
public final class Bytes {

  private Bytes() {}

  /** Checks the range against the file before it allocates. */
  public static ByteBuffer read(FileChannel channel, long position, long length)
      throws IOException {
    if (position < 0
        || length < 0
        || length > Integer.MAX_VALUE - 8
        || position > channel.size() - length) throw cutShort();
    ByteBuffer buffer = ByteBuffer.allocate((int) length);
    fill(channel, position, buffer);
    buffer.rewind();
    return buffer;
  }

  @SuppressWarnings("ByteBufferBackingArray") // It comes from ByteBuffer.allocate.
  public static byte[] array(FileChannel channel, long position, long length) throws IOException {
    return read(channel, position, length).array();
  }

  public static void fill(FileChannel channel, long position, ByteBuffer buffer)
      throws IOException {
    long at = position;
    while (buffer.hasRemaining()) {
      int count = channel.read(buffer, at);
      if (count < 0) throw cutShort();
      at += count;
    }
  }

  public static void write(FileChannel channel, long position, ByteBuffer buffer)
      throws IOException {
    long at = position;
    while (buffer.hasRemaining()) at += channel.write(buffer, at);
  }

  public static IOException cutShort() {
    return new IOException(
        "the file is cut short (truncated) or damaged: its header claims more than it holds. Copy or export it again.");
  }

  public static IOException damaged(String detail) {
    return new IOException("the file is damaged: " + detail + ". Copy or export it again.");
  }
}
