package org.adaptiveseg.io;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;

/** A PNG or a JPEG. It is decoded whole, when its first pixel is asked for. */
final class PhotoRaster implements Raster {
  /** Neither format can pack more bits of pixels into a byte. */
  private static final int MOST_BITS_PER_BYTE = 8 * 1032;

  private final Path file;
  private final String format;
  private final Layout layout;
  private final double bytes;
  private final Palette palette;
  private BufferedImage image;

  PhotoRaster(Path file, String format, boolean expandPalette) throws IOException {
    this.file = file;
    this.format = format;
    ColorModel colours;
    int width;
    int height;
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = reader(in);
      try {
        width = reader.getWidth(0);
        height = reader.getHeight(0);
        colours = reader.getImageTypes(0).next().getColorModel();
      } catch (IOException | RuntimeException e) {
        throw (IOException)
            Bytes.damaged("its header does not decode (" + e.getMessage() + ")").initCause(e);
      } finally {
        reader.dispose();
      }
    }
    bytes = (double) width * height * colours.getPixelSize() / 8;
    if (8 * bytes > (double) MOST_BITS_PER_BYTE * Files.size(file)) throw Bytes.cutShort();
    boolean indexed = colours instanceof IndexColorModel;
    palette = indexed && expandPalette ? Palette.ofPicture((IndexColorModel) colours) : null;
    layout =
        new Layout(
            width,
            height,
            palette != null
                ? palette.channels()
                : indexed ? 1 : Math.min(3, colours.getNumColorComponents()),
            1,
            1);
  }

  private ImageReader reader(ImageInputStream in) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    reader.setInput(in, true, true);
    return reader;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    BufferedImage decoded = image();
    for (int j = 0; j < patch.height; j++) {
      Photos.readRow(
          decoded,
          palette == null ? channel : 0,
          patch.x,
          patch.y + j,
          out,
          j * patch.width,
          patch.width);
    }
    if (palette != null) palette.lookUp(channel, out, patch.size());
  }

  private synchronized BufferedImage image() {
    if (image != null) return image;
    Memory.require(
        bytes, "this " + format.toUpperCase(Locale.ROOT) + ", which unlike a TIFF is read whole");
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      image = Photos.decode(reader(in), 0, null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return image;
  }
}
