package org.adaptiveseg.io.imagej2;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scale;

/** An image's name and axes, as ImageJ2 describes them, and what they mean to us. Immutable. */
public final class ImageSpace {
  /** Null for a bare image. */
  public final String name;

  private final List<SpaceAxis> axes;

  public ImageSpace(String name, List<SpaceAxis> axes) {
    this.name = name;
    this.axes = axes;
  }

  /** For an image that says nothing about itself. */
  public static ImageSpace bare(String letters) {
    List<SpaceAxis> axes = new ArrayList<>();
    for (char letter : letters.toCharArray()) axes.add(SpaceAxis.uncalibrated(letter));
    return new ImageSpace(null, axes);
  }

  /** Whether each axis is of a known type, and no two are of one. */
  public boolean isKnown() {
    return axes.stream().filter(SpaceAxis::isKnown).map(SpaceAxis::letter).distinct().count()
        == axes.size();
  }

  /** A letter per dimension, such as XYCZ. */
  public String letters() {
    if (!isKnown()) {
      throw new Refusal(
          "The image's axes are "
              + Text.quote(axes.stream().map(axis -> axis.type).collect(Collectors.joining(", ")))
              + ", but only one each of X, Y, Z, Channel and Time is understood. Give 'axes' with a letter per dimension, such as XYZ or XYCT.");
    }
    return axes.stream().map(axis -> String.valueOf(axis.letter())).collect(Collectors.joining());
  }

  /** With the types that the user gave, one per dimension. */
  public ImageSpace as(String letters) {
    List<SpaceAxis> renamed = new ArrayList<>();
    for (int d = 0; d < axes.size(); d++) renamed.add(axes.get(d).as(letters.charAt(d)));
    return new ImageSpace(name, renamed);
  }

  /** With the voxel size that the user gave. */
  public ImageSpace resized(double[] voxel, String unit) {
    List<SpaceAxis> resized = new ArrayList<>();
    for (SpaceAxis axis : axes) {
      int along = "XYZ".indexOf(axis.letter());
      resized.add(along < 0 ? axis : axis.resized(voxel[along], unit));
    }
    return new ImageSpace(name, resized);
  }

  /** An uncalibrated one if the image lacks it. */
  public SpaceAxis axis(char letter) {
    return axes.stream()
        .filter(axis -> axis.letter() == letter)
        .findFirst()
        .orElse(SpaceAxis.uncalibrated(letter));
  }

  /** The size of the z step in a unit; the fallback if it is not known in that unit. */
  public double depthIn(String unit, double fallback) {
    SpaceAxis z = axis('Z');
    return z.isCalibrated() && z.unit != null && Scale.converts(z.unit, unit)
        ? Math.abs(z.step) * Scale.conversion(z.unit, unit)
        : fallback;
  }

  /** The calibration, with a warning for whatever had to be assumed about an image of this size. */
  public Scale scale(Layout layout) {
    Scale scale = new Scale();
    int[] sizes = {layout.nx, layout.ny, layout.nz};
    SpaceAxis across = axis('X');
    String unit = across.unit != null ? across.unit : across.isCalibrated() ? "unit" : "pixel";
    for (int d = 0; d < 3; d++) {
      SpaceAxis axis = axis("XYZ".charAt(d));
      double step = axis.hasStep() ? axis.step : 1;
      scale.voxel[d] = Math.abs(step);
      scale.direction[d] = step < 0 ? -1 : 1;
      scale.origin[d] = Double.isFinite(axis.origin) ? -axis.origin / step : 0;
      scale.units[d] = axis.unit == null ? unit : axis.unit;
      if (sizes[d] == 1) continue;
      if (!axis.even)
        scale.warnings.add(
            "The steps along " + axis.type + " are not all equal, so sizes rest on their mean.");
      boolean given = axis.isCalibrated() && Scale.converts(scale.units[d], unit);
      if (across.isCalibrated() && !given)
        scale.warnOfUnknownStep(d, "Calibrate the image, or give 'voxelsize'.");
    }
    SpaceAxis time = axis('T');
    if (time.isCalibrated()) scale.frameInterval = Math.abs(time.step);
    if (time.unit != null) scale.timeUnit = time.unit;
    return scale;
  }
}
