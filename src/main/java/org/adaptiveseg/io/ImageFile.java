package org.adaptiveseg.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.bioformats.BioFormatsFile;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.maker.TiffSeries;
import org.adaptiveseg.io.photo.Exif;
import org.adaptiveseg.io.photo.PhotoRaster;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffFile;
import org.adaptiveseg.io.tiff.TiffSet;
import org.adaptiveseg.io.zarr.OmeZarr;
import org.adaptiveseg.io.zarr.Stores;

/** An open image file. Opening reads and checks the header; pixels are read on demand. */
public final class ImageFile implements Closeable {
  private static final Pattern NAME =
      Pattern.compile("(?is).*\\.(tiff?|btf|tf8|tf2|lsm|stk|qptiff|svs|png|jpe?g|jpe|jfif)");
  private static final Pattern FOREIGN_NAME =
      Pattern.compile(
          "(?is).*\\.(czi|lif|lof|nd2|oib|oif|oir|vsi|ims|dv|r3d|zvi|ics|dm3|dm4|mrc|mrcs|rec|st|map|dcm|dicom|nii|nii\\.gz|nrrd|nhdr"
              + "|h5|hdf5?|emd|ser|ndpi|scn|mrxs|bif|jp2|bmp|gif|pgm|webp)");

  /** Why a file of NumPy is not read, and what to do. */
  public static final String NUMPY =
      "a NumPy file is never loaded, as Cellpose's is a pickle, which can run code. Save the masks as PNG or TIFF.";

  private static final int DICOM_PREAMBLE = 128;

  private static final Picture RELEASED =
      Picture.failed(new IllegalStateException("The series was released."));

  public final List<Picture> series;

  /** The files that the pixels come from. */
  public final List<Path> sources;

  private final Closeable resource;

  public ImageFile(List<Picture> series, List<Path> sources, Closeable resource) {
    this.series = series;
    this.sources = sources;
    this.resource = resource;
  }

  /** Frees the caches of a series that will not be read again, so that a plate's do not add up. */
  public void release(int index) throws IOException {
    if (series.size() > 1) series.set(index, RELEASED).resource.close();
  }

  public static boolean hasImageName(Path file) {
    return NAME.matcher(file.getFileName().toString()).matches() || Stores.isStore(file);
  }

  /** Whether a path holds images, rather than being one. */
  public static boolean isFolder(Path path) {
    return Files.isDirectory(path) && !Stores.isStore(path);
  }

  /** Whether the name is that of a format which only Bio-Formats or Fiji opens. */
  public static boolean hasForeignName(Path file) {
    return FOREIGN_NAME.matcher(file.getFileName().toString()).matches();
  }

  /**
   * The content decides the format, not the name. Of the settings, only those for reading count.
   */
  public static ImageFile open(Path file, Settings settings) throws IOException {
    return openAmong(file, settings, other -> false);
  }

  /**
   * Like {@link #open}, but an image that spans several files of a batch is listed for only one of
   * them.
   */
  public static ImageFile openAmong(Path file, Settings settings, Predicate<Path> inBatch)
      throws IOException {

    return read(file, settings, true, inBatch).withSteps(settings);
  }

  /** One series of a store, by its group. */
  public static ImageFile openGroup(Path store, String group, Settings settings)
      throws IOException {
    OmeZarr opened = new OmeZarr(store, settings.get(Keys.LEVEL), group);
    return new ImageFile(opened.pictures, Collections.singletonList(store), opened)
        .withSteps(settings);
  }

  /** For a mask or seeds, where a palette is never more than a way to show numbers. */
  public static ImageFile openIndices(Path file, Settings settings) throws IOException {
    return read(
        file,
        Stores.isStore(file) ? settings : settings.without(Keys.LEVEL),
        false,
        other -> false);
  }

  /** Applies 'z-step', or says where a step had to be assumed. */
  public ImageFile withSteps(Settings settings) {
    for (Picture picture : series) {
      Scale scale = picture.scale;
      if (settings.has(Keys.Z_STEP)) {
        scale.voxel[2] = settings.get(Keys.Z_STEP);
        scale.units[2] = scale.units[0];
      } else if (!picture.hasFailed
          && scale.stepAssumed
          && scale.isCalibrated()
          && picture.raster.layout().nz > 1) {
        scale.warnOfUnknownStep(2, "Give it with 'z-step', or in ImageJ under Image > Properties.");
      }
    }
    return this;
  }

