package org.adaptiveseg.io.photo;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.io.common.Bytes;

/** The tag by which a camera asks viewers to turn or mirror a picture. */
public final class Exif {
  public static final int ORIENTATION = 274;

  /** The tags come before the pixels, within this many bytes. */
  private static final int START = 1 << 18;

  private Exif() {}

  /** For a PNG or a JPEG. Tags that are damaged turn nothing. */
  public static boolean isTurned(FileChannel file, boolean isPng) throws IOException {
    byte[] start = Bytes.array(file, 0, Math.min(START, file.size()));
    String marker = isPng ? "eXIf" : "Exif\0\0";
    int found = new String(start, StandardCharsets.ISO_8859_1).indexOf(marker);
    if (found < 0) return false;
    // What follows is laid out as a TIFF.
    ByteBuffer tags =
        ByteBuffer.wrap(Arrays.copyOfRange(start, found + marker.length(), start.length));
    try {
      tags.order(tags.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      int directory = tags.getInt(4);
      return IntStream.range(0, tags.getShort(directory))
          .map(i -> directory + 2 + 12 * i)
          .anyMatch(entry -> tags.getShort(entry) == ORIENTATION && tags.getShort(entry + 8) > 1);
    } catch (IndexOutOfBoundsException damaged) {
      return false;
    }
  }
}
