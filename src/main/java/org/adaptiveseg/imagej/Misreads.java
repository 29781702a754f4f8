package org.adaptiveseg.imagej;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.Picture;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;

/** Refuses an open image that ImageJ's own opener got wrong without saying so. */
final class Misreads {
  private Misreads() {}

  static void check(ImagePlus image) {
    FileInfo source = image.getOriginalFileInfo();
    if (source == null
        || source.fileFormat != FileInfo.TIFF
        || source.directory == null
        || source.fileName == null) return;
    File file = new File(source.directory, source.fileName);
    String kind = file.isFile() ? ImageFile.misreadByImageJ(file.toPath()) : null;
    String lost = kind == null ? null : difference(image, file.toPath());
    if (lost != null) {
      throw new Refusal(
          file.getName()
              + " is "
              + kind
              + ", and ImageJ's opener has misread its "
              + lost
              + ". Open it with Bio-Formats, or segment the file with the folder command.");
    }
  }

  /** Null if the image is right, or has been put right or changed by hand. */
  private static String difference(ImagePlus image, Path file) {
    try (ImageFile opened = ImageFile.open(file, Settings.DEFAULTS)) {
      Picture truth = opened.series.get(0);
      Raster seen = new StackRaster(image);
      Layout right = truth.raster.layout();
      Layout shown = seen.layout();
      if (right.nx != shown.nx || right.ny != shown.ny) return null;
      boolean flat = shown.nz > 1 && shown.frames == 1 && image.getNChannels() == 1;
      if (flat
          && right.nz != shown.nz
          && (right.planes() == shown.planes() || opened.series.size() > 1)) return "axes";
      if (!image.getCalibration().scaled() && truth.scale.voxel[0] != 1) return "pixel size";
      return image.changes
              || image.getBitDepth() != 32
              || Arrays.equals(firstRow(truth.raster), firstRow(seen))
          ? null
          : "pixel values";
    } catch (IOException | UncheckedIOException unreadable) {
      return null;
    }
  }

  private static double[] firstRow(Raster raster) {
    double[] row = new double[raster.layout().nx];
    raster.read(0, new Patch(0, 0, 0, 0, row.length, 1), row);
    return Arrays.stream(row).map(value -> (float) value).toArray();
  }
}
