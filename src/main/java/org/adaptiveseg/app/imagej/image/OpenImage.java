package org.adaptiveseg.app.imagej.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.measure.Calibration;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Samples;

/**
 * The pixels and calibration of an image in a window. ImageJ's own opener gets many files wrong
 * without a word, so while the image is as that opener left it, the file's own reading wins.
 */
public final class OpenImage implements Closeable {
  private static final List<Integer> OWN_OPENERS =
      Arrays.asList(FileInfo.TIFF, FileInfo.IMAGEIO, FileInfo.GIF_OR_JPG);
  private static final int ROWS_COMPARED = 16;

  public final ImagePlus window;
  public final List<String> notes = new ArrayList<>();
  public Raster raster;
  public Scale scale;
  private ImageFile file;

  public OpenImage(ImagePlus window) throws IOException {
    this.window = window;
    raster = new StackRaster(window);
    scale = Calibrations.fromImageJ(window.getCalibration());
    scale.sampleType =
        Samples.typeName(
            window.getBitDepth() == 24 ? 8 : window.getBitDepth(), window.getBitDepth() == 32);
    List<String> labels = new ArrayList<>();
    for (int c = 1; window.getNChannels() > 1 && c <= window.getNChannels(); c++)
      labels.add(Scale.channelName(window.getStack().getSliceLabel(c)));
    scale.nameChannels(labels, raster.layout().channels);
    FileInfo source = window.getOriginalFileInfo();
    if (source == null
        || source.directory == null
        || source.fileName == null
        || !OWN_OPENERS.contains(source.fileFormat)) return;
    try {
      file =
          ImageFile.open(new File(source.directory, source.fileName).toPath(), Settings.DEFAULTS);
      correct(source, file.series.get(0));
    } catch (IOException | UncheckedIOException | InvalidPathException unreadable) {
      // The file cannot be read, so the window's pixels are used.
      close();
    } catch (Refusal e) {
      close();
      throw e;
    }
  }

  private void correct(FileInfo source, Picture truth) {
    Layout right = truth.raster.layout();
    Layout shown = raster.layout();
    boolean sameSize = shown.nx == source.width && shown.ny == source.height;
    boolean flat = window.getNChannels() == 1 && window.getNFrames() == 1;
    boolean otherAxes = flat && !right.toString().equals(shown.toString()) && !isImageJs(source);
    boolean otherValues =
        !window.getCalibration().calibrated()
            && right.toString().equals(shown.toString())
            && !samePixels(truth.raster, raster);
    if (sameSize && (otherAxes || otherValues) && isAsOpened(source)) {
      notes.add(
          "ImageJ's opener has misread its "
              + (otherAxes ? "axes" : "values")
              + ", so the file was read again, as "
              + right
              + (file.series.size() > 1
                  ? ". This is the first of "
                      + file.series.size()
                      + " series; the folder command does them all."
                  : "."));
      raster = truth.raster;
      scale.channelNames.clear();
      scale.channelNames.addAll(truth.scale.channelNames);
    } else if (otherAxes
        && shown.nz > 1
        && shown.planes() == right.planes()
        && right.nz != shown.nz) {
      throw new Refusal(
          source.fileName
              + " is "
              + right
              + ", and ImageJ's opener has misread its axes."
              + " Use Image > Hyperstacks > Stack to Hyperstack, or open it again and leave it unchanged.");
    }
    if (isCalibratedAsOpened(source)) adopt(truth, sameSize);
  }

  private static boolean isImageJs(FileInfo source) {
    return source.description != null && source.description.startsWith("ImageJ=");
  }

  /**
   * Not every plugin marks what it has changed, so the first plane is also compared with a fresh
   * one.
   */
  private boolean isAsOpened(FileInfo source) {
    if (window.changes) return false;
    String path = new File(source.directory, source.fileName).getPath();
    ImagePlus fresh =
        source.fileFormat == FileInfo.TIFF && window.getStackSize() > window.getNChannels()
            ? new Opener().openTiff(path, 1)
            : new Opener().openImage(path);
    return fresh != null
        && fresh.getBitDepth() == window.getBitDepth()
        && Objects.deepEquals(fresh.getStack().getPixels(1), window.getStack().getPixels(1));
  }

  private static boolean samePixels(Raster first, Raster second) {
    Layout layout = first.layout();
    double[][] rows = new double[2][layout.nx];
    for (int i = 0; i < ROWS_COMPARED; i++) {
      Patch row = new Patch(0, (int) ((long) i * layout.ny / ROWS_COMPARED), 0, 0, layout.nx, 1);
      first.read(0, row, rows[0]);
      second.read(0, row, rows[1]);
      for (int x = 0; x < layout.nx; x++) {
        if (Float.compare((float) rows[0][x], (float) rows[1][x]) != 0) return false;
      }
    }
    return true;
  }

  /**
   * Whether the calibration is unchanged since opening. One that the user set or removed is kept.
   */
  private boolean isCalibratedAsOpened(FileInfo source) {
    Calibration now = window.getCalibration();
    if (source.unit == null || source.unit.trim().isEmpty() || !(source.pixelWidth > 0))
      return now.pixelWidth == (source.unit == null ? 1 : source.pixelWidth)
          && now.pixelDepth == 1
          && !Scale.converts(now.getUnit(), "m");
    double factor = Scale.conversion(source.unit, now.getUnit());
    return Scale.converts(source.unit, now.getUnit())
        && isClose(now.pixelWidth, source.pixelWidth * factor)
        && (isClose(now.pixelDepth, source.pixelDepth)
            || isClose(now.pixelDepth, source.pixelDepth * factor));
  }

  private void adopt(Picture truth, boolean sameSize) {
    double[] own = scale.voxelInOneUnit();
    double[] right = truth.scale.voxelInOneUnit();
    boolean agrees =
        Scale.converts(scale.units[0], truth.scale.units[0])
            && Scale.conversion(scale.units[0], truth.scale.units[0]) == 1;
    for (int axis = 0; axis < (raster.layout().nz > 1 ? 3 : 2); axis++)
      agrees &= isClose(own[axis], right[axis]);
    if (raster.layout().toString().equals(truth.raster.layout().toString()))
      scale.warnings.addAll(truth.scale.warnings);
    if (agrees) return;
    if (!sameSize) {
      // The window may have been cropped or rescaled, so only warn.
      scale.warnings.add(
          "The window's scale is not its file's, whose pixels are "
              + Text.rounded(right[0])
              + " "
              + truth.scale.units[0]
              + " wide. Set it in Image > Properties.");
      return;
    }
    scale.calibrate(right[0], right[1], right[2], truth.scale.units[0]);
    scale.frameInterval = truth.scale.frameInterval;
    scale.timeUnit = truth.scale.timeUnit;
    notes.add(
        "The window's scale is not the file's, so sizes use the file's: "
            + Text.rounded(right[0])
            + " x "
            + Text.rounded(right[1])
            + (raster.layout().nz > 1 ? " x " + Text.rounded(right[2]) : "")
            + " "
            + scale.units[0]
            + ". A scale that you set in Image > Properties wins.");
  }

  private static boolean isClose(double first, double second) {
    return Math.abs(first - second) <= 1e-6 * Math.abs(second);
  }

  @Override
  public void close() throws IOException {
    if (file != null) file.close();
  }
}
