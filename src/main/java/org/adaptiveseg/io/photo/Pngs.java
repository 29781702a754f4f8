package org.adaptiveseg.io.photo;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.io.common.Bytes;

/**
 * What ImageIO does not do for PNG: it neither checks checksums nor writes the name of the
 * software.
 */
public final class Pngs {
  /** The signature and the header chunk, which must come first. */
  private static final int HEAD = 33;

  private static final byte[] MARK =
      ("tEXtSoftware\0" + Product.NAME).getBytes(StandardCharsets.ISO_8859_1);

  /** "IEND". */
  private static final int LAST_CHUNK = 0x49454e44;

  private Pngs() {}

  public static void write(BufferedImage image, Path file) throws IOException {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(encoded)) {
      ImageIO.write(image, "png", out);
    }
    byte[] png = encoded.toByteArray();
    CRC32 sum = new CRC32();
    sum.update(MARK);
    ByteBuffer marked = ByteBuffer.allocate(png.length + MARK.length + 8);
    marked
        .put(png, 0, HEAD)
        .putInt(MARK.length - 4)
        .put(MARK)
        .putInt((int) sum.getValue())
        .put(png, HEAD, png.length - HEAD);
    Files.write(file, marked.array());
  }

  /** Refuses a file with a damaged chunk, which ImageIO would decode to wrong pixels. */
  static void verifyChecksums(Path file) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[1 << 16];
    try (DataInputStream in =
        new DataInputStream(new CheckedInputStream(Files.newInputStream(file), sum))) {
      in.readLong();
      for (int name = 0; name != LAST_CHUNK; ) {
        long left = Integer.toUnsignedLong(in.readInt());
        sum.reset();
        name = in.readInt();
        for (; left > 0; left -= buffer.length)
          in.readFully(buffer, 0, (int) Math.min(left, buffer.length));
        int expected = (int) sum.getValue();
        if (in.readInt() != expected) throw Bytes.damaged("a checksum is wrong");
      }
    } catch (EOFException e) {
      throw (IOException) Bytes.cutShort().initCause(e);
    }
  }

  public static boolean isOurs(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return Arrays.equals(Bytes.read(channel, HEAD + 4, MARK.length).array(), MARK);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
