package org.adaptiveseg.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;

/** An open image file. Opening reads and checks the header; pixels are read on demand. */
public final class ImageFile implements Closeable {
  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(tiff?|btf|tf8|tf2|png|jpe?g|jpe|jfif)");

  public final List<Picture> series;
  private final Closeable resource;

  public ImageFile(List<Picture> series, Closeable resource) {
    this.series = series;
    this.resource = resource;
  }

  public static boolean hasImageName(Path file) {
    return NAME.matcher(file.getFileName().toString()).matches();
  }

  /** The content decides the format, not the name. Of the settings, only 'pages' counts. */
  public static ImageFile open(Path file, Settings settings) throws IOException {
    return open(file, settings, true);
  }

  /** For a mask or seeds, where a palette is never more than a way to show numbers. */
  public static ImageFile openIndices(Path file, Settings settings) throws IOException {
    return open(file, settings, false);
  }

  private static ImageFile open(Path file, Settings settings, boolean expandPalette)
      throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file))
      throw new IOException(file + " is not a file.");
    FileChannel channel = FileChannel.open(file);
    try {
      if (channel.size() < 8)
        throw new IOException("the file is empty or cut short. Copy it again.");
      int magic = Bytes.read(channel, 0, 2).getShort() & 0xffff;
      if (magic == 0x4949 || magic == 0x4d4d) {
        return new ImageFile(
            new TiffSeries(new TiffFile(file, channel), settings, expandPalette).pictures(),
            channel);
      }
      if (magic != 0x8950 && magic != 0xffd8)
        throw new Unsupported("a file that is no TIFF, PNG or JPEG");
      Raster raster = PngRaster.open(file, channel);
      if (raster == null)
        raster = new PhotoRaster(file, magic == 0x8950 ? "png" : "jpeg", expandPalette);
      return new ImageFile(Collections.singletonList(new Picture(raster, new Scale())), channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  /** Whether this product wrote the file as a TIFF. */
  public static boolean isOurs(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      return new TiffFile(file, channel).firstPage().text(Tags.SOFTWARE).startsWith(Product.NAME);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Why ImageJ's own opener gets this file wrong without a word; null if it does not. */
  public static String misreadByImageJ(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      TiffPage page = new TiffFile(file, channel).firstPage();
      if (page.predictor == 3) return "floats with a predictor";
      return OmeXml.isOme(page.text(Tags.DESCRIPTION)) ? "OME-TIFF" : null;
    } catch (IOException notTiff) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
