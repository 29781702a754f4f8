package org.adaptiveseg.io.common;

import io.airlift.compress.Compressor;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/**
 * Compression through aircompressor and java.util.zip. Ask {@link Libraries} before this class is
 * loaded.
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
    if (codec.equals("zlib") || codec.equals("gzip"))
      return inflate(codec, new ByteArrayInputStream(packed, from, length), out, to, room);
    Decompressor decoder =
        codec.equals("zstd")
            ? new ZstdDecompressor()
            : codec.equals("lz4") ? new Lz4Decompressor() : new SnappyDecompressor();
    try {
      return decoder.decompress(packed, from, length, out, to, room);
    } catch (RuntimeException e) {
      if (String.valueOf(e.getMessage()).contains("Window size"))
        throw (IOException)
            new Unsupported("Zstd with a window above 8 MB, as at its highest levels,")
                .initCause(e);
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
    } catch (IOException e) {
      throw new IOException("it does not decompress as " + codec, e);
    }
  }

  public static byte[] zstd(byte[] plain) {
    Compressor encoder = new ZstdCompressor();
    byte[] packed = new byte[encoder.maxCompressedLength(plain.length)];
    return Arrays.copyOf(
        packed, encoder.compress(plain, 0, plain.length, packed, 0, packed.length));
  }
}
