package org.adaptiveseg.learn.network;

import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;

/**
 * Averages an image's pixels into a rectangle of bins. A bin may cover parts of pixels, and bins
 * that are smaller than a pixel are interpolated.
 */
public final class Bins {
  /** The least and the greatest side of a bin, in pixels. */
  public static final double NARROWEST = 0.25;

  public static final double WIDEST = 64;

  /** A side is a multiple of this, so a network's tiles begin at whole pixels. */
  private static final double STEP = 1 / 32.0;

  /** The pixels that count for any of the bins. */
  public final Box box;

  private final double binning;
  private final Patch bins;
  private final Axis columns;
  private final Axis rows;
  private final float[] reduced;

  /** The patch is counted in bins. Those beyond the image get nothing. */
  public Bins(Layout image, double binning, Patch bins) {
    this.binning = binning;
    this.bins = bins;
    columns = new Axis(binning, bins.x, bins.width, image.nx);
    rows = new Axis(binning, bins.y, bins.height, image.ny);
    box = new Box(columns.firsts[0], rows.firsts[0], bins.z, columns.length, rows.length, 1);
    reduced = new float[bins.width];
  }

  /** The nearest side that a bin can have. */
  public static double allowed(double binning) {
    return Math.max(NARROWEST, Math.min(WIDEST, STEP * Math.rint(binning / STEP)));
  }

  /** The number of bins that cover {@code pixels} pixels. */
  public static int count(int pixels, double binning) {
    return (int) Math.ceil(pixels / binning);
  }

  /** The bins that cover a box in one plane. */
  public static Patch covering(Box box, int frame, double binning) {
    int x = (int) (box.x / binning);
    int y = (int) (box.y / binning);
    return new Patch(
        x, y, box.z, frame, count(box.x + box.nx, binning) - x, count(box.y + box.ny, binning) - y);
  }

  /** Adds row {@code y} of the {@link #box}, in the image's coordinates, to the bins' means. */
  public void addRow(float[] row, int y, float[] means) {
    for (int x = 0; x < reduced.length; x++) {
      float[] shares = columns.shares[x];
      int first = columns.firsts[x] - box.x;
      float sum = 0;
      for (int i = 0; i < shares.length; i++) sum += shares[i] * row[first + i];
      reduced[x] = sum;
    }
    int end = Math.min(bins.height, count(y + 2, binning) - bins.y);
    for (int j = Math.max(0, (int) ((y - 1) / binning) - bins.y); j < end; j++) {
      int place = y - rows.firsts[j];
      if (place < 0 || place >= rows.shares[j].length) continue;
      float share = rows.shares[j][place];
      for (int x = 0; x < reduced.length; x++) means[j * bins.width + x] += share * reduced[x];
    }
  }

  /** The image's column at the middle of a column of the bins. */
  public int middleX(int column) {
    return Math.min(box.x + box.nx - 1, (int) ((bins.x + column + 0.5) * binning));
  }

  /** The same for a row. */
  public int middleY(int row) {
    return Math.min(box.y + box.ny - 1, (int) ((bins.y + row + 0.5) * binning));
  }

  /** For each bin along one axis, its first pixel and the share of each of its pixels. */
  private static final class Axis {
    final int[] firsts;
    final float[][] shares;
    int length;

    Axis(double binning, int firstBin, int count, int pixels) {
      firsts = new int[count];
      shares = new float[count][0];
      double half = Math.max(1, binning) / 2;
      for (int bin = 0; bin < count && (firstBin + bin) * binning < pixels; bin++) {
        double middle = (firstBin + bin + 0.5) * binning;
        double from = Math.max(0, middle - half);
        double to = Math.min(pixels, middle + half);
        firsts[bin] = (int) from;
        shares[bin] = new float[(int) Math.ceil(to) - firsts[bin]];
        for (int i = 0, pixel = firsts[bin]; i < shares[bin].length; i++, pixel++)
          shares[bin][i] =
              (float) ((Math.min(to, pixel + 1) - Math.max(from, pixel)) / (to - from));
        length = firsts[bin] + shares[bin].length - firsts[0];
      }
    }
  }
}
