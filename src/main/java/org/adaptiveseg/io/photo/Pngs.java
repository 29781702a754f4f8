package org.adaptiveseg.io.photo;

import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.io.common.Bytes;

/**
 * What ImageIO does not do for PNG: it neither checks checksums nor writes the name of the
 * software, and it is slow on palettes.
 */
public final class Pngs {
  /** The signature and the header chunk, which must come first. */
  private static final int HEAD = 33;

  private static final byte[] MARK =
      ("tEXtSoftware\0" + Product.NAME).getBytes(StandardCharsets.ISO_8859_1);

  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final byte PALETTE_TYPE = 3;

  /** "IEND". */
  private static final int LAST_CHUNK = 0x49454e44;

  private Pngs() {}

  public static void write(BufferedImage image, Path file) throws IOException {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(encoded)) {
      ImageIO.write(image, "png", out);
    }
    byte[] png = encoded.toByteArray();
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(png, 0, HEAD);
      out.write(chunk("tEXt", Arrays.copyOfRange(MARK, 4, MARK.length)));
      out.write(png, HEAD, png.length - HEAD);
    }
  }

  /** A PNG with a palette of RGB colours, of which the first is transparent. */
  public static byte[] indexed(byte[] indices, int width, int[] palette) throws IOException {
    ByteArrayOutputStream rows = new ByteArrayOutputStream();
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(rows, quick))) {
      for (int start = 0; start < indices.length; start += width) {
        out.write(0);
        out.write(indices, start, width);
      }
    } finally {
      quick.end();
    }
    ByteBuffer colours = ByteBuffer.allocate(3 * palette.length);
    for (int rgb : palette) colours.put((byte) (rgb >> 16)).putShort((short) rgb);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    new DataOutputStream(png).writeLong(SIGNATURE);
    png.write(
        chunk(
            "IHDR",
            ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(indices.length / width)
                .put((byte) Byte.SIZE)
                .put(PALETTE_TYPE)
                .array()));
    png.write(chunk("PLTE", colours.array()));
    png.write(chunk("tRNS", new byte[1]));
    png.write(chunk("IDAT", rows.toByteArray()));
    png.write(chunk("IEND", new byte[0]));
    return png.toByteArray();
  }

  private static byte[] chunk(String name, byte[] data) {
    byte[] chunk = new byte[data.length + 12];
    ByteBuffer bytes =
        ByteBuffer.wrap(chunk)
            .putInt(data.length)
            .put(name.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk, 4, data.length + 4);
    bytes.putInt((int) sum.getValue());
    return chunk;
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
