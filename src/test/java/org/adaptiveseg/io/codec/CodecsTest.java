package org.adaptiveseg.io.codec;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import io.airlift.compress.Compressor;
import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.adaptiveseg.io.Encoders;
import org.junit.Test;

/** Holds the decoders to another implementation's encoders. */
public class CodecsTest {
  private static final Map<String, Compressor> ENCODERS = new TreeMap<>();

  static {
    ENCODERS.put("zstd", new ZstdCompressor());
    ENCODERS.put("lz4", new Lz4Compressor());
    ENCODERS.put("snappy", new SnappyCompressor());
  }

  /** Runs, repeats and noise of few or many values, in turn. */
  private static byte[] data(Random random, int length) {
    byte[] bytes = new byte[length];
    int values = 1 << (1 + random.nextInt(8));
    for (int at = 0; at < length; ) {
      int distance = random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(1 << random.nextInt(17));
      for (int end = Math.min(length, at + 1 + random.nextInt(1 << random.nextInt(11)));
          at < end;
          at++)
        bytes[at] =
            distance == 0 || distance > at
                ? (byte) (random.nextInt(values) * random.nextDouble())
                : bytes[at - distance];
    }
    return bytes;
  }

  @Test
  public void whatIsEncodedIsDecoded() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      byte[] plain = data(random, 1 + random.nextInt(1 << (trial % 20)));
      for (Map.Entry<String, Compressor> codec : ENCODERS.entrySet()) {
        byte[] packed = Encoders.compress(codec.getValue(), plain);
        byte[] out = new byte[plain.length + 3];
        assertEquals(
            plain.length,
            Codecs.decode(codec.getKey(), packed, 0, packed.length, out, 3, plain.length));
        assertArrayEquals(codec.getKey(), plain, Arrays.copyOfRange(out, 3, out.length));
      }
    }
  }

  @Test
  public void damagedZstdIsRefusedOrStillRight() {
    Random random = new Random(2);
    byte[] plain = data(random, 20_000);
    int refused = 0;
    for (int trial = 0; trial < 500; trial++) {
      byte[] packed = Encoders.compress(ENCODERS.get("zstd"), plain);
      packed[5 + random.nextInt(packed.length - 5)] ^= (byte) (1 << random.nextInt(8));
      byte[] out = new byte[plain.length];
      try {
        Codecs.decode(
            "zstd", packed, 0, packed.length - (trial % 9 == 0 ? 7 : 0), out, 0, out.length);
        assertArrayEquals(plain, out);
      } catch (IOException expected) {
        refused++;
      }
    }
    assertAtLeast("refusals", 450, refused);
  }
}
