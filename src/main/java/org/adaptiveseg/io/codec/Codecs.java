package org.adaptiveseg.io.codec;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/**
 * Decompression, in plain Java. The libraries for Zstd, LZ4 and Snappy need either native code or
 * {@code sun.misc.Unsafe}, of which new versions of Java warn and which they will remove.
 */
public final class Codecs {
  private Codecs() {}

  /**
   * Decodes a stretch of one array into a stretch of another, and returns the number of bytes that
   * gave.
   */
  public static int decode(
      String codec, byte[] packed, int from, int length, byte[] out, int to, int room)
      throws IOException {
    try {
      if (codec.equals("zlib") || codec.equals("gzip"))
        return inflate(codec, new ByteArrayInputStream(packed, from, length), out, to, room);
      Lz77Output output = new Lz77Output(out, to, room);
      ByteBuffer in = ByteBuffer.wrap(packed, from, length).order(ByteOrder.LITTLE_ENDIAN);
      if (codec.equals("zstd")) Zstd.decode(in, output);
      else if (codec.equals("lz4")) lz4(in, output);
      else snappy(in, output);
      return output.position() - to;
    } catch (IOException
        | IndexOutOfBoundsException
        | java.nio.BufferUnderflowException
        | IllegalArgumentException e) {
      throw new IOException("it does not decompress as " + codec, e);
    }
  }

  private static int inflate(String codec, InputStream packed, byte[] out, int to, int room)
      throws IOException {
    try (InputStream in =
        codec.equals("gzip")
            ? new GZIPInputStream(packed, 1 << 16)
            : new InflaterInputStream(packed)) {
      int count = 0;
      for (int read = 0; read >= 0 && count < room; count += Math.max(0, read))
        read = in.read(out, to + count, room - count);
      // Reading on compares the checksum.
      if (in.read() >= 0) throw new IOException("too long");
      return count;
    }
  }

  private static void lz4(ByteBuffer in, Lz77Output out) throws IOException {
    while (true) {
      int token = in.get() & 0xff;
      out.literals(in, lz4Length(token >> 4, in));
      if (!in.hasRemaining()) return;
      out.match(in.getShort() & 0xffff, 4 + lz4Length(token & 15, in));
    }
  }

  private static int lz4Length(int start, ByteBuffer in) {
    int length = start;
    for (int more = start == 15 ? 0xff : 0; more == 0xff; length += more) more = in.get() & 0xff;
    return length;
  }

  private static void snappy(ByteBuffer in, Lz77Output out) throws IOException {
    // Skip the uncompressed length, a varint.
    byte part = in.get();
    while (part < 0) part = in.get();
    while (in.hasRemaining()) {
      int tag = in.get() & 0xff;
      int size = tag >> 2;
      if ((tag & 3) == 0)
        out.literals(in, 1 + (size < 60 ? size : (int) littleEndian(in, size - 59)));
      else if ((tag & 3) == 1) out.match(size >> 3 << 8 | (in.get() & 0xff), 4 + (size & 7));
      else out.match((int) littleEndian(in, (tag & 3) == 2 ? 2 : 4), 1 + size);
    }
  }

  static long littleEndian(ByteBuffer in, int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) value |= (in.get() & 0xffL) << (8 * i);
    return value;
  }

  /** At the fastest level, which is enough for labels. */
  public static byte[] zlib(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    java.util.zip.Deflater deflater = new java.util.zip.Deflater(java.util.zip.Deflater.BEST_SPEED);
    try (OutputStream out = new java.util.zip.DeflaterOutputStream(packed, deflater, 1 << 16)) {
      out.write(plain);
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }
}
