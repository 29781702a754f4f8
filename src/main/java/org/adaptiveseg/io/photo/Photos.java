package org.adaptiveseg.io.photo;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferUShort;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Unsupported;

/** Pictures from ImageIO, taken as the numbers that were stored. */
public final class Photos {
  private static final Pattern DAMAGE =
      Pattern.compile("(?is).*(truncated|premature|corrupt jpeg data: (bad|found)).*");

  private static final Pattern UNKNOWN =
      Pattern.compile("(?is).*(unsupported (jpeg|image type|color)|not supported|arithmetic).*");

  /** The highest compression ratio that PNG or JPEG can reach. */
  private static final int BEST_RATIO = 1032;

  private Photos() {}

  /** Refuses a header that claims more bytes of pixels than the file can hold. */
  static void checkSize(double bytes, long fileSize) throws IOException {
    if (bytes > (double) BEST_RATIO * fileSize) throw Bytes.cutShort();
  }

  static void requireMemory(double bytes, String format) {
    Memory.require(bytes, "this " + format + ", which unlike a TIFF is read whole");
  }

  /** Decodes a picture and disposes of the reader. A reader only warns of damage; this refuses. */
  public static BufferedImage decode(ImageReader reader, int index, ImageReadParam part)
      throws IOException {
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    BufferedImage image;
    try {
      image = reader.read(index, part);
    } catch (IOException | RuntimeException e) {
      throw failure("it is cut short or does not decode", e);
    } finally {
      reader.dispose();
    }
    for (String warning : warnings) {
      if (DAMAGE.matcher(warning).matches()) throw Bytes.damaged(warning);
    }
    int space = image.getColorModel().getColorSpace().getType();
    return space == ColorSpace.TYPE_RGB || space == ColorSpace.TYPE_GRAY ? image : toRgb(image);
  }

  /**
   * Only a damaged file is called damaged: ImageIO also fails on sound ones that it does not know.
   */
  static IOException failure(String what, Exception cause) {
    String detail = String.valueOf(cause.getMessage());
    IOException failure =
        UNKNOWN.matcher(detail).matches()
            ? new Unsupported("a picture of this kind (" + detail + ")")
            : Bytes.damaged(what + " (" + detail + ")");
    failure.initCause(cause);
    return failure;
  }

  private static BufferedImage toRgb(BufferedImage image) {
    BufferedImage rgb =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
    int[] row = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRGB(0, y, row.length, 1, row, 0, row.length);
      rgb.setRGB(0, y, row.length, 1, row, 0, row.length);
    }
    return rgb;
  }

  /** A picture's samples, read straight from their array where there is a plain one. */
  public static final class Bands {
    private final BufferedImage image;
    private final Object samples;
    private final ComponentSampleModel model;

    public Bands(BufferedImage image) {
      this.image = image;
      DataBuffer data = image.getRaster().getDataBuffer();
      samples =
          data instanceof DataBufferByte
              ? ((DataBufferByte) data).getData()
              : data instanceof DataBufferUShort ? ((DataBufferUShort) data).getData() : null;
      boolean plain =
          samples != null
              && data.getNumBanks() == 1
              && image.getSampleModel() instanceof ComponentSampleModel;
      model = plain ? (ComponentSampleModel) image.getSampleModel() : null;
    }

    /** Whether a read may run on into the next rows. */
    boolean isSeamless() {
      return model != null
          && model.getScanlineStride() == model.getWidth() * model.getPixelStride();
    }

    public void readRow(int band, int x, int y, double[] out, int to, int count) {
      if (model != null) {
        PlaneCanvas.readRow(
            samples, model.getOffset(x, y, band), model.getPixelStride(), out, to, count);
      } else {
        System.arraycopy(
            image.getRaster().getSamples(x, y, count, 1, band, new double[count]),
            0,
            out,
            to,
            count);
      }
    }
  }
}
