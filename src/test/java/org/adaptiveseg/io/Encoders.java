package org.adaptiveseg.io;

import com.twelvemonkeys.io.enc.EncoderStream;
import com.twelvemonkeys.io.enc.PackBitsEncoder;
import io.airlift.compress.Compressor;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Iterator;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.adaptiveseg.io.tiff.TiffFile;
import org.adaptiveseg.io.tiff.TiffPage;

/** TIFF's compressions, from other people's code, so that our decoders meet foreign data. */
public final class Encoders {
  private Encoders() {}

  public static byte[] compress(Compressor encoder, byte[] plain) {
    byte[] packed = new byte[encoder.maxCompressedLength(plain.length)];
    return Arrays.copyOf(
        packed, encoder.compress(plain, 0, plain.length, packed, 0, packed.length));
  }

  static byte[] compress(int compression, byte[] raw) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    if (compression == 5) return lzw(raw);
    try (OutputStream out =
        compression == 8
            ? new DeflaterOutputStream(packed)
            : compression == 32773 ? new EncoderStream(packed, new PackBitsEncoder()) : packed) {
      out.write(raw);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /**
   * The encoder is not public, so the bytes go through a TIFF of one row, whose strip is cut out.
   */
  private static byte[] lzw(byte[] raw) {
    BufferedImage row = new BufferedImage(raw.length, 1, BufferedImage.TYPE_BYTE_GRAY);
    row.getRaster().setDataElements(0, 0, raw.length, 1, raw);
    try {
      Path file = Files.createTempFile("lzw", ".tif");
      write(row, "LZW", false, file);
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE)) {
        TiffPage page = new TiffFile(file, channel).firstPage();
        page.check();
        return page.file.read(page.offset(0), page.length(0)).array();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes with TwelveMonkeys, or with the JDK, whose LZW uses no predictor. */
  static Path write(BufferedImage image, String compression, boolean twelveMonkeys, Path file)
      throws IOException {
    Iterator<javax.imageio.ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
    javax.imageio.ImageWriter writer = writers.next();
    while (writer.getClass().getName().contains("twelvemonkeys") != twelveMonkeys)
      writer = writers.next();
    javax.imageio.ImageWriteParam options = writer.getDefaultWriteParam();
    options.setCompressionMode(javax.imageio.ImageWriteParam.MODE_EXPLICIT);
    options.setCompressionType(compression);
    try (javax.imageio.stream.ImageOutputStream out =
        ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.write(null, new javax.imageio.IIOImage(image, null, null), options);
    }
    return file;
  }
}
