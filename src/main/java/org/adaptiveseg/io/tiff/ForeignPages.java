package org.adaptiveseg.io.tiff;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.photo.Photos;

/** TIFF pages that need a picture library (JPEG, fax, YCbCr, CMYK), read with TwelveMonkeys. */
final class ForeignPages {
  private static final int BAND_PIXELS = 1 << 22;
  private static final int CMYK = 5;
  private static final int LAST_COLOUR_SPACE = 10;

  final int channels;
  private final Cache<BufferedImage> bands = new Cache<>(2);

  ForeignPages(TiffPage first) throws IOException {
    channels = first.samples >= 3 ? 3 : 1;
    boolean jpeg = first.compression == 6 || first.compression == 7;
    if (jpeg && (first.planar || first.bits != 8))
      throw new Unsupported(
          (first.planar ? "planar" : first.bits + "-bit") + " JPEG compression in a TIFF");
    if (first.photometric > LAST_COLOUR_SPACE
        || first.samples == 2
        || (first.samples > 4 && first.photometric != CMYK))
      throw new Unsupported(
          "a TIFF with compression "
              + first.compression
              + ", "
              + first.samples
              + " samples and colour space "
              + first.photometric);
    reader(first).dispose();
  }

  /**
   * The JDK's own TIFF reader gets the colours of some of these files wrong, so it does not count.
   */
  private static ImageReader reader(TiffPage page) throws Unsupported {
    for (Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName("tiff");
        readers.hasNext(); ) {
      ImageReader reader = readers.next();
      if (reader.getClass().getName().startsWith("com.twelvemonkeys.")) return reader;
    }
    throw new Unsupported(
        page.compression == 6 || page.compression == 7
            ? "JPEG compression in a TIFF"
            : "a TIFF with compression "
                + page.compression
                + " and colour space "
                + page.photometric);
  }

  void read(TiffPage page, int plane, int channel, Patch patch, double[] out) {
    int rows = Math.max(1, BAND_PIXELS / page.width / page.chunkHeight) * page.chunkHeight;
    for (int j = 0; j < patch.height; j++) {
      int top = (patch.y + j) / rows * rows;
      Rectangle region = new Rectangle(0, top, page.width, Math.min(rows, page.height - top));
      BufferedImage band =
          bands.get(
              (long) plane << 32 | top,
              4L * region.width * region.height,
              () -> decode(page, region));
      new Photos.Bands(band)
          .readRow(channel, patch.x, patch.y + j - top, out, j * patch.width, patch.width);
    }
    // The library turns WhiteIsZero over. Other pages give what is stored, as ImageJ does.
    for (int i = 0; page.photometric == 0 && i < patch.size(); i++)
      out[i] = (1L << page.bits) - 1 - out[i];
  }

  private static BufferedImage decode(TiffPage page, Rectangle region) {
    try (ImageInputStream in = new FileImageInputStream(page.file.path.toFile())) {
      ImageReader reader = reader(page);
      reader.setInput(in);
      ImageReadParam part = reader.getDefaultReadParam();
      if (region.height < page.height) part.setSourceRegion(region);
      return Photos.decode(reader, page.index, part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
