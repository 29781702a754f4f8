package org.adaptiveseg.core.raster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.adaptiveseg.core.base.Text;

/**
 * An image's calibration, as ImageJ keeps it, and what is known of its channels. Readers fill it
 * in; results take it over.
 */
public final class Scale {
  public static final String MICROMETRE = "\u00b5m";

  /**
   * In micrometres, a pixel at 1200 dpi. A bare resolution that is coarser is a setting for print,
   * not a microscope's pixel size.
   */
  public static final double FINEST_PRINT = 25400 / 1200.0;

  private static final Pattern METRE = Pattern.compile("met(er|re)s?$");

  /** The voxel's size along x, y and z. */
  public final double[] voxel = {1, 1, 1};

  /** The origin along x, y and z, in pixels. */
  public final double[] origin = {0, 0, 0};

  /** Along x, y and z: -1 where positions fall from pixel to pixel, else 1. */
  public final int[] direction = {1, 1, 1};

  /** The unit of each axis. */
  public final String[] units = {"pixel", "pixel", "pixel"};

  /** 0 if unknown. */
  public double frameInterval;

  public String timeUnit = "sec";

  /** What had to be assumed, in words for the user. */
  public final List<String> warnings = new ArrayList<>();

  /** What was left out of the file, in words for the user. */
  public final List<String> notes = new ArrayList<>();

  /** Whether the z step is only the pixel width, for want of any other. */
  public boolean stepAssumed;

  /** How the values are stored, such as "16-bit"; empty if unknown. */
  public String sampleType = "";

  /** One for each channel, or none. */
  public final List<String> channelNames = new ArrayList<>();

  /** Null unless the image is from a store. */
  public StoreAxes storeAxes;

  /** Whether the file asks viewers to turn or mirror it. Its pixels are read as they are stored. */
  public boolean isTurned;

  /** Does nothing unless the width is positive. A height or a step that is not takes the width. */
  public void calibrate(double width, double height, double step, String unit) {
    if (!isSize(width)) return;
    voxel[0] = width;
    voxel[1] = isSize(height) ? height : width;
    voxel[2] = isSize(step) ? step : width;
    stepAssumed = !isSize(step);
    Arrays.fill(units, unit);
  }

  /** The same for sizes in metres, which are put in micrometres or, if small, in nanometres. */
  public void calibrateInMetres(double width, double height, double step) {
    double factor = width < 5e-8 ? 1e9 : 1e6;
    calibrate(width * factor, height * factor, step * factor, factor == 1e9 ? "nm" : MICROMETRE);
  }

  public static boolean isSize(double value) {
    return value > 0 && Double.isFinite(value);
  }

  /** Whether an image of this size is a series whose frames have times. */
  public boolean hasTime(Layout layout) {
    return layout.frames > 1 && frameInterval > 0;
  }

  public boolean isCalibrated() {
    return voxel[0] != 1 || !Text.lower(units[0]).startsWith("pixel");
  }

  /**
   * The channel name in an ImageJ slice label; empty for Bio-Formats' position labels, such as
   * "c:1".
   */
  public static String channelName(String label) {
    return label == null || label.matches("(?s)[czt]:\\d+.*")
        ? ""
        : label.replaceFirst("(?s)[\\r\\n].*", "").trim();
  }

  /** Takes the names only if each channel has one. */
  public void nameChannels(List<String> names, int channels) {
    channelNames.clear();
    if (names.size() == channels && names.stream().noneMatch(name -> name.trim().isEmpty()))
      channelNames.addAll(names);
  }

  /** Says that the step along an axis was not given, or not in a unit that converts to x's. */
  public void warnOfUnknownStep(int axis, String cure) {
    warnings.add(
        "The "
            + "xyz".charAt(axis)
            + " step is not known, so sizes assume "
            + Text.rounded(voxelInOneUnit()[axis])
            + " "
            + units[0]
            + ". "
            + cure);
  }

  public static boolean converts(String from, String to) {
    return from.equals(to) || !Double.isNaN(metres(from) / metres(to));
  }

  /** The voxel's size, with all three edges in the unit of x. */
  public double[] voxelInOneUnit() {
    double[] size = new double[3];
    for (int axis = 0; axis < 3; axis++)
      size[axis] = voxel[axis] * conversion(units[axis], units[0]);
    return size;
  }

  /** How many of the second unit make one of the first; 1 if either is not a known length. */
  public static double conversion(String from, String to) {
    if (from.equals(to)) return 1;
    double ratio = metres(from) / metres(to);
    return Double.isNaN(ratio) ? 1 : ratio;
  }

  private static double metres(String unit) {
    String plain = Text.lower(unit).replace('\u00b5', 'u').replace('\u03bc', 'u');
    switch (METRE.matcher(plain).replaceFirst("m")) {
      case "m":
        return 1;
      case "inch":
        return 0.0254;
      case "cm":
      case "centim":
        return 1e-2;
      case "mm":
      case "millim":
        return 1e-3;
      case "um":
      case "microm":
      case "micron":
      case "microns":
        return 1e-6;
      case "nm":
      case "nanom":
        return 1e-9;
      case "\u00e5":
      case "angstrom":
        return 1e-10;
      case "pm":
      case "picom":
        return 1e-12;
      default:
        return Double.NaN;
    }
  }
}
