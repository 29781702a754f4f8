package org.adaptiveseg.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.codec.Codecs;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Unsupported;

/** The steps from a chunk's stored bytes to its samples. */
final class ChunkCodecs {
  private static final List<String> KNOWN =
      Arrays.asList("blosc", "zstd", "gzip", "zlib", "lz4", "crc32c");
  private static final int[] CASTAGNOLI = new int[256];

  static {
    for (int i = 0; i < CASTAGNOLI.length; i++) {
      int value = i;
      for (int bit = 0; bit < 8; bit++) value = value >>> 1 ^ ((value & 1) == 0 ? 0 : 0x82f63b78);
      CASTAGNOLI[i] = value;
    }
  }

  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** In the order of decoding. */
  private final List<String> steps = new ArrayList<>();

  /** In the order of encoding, as the metadata lists them. */
  void add(String codec) throws IOException {
    String name = codec.replaceFirst("^numcodecs\\.", "");
    if (!KNOWN.contains(name))
      throw new IOException(
          "its codec "
              + Text.quote(codec)
              + " is not known here. Save the store with Blosc, Zstd or gzip.");
    steps.add(0, name);
  }

  /** The bytes that checksums add. */
  int checksumBytes() {
    return 4 * Collections.frequency(steps, "crc32c");
  }

  byte[] decode(byte[] stored, int size, String key) throws IOException {
    try {
      if (stored.length == 0) throw new IOException("it is empty");
      byte[] bytes = stored;
      for (int i = 0; i < steps.size(); i++)
        bytes = step(steps.get(i), bytes, i + 1 == steps.size() ? size : size + size / 8 + 1024);
      if (bytes.length != size)
        throw new IOException(
            "it holds " + bytes.length + " bytes where the header claims " + size);
      return bytes;
    } catch (Unsupported e) {
      throw e;
    } catch (IOException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw (IOException)
          Bytes.damaged(
                  "the chunk "
                      + key
                      + " cannot be read, as "
                      + (e instanceof IOException ? e.getMessage() : "it is cut short"))
              .initCause(e);
    }
  }

  private static byte[] step(String codec, byte[] bytes, int most) throws IOException {
    if (codec.equals("blosc")) return Blosc.decode(bytes, most);
    if (codec.equals("crc32c")) {
      // Java 8 has no class for it.
      int sum = -1;
      for (int i = 0; i < bytes.length - 4; i++)
        sum = sum >>> 8 ^ CASTAGNOLI[(sum ^ bytes[i]) & 0xff];
      if (~sum != ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 4))
        throw new IOException("its checksum is wrong");
      return Arrays.copyOf(bytes, bytes.length - 4);
    }
    int header = codec.equals("lz4") ? 4 : 0;
    byte[] out = new byte[most];
    int count = Codecs.decode(codec, bytes, header, bytes.length - header, out, 0, most);
    return count == most ? out : Arrays.copyOf(out, count);
  }
}