  /** What our readers refuse or would have to guess at goes to Bio-Formats, if that is there. */
  static ImageFile read(Path file, Settings settings, boolean asPicture, Predicate<Path> inBatch)
      throws IOException {
    if (Stores.isStore(file)) {
      OmeZarr store = new OmeZarr(file, settings.get(Keys.LEVEL));
      return new ImageFile(store.pictures, Collections.singletonList(file), store);
    }
    ImageFile own;
    try {
      own = readFile(file, settings, asPicture, inBatch);
    } catch (Unsupported e) {
      if (!BioFormatsFile.isAvailable()) throw e;
      return byBioFormats(file, settings, asPicture, inBatch);
    }
    if (!BioFormatsFile.isAvailable() || own.series.stream().noneMatch(picture -> picture.isGuess))
      return own;
    try {
      ImageFile better = byBioFormats(file, settings, asPicture, inBatch);
      // Bio-Formats silently guesses the axes of plain TIFFs too, so prefer it only if it found
      // metadata.
      boolean knowsMore =
          better.series.stream()
              .anyMatch(
                  picture -> picture.scale.isCalibrated() || !picture.scale.channelNames.isEmpty());
      (knowsMore ? own : better).close();
      return knowsMore ? better : own;
    } catch (IOException noBetter) {
      return own;
    }
  }

  private static ImageFile byBioFormats(
      Path file, Settings settings, boolean asPicture, Predicate<Path> inBatch) throws IOException {
    BioFormatsFile opened = new BioFormatsFile(file, settings.get(Keys.LEVEL), asPicture);
    Path own = file.toAbsolutePath();
    // An image that is spread over several files is left to the first of them.
    boolean follows =
        opened.files.stream()
            .anyMatch(
                other ->
                    other.getParent().equals(own.getParent())
                        && other.compareTo(own) < 0
                        && inBatch.test(other));
    return new ImageFile(
        follows ? Collections.emptyList() : opened.pictures,
        opened.files.stream().filter(Files::isRegularFile).collect(Collectors.toList()),
        opened);
  }

  private static ImageFile readFile(
      Path file, Settings settings, boolean asPicture, Predicate<Path> inBatch) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file))
      throw new IOException(file + " is not a file.");
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() < 8)
        throw new IOException("the file is empty or cut short. Copy it again.");
      // Its preamble may hold anything, such as the header of the TIFF that it was made from.
      if (channel.size() >= DICOM_PREAMBLE + 4
          && Arrays.equals(
              Bytes.array(channel, DICOM_PREAMBLE, 4), "DICM".getBytes(StandardCharsets.US_ASCII)))
        throw new Unsupported("a DICOM file");
      int magic = Bytes.read(channel, 0, 2).getShort() & 0xffff;
      if (magic == 0x4949 || magic == 0x4d4d) return tiff(file, settings, asPicture, inBatch);
      if (magic == 0x934e) throw new IOException(NUMPY);
      if (magic != 0x8950 && magic != 0xffd8)
        throw new Unsupported("a file that is no TIFF, PNG or JPEG");
      if (settings.get(Keys.LEVEL) > 0)
        throw new IOException(
            "'level' is for pyramids, and this file has one level. Leave it out.");
      PhotoRaster photo = new PhotoRaster(file, magic == 0x8950 ? "png" : "jpeg", asPicture);
      Picture picture = new Picture(photo, new Scale());
      picture.scale.sampleType = Samples.typeName(photo.bits(), false);
      picture.scale.isTurned = Exif.isTurned(channel, magic == 0x8950);
      picture.isLossy = magic == 0xffd8;
      return new ImageFile(
          Collections.singletonList(picture), Collections.singletonList(file), () -> {});
    }
  }

  /** Whether a file is one that ImageJ would take for a TIFF. */
  public static boolean isTiff(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      int magic = Bytes.read(channel, 0, 2).getShort() & 0xffff;
      return magic == 0x4949 || magic == 0x4d4d;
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
      for (Picture picture : series)
        picture.scale.isTurned = files.pages(file).get(0).number(Exif.ORIENTATION, 1) > 1;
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
