package org.adaptiveseg.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Libraries;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.maker.TiffSeries;
import org.adaptiveseg.io.photo.PhotoRaster;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffFile;
import org.adaptiveseg.io.tiff.TiffSet;
import org.adaptiveseg.io.zarr.OmeZarr;
import org.adaptiveseg.io.zarr.Stores;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scale;

/** An open image file. Opening reads and checks the header; pixels are read on demand. */
public final class ImageFile implements Closeable {
  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(tiff?|btf|tf8|tf2|lsm|stk|qptiff|png|jpe?g|jpe|jfif)");
  private static final Pattern FOREIGN_NAME =
      Pattern.compile(
          "(?is).*\\.(czi|lif|nd2|oib|oif|oir|vsi|ims|dv|zvi|ics|dm3|dm4|mrc|dcm|nii|svs|ndpi|scn|bmp|gif|pgm)");

  public final List<Picture> series;

  /** The files that the pixels come from. */
  public final List<Path> sources;

  private final Closeable resource;

  public ImageFile(List<Picture> series, List<Path> sources, Closeable resource) {
    this.series = series;
    this.sources = sources;
    this.resource = resource;
  }

  public static boolean hasImageName(Path file) {
    return NAME.matcher(file.getFileName().toString()).matches() || Stores.isStore(file);
  }

  /** Whether a path holds images, rather than being one. */
  public static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !Stores.isStore(path);
  }

  /** Whether the name is that of a format which only Fiji opens. */
  public static boolean hasForeignName(Path file) {
    return FOREIGN_NAME.matcher(file.getFileName().toString()).matches();
  }

  /**
   * The content decides the format, not the name. Of the settings, only those for reading count.
   */
  public static ImageFile open(Path file, Settings settings) throws IOException {
    return openAmong(file, settings, other -> false);
  }

  /** An image that is spread over several files of a batch is a series of only one of them. */
  public static ImageFile openAmong(Path file, Settings settings, Predicate<Path> inBatch)
      throws IOException {
    if (settings.get(Keys.LEVEL) > 0 && Files.isRegularFile(file))
      throw new IOException("'level' is for OME-Zarr stores, and this is a file. Leave it out.");
    return read(file, settings, true, inBatch).withSteps(settings);
  }

  /** For a mask or seeds, where a palette is never more than a way to show numbers. */
  public static ImageFile openIndices(Path file, Settings settings) throws IOException {
    return read(file, settings, false, other -> false);
  }

  /** Applies 'z-step', or says where a step had to be assumed. */
  public ImageFile withSteps(Settings settings) {
    for (Picture picture : series) {
      Scale scale = picture.scale;
      if (settings.has(Keys.Z_STEP)) {
        scale.voxel[2] = settings.get(Keys.Z_STEP);
        scale.units[2] = scale.units[0];
      } else if (scale.stepAssumed && scale.isCalibrated() && picture.raster.layout().nz > 1) {
        scale.warnOfUnknownStep(2, "Give it with 'z-step', or in ImageJ under Image > Properties.");
      }
    }
    return this;
  }

  static ImageFile read(
      Path file, Settings settings, boolean expandPalette, Predicate<Path> inBatch)
      throws IOException {
    if (Stores.isStore(file)) {
      Libraries.requireForZarr();
      OmeZarr store = new OmeZarr(file, settings.get(Keys.LEVEL));
      return new ImageFile(store.pictures, Collections.singletonList(file), store);
    }
    if (Files.exists(file) && !Files.isRegularFile(file))
      throw new IOException(file + " is not a file.");
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() < 8)
        throw new IOException("the file is empty or cut short. Copy it again.");
      int magic = Bytes.read(channel, 0, 2).getShort() & 0xffff;
      if (magic == 0x4949 || magic == 0x4d4d) return tiff(file, settings, expandPalette, inBatch);
      if (magic != 0x8950 && magic != 0xffd8)
        throw new Unsupported("a file that is no TIFF, PNG or JPEG");
      PhotoRaster photo = new PhotoRaster(file, magic == 0x8950 ? "png" : "jpeg", expandPalette);
      Picture picture = new Picture(photo, new Scale());
      picture.scale.sampleType = Samples.typeName(photo.bits(), false);
      return new ImageFile(
          Collections.singletonList(picture), Collections.singletonList(file), () -> {});
    }
  }

  private static ImageFile tiff(
      Path file, Settings settings, boolean expandPalette, Predicate<Path> inBatch)
      throws IOException {
    TiffSet files = new TiffSet(file);
    try {
      List<Picture> series = new TiffSeries(files, settings, expandPalette).pictures(inBatch);
      if (series.isEmpty() && !inBatch.test(file))
        throw new Unsupported("an OME-TIFF that holds none of the images it describes");
      return new ImageFile(series, files.files(), files);
    } catch (IOException | RuntimeException e) {
      files.close();
      throw e;
    }
  }

  /** Whether this product wrote it, as a TIFF or as a store. */
  public static boolean isOurs(Path file) {
    if (Files.isDirectory(file)) return Stores.isOurs(file);
    try (FileChannel channel = FileChannel.open(file)) {
      return new TiffFile(file, channel).firstPage().text(Tags.SOFTWARE).startsWith(Product.NAME);
    } catch (IOException unreadable) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    resource.close();
  }
}
