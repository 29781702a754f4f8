package org.adaptiveseg.io.photo;

import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Palette;
import org.adaptiveseg.io.common.Rasters;

/**
 * A PNG or a JPEG, read by ImageIO. It is decoded whole, when its first pixel is asked for. A
 * transparent pixel is NaN.
 */
public final class PhotoRaster implements Raster {
  private final Path file;
  private final String format;
  private final Layout layout;
  private final double bytes;
  private final int bits;
  private final Palette palette;

  private final ColorModel colours;
  private Photos.Bands bands;

  /** Whether some pixels are transparent and some are not; null until that is asked. */
  private Boolean hasHoles;

  public PhotoRaster(Path file, String format, boolean expandPalette) throws IOException {
    this.file = file;
    this.format = format;
    if (format.equals("png")) Pngs.verifyChecksums(file);
    int width;
    int height;
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = reader(in);
      try {
        width = reader.getWidth(0);
        height = reader.getHeight(0);
        colours = reader.getImageTypes(0).next().getColorModel();
      } catch (IOException | RuntimeException e) {
        throw Photos.failure("its header does not decode", e);
      } finally {
        reader.dispose();
      }
    }
    bytes = (double) width * height * colours.getPixelSize() / 8;
    Photos.checkSize(bytes, Files.size(file));
    bits = colours.getComponentSize(0);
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
  public boolean isInMemory() {
    return true;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public synchronized boolean isFinite() {
    if (hasHoles == null) {
      BitSet kinds = new BitSet();
      double[] row = new double[layout.nx];
      for (int y = 0; colours.hasAlpha() && y < layout.ny; y++) {
        for (double alpha : readAlpha(new Patch(0, y, 0, 0, layout.nx, 1), row))
          kinds.set(alpha == 0 ? 0 : 1);
      }
      // Some programs leave the alpha of a whole picture at 0.
      hasHoles = kinds.cardinality() == 2;
    }
    return !hasHoles;
  }

  private double[] readAlpha(Patch patch, double[] out) {
    boolean indexed = colours instanceof IndexColorModel;
    readStored(indexed ? 0 : colours.getNumColorComponents(), patch, out);
    for (int i = 0; indexed && i < patch.size(); i++) out[i] = colours.getAlpha((int) out[i]);
    return out;
  }

  public int bits() {
    return bits;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    readStored(palette == null ? channel : 0, patch, out);
    if (palette != null) palette.lookUp(channel, out, patch.size());
    if (!isFinite()) Rasters.hideTransparent(readAlpha(patch, new double[patch.size()]), out);
  }

  @Override
  public Raster stored() {
    return palette == null || layout.channels > 1
        ? this
        : Rasters.of(layout, true, this::readStored);
  }

  private void readStored(int band, Patch patch, double[] out) {
    Photos.Bands decoded = bands();
    int rows = patch.width == layout.nx && decoded.isSeamless() ? patch.height : 1;
    for (int j = 0; j < patch.height; j += rows)
      decoded.readRow(band, patch.x, patch.y + j, out, j * patch.width, rows * patch.width);
  }

  private synchronized Photos.Bands bands() {
    if (bands != null) return bands;
    Photos.requireMemory(bytes, format.toUpperCase(Locale.ROOT));
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      ImageReader reader = reader(in);
      bands = new Photos.Bands(Photos.decode(reader, 0, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bands;
  }
}
