package org.adaptiveseg.io.bioformats;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.common.Palette;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;

/** The series of a file that Bio-Formats reads. It has one position, so threads take turns. */
public final class BioFormatsFile implements Closeable {
  private static final String READER = "loci.formats.ImageReader";

  /** A plane of more pixels is read in bands of about this many. */
  private static final int BAND_PIXELS = 1 << 22;

  /** The names that Bio-Formats itself gives to the pictures that a scanner marks as such. */
  private static final List<String> NO_SPECIMEN = Arrays.asList("label image", "macro image");

  /** The formats of pictures, whose resolution is mostly a setting for print. */
  private static final Pattern FOR_PRINT =
      Pattern.compile(
          "Windows Bitmap|.*PNG|.*JPEG.*|JPX|PCX|PICT|Graphics Interchange Format|Truevision Targa"
              + "|Adobe Photoshop.*|Encapsulated PostScript|Tagged Image File Format");

  public final List<Picture> pictures = new ArrayList<>();

  /** The files that it is spread over. */
  public final List<Path> files = new ArrayList<>();

  private final Reflected reader;
  private final Reflected metadata;
  private final int level;
  private final boolean expandPalette;
  private final Cache<ByteBuffer> bands = new Cache<>(2);

  /** Level 0 is the finest. */
  public BioFormatsFile(Path file, int level, boolean expandPalette) throws IOException {
    this.expandPalette = expandPalette;
    this.level = level;
    // It would print every step.
    Reflected.type("loci.common.DebugTools").call("setRootLevel", "ERROR");
    metadata = Reflected.type("loci.formats.MetadataTools").call("createOMEXMLMetadata");
    reader =
        Reflected.type("loci.formats.ChannelSeparator")
            .create(Reflected.type(READER).create().object);
    try {
      reader.call("setMetadataStore", metadata.object);
      reader.call("setFlattenedResolutions", false);
      reader.call("setId", file.toAbsolutePath().toString());
      for (String used : (String[]) reader.call("getUsedFiles").object) files.add(Paths.get(used));
      addAll();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  public static boolean isAvailable() {
    return Reflected.exists(READER);
  }

  /** Leaves out labels and thumbnails. The other series keep their numbers. */
  private void addAll() throws IOException {
    List<String> leftOut = new ArrayList<>();
    for (int series = 0; series < reader.whole("getSeriesCount"); series++) {
      reader.call("setSeries", series);
      if (series > 0
          && (reader.is("isThumbnailSeries")
              || NO_SPECIMEN.contains(metadata.text("getImageName", series)))) {
        leftOut.add(String.valueOf(series + 1));
      } else {
        addSeries(series);
        pictures.get(pictures.size() - 1).number = series + 1;
      }
    }
    if (!leftOut.isEmpty())
      pictures
          .get(0)
          .scale
          .notes
          .add(
              "The file marks series "
                  + String.join(", ", leftOut)
                  + " as a label or a thumbnail, so it was left out.");
  }

  private void addSeries(int series) throws IOException {
    int levels = reader.whole("getResolutionCount");
    if (level >= levels) {
      pictures.add(
          Picture.failed(
              new IOException(
                  "'level' is "
                      + level
                      + ", but this series has the levels 0 to "
                      + (levels - 1)
                      + ".")));
      return;
    }
    int finestWidth = reader.whole("getSizeX");
    reader.call("setResolution", level);
    StoredValues values = new StoredValues(reader);
    Series stored = new Series(series, values.isSignedNrrd());
    Scale scale = scale(series, stored);
    Palette palette = expandPalette ? values.palette() : null;
    if (palette != null) scale.channelNames.clear();
    Picture picture =
        new Picture(
                palette == null ? values.rescaled(stored, scale) : palette.expand(stored), scale)
            .reducedFrom(finestWidth);
    boolean isFolded = false;
    for (String axis : Arrays.asList("Z", "C", "T"))
      isFolded |= reader.call("getModulo" + axis).whole("length") > 1;
    if (isFolded)
      picture.scale.warnings.add(
          "It has a further axis, such as a tile, a lifetime or an angle, which Bio-Formats folds into its slices, channels or frames.");
    pictures.add(picture);
  }

  private Scale scale(int series, Series raster) throws IOException {
    Scale scale = new Scale();
    double[] sizes = new double[3];
    for (int axis = 0; axis < 3; axis++)
      sizes[axis] =
          inUnit(metadata.call("getPixelsPhysicalSize" + "XYZ".charAt(axis), series), "MICROMETER");
    boolean isForPrint =
        sizes[0] >= Scale.FINEST_PRINT
            && FOR_PRINT.matcher(reader.text("getFormat")).matches()
            && reader.text("getMetadataValue", "ImageJ").isEmpty();
    if (!isForPrint) scale.calibrate(sizes[0], sizes[1], sizes[2], Scale.MICROMETRE);
    double interval = inUnit(metadata.call("getPixelsTimeIncrement", series), "SECOND");
    if (!Scale.isSize(interval) && raster.layout.frames > 1) interval = meanInterval(series);
    scale.frameInterval = Scale.isSize(interval) ? interval : 0;
    scale.sampleType = Samples.typeName(raster.bits, raster.format == Samples.FLOAT);
    List<String> names = new ArrayList<>();
    for (int c = 0; c < metadata.whole("getChannelCount", series); c++)
      names.add(metadata.text("getChannelName", series, c));
    scale.nameChannels(names, raster.layout.channels);
    return scale;
  }

  /** Most instruments give each plane's time, and no interval. NaN if they give neither. */
  private double meanInterval(int series) throws IOException {
    TreeMap<Integer, Double> times = new TreeMap<>();
    for (int plane = 0; plane < metadata.whole("getPlaneCount", series); plane++) {
      Reflected frame = metadata.call("getPlaneTheT", series, plane);
      double time = inUnit(metadata.call("getPlaneDeltaT", series, plane), "SECOND");
      if (frame.object != null && !Double.isNaN(time))
        times.merge(frame.whole("getValue"), time, Math::min);
    }
    return times.size() < 2
        ? Double.NaN
        : (times.lastEntry().getValue() - times.firstEntry().getValue())
            / (times.lastKey() - times.firstKey());
  }

  /** NaN if the quantity is absent, or does not convert. */
  private static double inUnit(Reflected quantity, String unit) throws IOException {
    Object value =
        quantity.object == null
            ? null
            : quantity.call("value", Reflected.type("ome.units.UNITS").field(unit).object).object;
    return value == null ? Double.NaN : ((Number) value).doubleValue();
  }

  /** The series that the reader is at when this is made. */
  private final class Series implements Raster {
    final Layout layout;
    final int bits;
    final int format;
    private final int series;
    private final ByteOrder order;
    private final int rows;

    Series(int series, boolean isSigned) throws IOException {
      this.series = series;
      layout =
          new Layout(
              reader.whole("getSizeX"),
              reader.whole("getSizeY"),
              reader.whole("getSizeC"),
              reader.whole("getSizeZ"),
              reader.whole("getSizeT"));
      Reflected tools = Reflected.type("loci.formats.FormatTools");
      int type = reader.whole("getPixelType");
      bits = 8 * tools.whole("getBytesPerPixel", type);
      format =
          tools.is("isFloatingPoint", type)
              ? Samples.FLOAT
              : isSigned || tools.is("isSigned", type) ? Samples.SIGNED : Samples.UNSIGNED;
      order = reader.is("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      rows = Math.max(1, BAND_PIXELS / Math.max(1, layout.nx));
    }

    @Override
    public Layout layout() {
      return layout;
    }

    @Override
    public boolean isFinite() {
      return format != Samples.FLOAT;
    }

    @Override
    public void read(int channel, Patch patch, double[] out) {
      Samples samples = new Samples(bits, format, 1);
      ByteBuffer band = null;
      for (int y = patch.y; y < patch.y + patch.height; y++) {
        if (band == null || y % rows == 0) band = band(channel, patch, y / rows * rows);
        samples.read(
            band,
            0,
            (long) (y % rows) * layout.nx + patch.x,
            out,
            (y - patch.y) * patch.width,
            patch.width);
      }
    }

    private ByteBuffer band(int channel, Patch patch, int top) {
      int height = Math.min(rows, layout.ny - top);
      long key =
          ((long) series * Scene.MOST_PLANES + layout.plane(channel, patch.z, patch.frame))
                  * Scene.LONGEST_SIDE
              + top;
      return bands.get(
          key,
          (long) height * layout.nx * bits / 8,
          () -> {
            synchronized (reader) {
              try {
                reader.call("setSeries", series);
                reader.call("setResolution", level);
                int plane = reader.whole("getIndex", patch.z, channel, patch.frame);
                return ByteBuffer.wrap(
                        (byte[]) reader.call("openBytes", plane, 0, top, layout.nx, height).object)
                    .order(order);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            }
          });
    }
  }

  @Override
  public void close() throws IOException {
    reader.call("close");
  }
}
