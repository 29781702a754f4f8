package org.adaptiveseg.io.png;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.io.common.Bytes;

/** PNG files that carry this product's name, so that a batch knows them again. */
public final class Pngs {
  /** The signature and the header chunk, which must come first. */
  private static final int HEAD = 33;

  private static final byte[] MARK =
      ("tEXtSoftware\0" + Product.NAME).getBytes(StandardCharsets.ISO_8859_1);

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

  public static boolean isOurs(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return Arrays.equals(Bytes.read(channel, HEAD + 4, MARK.length).array(), MARK);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
