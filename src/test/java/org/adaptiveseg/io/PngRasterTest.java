package org.adaptiveseg.io;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertThrows;

import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Random bytes are a valid picture under any PNG filter, so they cover every depth and colour type.
 */
public class PngRasterTest {
  /** For grey, grey with alpha, RGB and RGBA. */
  private static final int[] COLOUR_TYPES = {0, 4, 2, 6};

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Random random = new Random(1);

  private byte[] png(int width, int height, int bits, int samples, int firstFilter, int chunkSize)
      throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream rows = new DeflaterOutputStream(packed)) {
      byte[] row = new byte[1 + width * samples * bits / 8];
      for (int y = 0; y < height; y++) {
        random.nextBytes(row);
        row[0] = (byte) (y == 0 ? firstFilter : random.nextInt(5));
        rows.write(row);
      }
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write("\u0089PNG\r\n\u001a\n".getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    chunk(file, "IHDR", header.put((byte) bits).put((byte) COLOUR_TYPES[samples - 1]).array());
    chunk(file, "tEXt", "Title\0Noise".getBytes(StandardCharsets.ISO_8859_1));
    byte[] data = packed.toByteArray();
    for (int at = 0; at < data.length; at += chunkSize)
      chunk(file, "IDAT", Arrays.copyOfRange(data, at, Math.min(data.length, at + chunkSize)));
    chunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  private static void chunk(OutputStream file, String name, byte[] data) throws IOException {
    DataOutputStream out = new DataOutputStream(file);
    out.writeInt(data.length);
    out.writeBytes(name);
    out.write(data);
    CRC32 sum = new CRC32();
    sum.update(name.getBytes(StandardCharsets.ISO_8859_1));
    sum.update(data);
    out.writeInt((int) sum.getValue());
  }

  private Path file(byte[] png) throws IOException {
    return Files.write(folder.newFile().toPath(), png);
  }

  private void assertReadsAsImageIo(byte[] png) throws IOException {
    Path file = file(png);
    Raster raster = ImageIO.read(file.toFile()).getRaster();
    int alpha = raster.getNumBands() - 1;
    Layout layout =
        new Layout(raster.getWidth(), raster.getHeight(), raster.getNumBands() < 3 ? 1 : 3, 1, 1);
    assertArrayEquals(
        Image.of(
                layout,
                (x, y, c, z, t) ->
                    alpha % 2 == 1 && raster.getSample(x, y, alpha) == 0
                        ? Double.NaN
                        : raster.getSample(x, y, c))
            .values,
        Image.read(file).values,
        0);
  }

  private void assertRefused(byte[] png, String words) throws IOException {
    Path file = file(png);
    assertMentions(
        assertThrows(UncheckedIOException.class, () -> Image.read(file)).getMessage(), words);
  }

  @Test
  public void everyDepthColourTypeAndFilterReadsAsInImageIo() throws IOException {
    for (int run = 0; run < 80; run++) {
      int width = run < 40 ? 1 + random.nextInt(2) : 3 + random.nextInt(40);
      int bits = 8 << (run / 20 % 2);
      assertReadsAsImageIo(png(width, 30, bits, 1 + run % 4, run % 5, 1 + random.nextInt(300)));
    }
  }

  @Test
  public void aPictureOfSeveralBlocksReadsAsInImageIo() throws IOException {
    assertReadsAsImageIo(png(800, 700, 16, 4, 4, 8192));
  }

  @Test
  public void aCutOrDamagedFileIsRefused() throws IOException {
    byte[] png = png(50, 50, 8, 1, 0, 1000);
    for (int length = 60; length < png.length - 40; length += 97)
      assertRefused(Arrays.copyOf(png, length), "cut short");
    png[500] ^= 1;
    assertRefused(png, "damaged");
    assertRefused(png(50, 50, 8, 1, 5, 1000), "damaged");
  }
}
