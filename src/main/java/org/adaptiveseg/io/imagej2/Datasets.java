package org.adaptiveseg.io.imagej2;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.core.raster.ResultImage;

/** Reads the axes of ImageJ2's Datasets and ImgPluses, and makes results of their kind. */
public final class Datasets {
  static final String DATASET = "net.imagej.Dataset";
  static final String DEFAULT_DATASET = "net.imagej.DefaultDataset";
  static final String IMG_PLUS = "net.imagej.ImgPlus";
  private static final String METADATA = "net.imagej.ImgPlusMetadata";
  private static final String AXIS = "net.imagej.axis.CalibratedAxis";

  /** Steps that differ by less than this share count as equal. */
  private static final double EVEN = 1e-6;

  private Datasets() {}

  /** Null for a bare image. */
  public static ImageSpace describe(RandomAccessibleInterval<?> image) {
    Library library = Library.of(image);
    if (!library.isA(METADATA, image)) return null;
    List<SpaceAxis> axes = new ArrayList<>();
    for (int d = 0; d < image.numDimensions(); d++)
      axes.add(
          read(
              library, library.call(METADATA, image, "axis", d), image.min(d), image.dimension(d)));
    String name = (String) library.call(METADATA, image, "getName");
    return new ImageSpace(name == null || name.isEmpty() ? "Untitled" : name, axes);
  }

  private static SpaceAxis read(Library library, Object axis, long first, long size) {
    DoubleUnaryOperator position =
        pixel -> (Double) library.call(AXIS, axis, "calibratedValue", first + pixel);
    double origin = position.applyAsDouble(0);
    double steps = (double) Math.max(1, size - 1);
    double step = (position.applyAsDouble(steps) - origin) / steps;
    boolean even = !(Math.abs(position.applyAsDouble(1) - origin - step) > EVEN * Math.abs(step));
    // A difference of positions loses precision, so take a linear axis's own scale.
    if (library.isA("net.imagej.axis.LinearAxis", axis))
      step = (Double) library.call("net.imagej.axis.LinearAxis", axis, "scale");
    String type =
        (String)
            library.call("net.imagej.axis.AxisType", library.call(AXIS, axis, "type"), "getLabel");
    return new SpaceAxis(type, step, origin, (String) library.call(AXIS, axis, "unit"), even, axis);
  }

  /** A result's very pixels as a Dataset, an ImgPlus or a bare image, whichever the input is. */
  public static <T> RandomAccessibleInterval<T> like(
      Object input,
      RandomAccessibleInterval<T> result,
      ResultImage kind,
      List<SpaceAxis> axes,
      String name) {
    Library library = Library.of(input);
    if (!library.isA(METADATA, input)) return result;
    Object[] own = (Object[]) Array.newInstance(library.find(AXIS), axes.size());
    for (int d = 0; d < own.length; d++) own[d] = write(library, axes.get(d));
    Object image =
        library.create(
            IMG_PLUS,
            library.call(IMG_PLUS, null, "wrapToImg", result),
            Text.stem(name) + kind.suffix(),
            own);
    if (kind == ResultImage.LABELS) colour(library, image, result);
    if (kind.isBytes() || kind.isFraction()) {
      for (int c = 0; c < channels(result, axes); c++) {
        library.call(METADATA, image, "setChannelMinimum", c, 0.0);
        library.call(METADATA, image, "setChannelMaximum", c, kind.isBytes() ? 255.0 : 1.0);
      }
    }
    return typed(
        library.isA(DATASET, input)
            ? library.create(DEFAULT_DATASET, library.call(DATASET, input, "getContext"), image)
            : image);
  }

  private static long channels(RandomAccessibleInterval<?> image, List<SpaceAxis> axes) {
    for (int d = 0; d < axes.size(); d++) {
      if (axes.get(d).letter() == 'C') return image.dimension(d);
    }
    return 1;
  }

  private static Object write(Library library, SpaceAxis axis) {
    if (axis.source != null) return library.call(AXIS, axis.source, "copy");
    return library.create(
        "net.imagej.axis.DefaultLinearAxis",
        library.call("net.imagej.axis.Axes", null, "get", axis.type),
        axis.unit,
        axis.step,
        axis.origin);
  }

  /** ImageJ2 keeps a colour table per plane. */
  private static void colour(Library library, Object image, RandomAccessibleInterval<?> labels) {
    int[] palette = LabelColours.palette();
    byte[][] rgb = new byte[3][palette.length];
    for (int i = 0; i < 3 * palette.length; i++)
      rgb[i % 3][i / 3] = (byte) (palette[i / 3] >> (16 - 8 * (i % 3)));
    net.imglib2.display.ColorTable8 table = new net.imglib2.display.ColorTable8(rgb);
    int planes = 1;
    for (int d = 2; d < labels.numDimensions(); d++) planes *= (int) labels.dimension(d);
    library.call(METADATA, image, "initializeColorTables", planes);
    for (int plane = 0; plane < planes; plane++)
      library.call(METADATA, image, "setColorTable", table, plane);
  }

  /** Reflection loses the pixel type. Each caller knows it from what it wrapped or asked for. */
  @SuppressWarnings("unchecked")
  static <T> RandomAccessibleInterval<T> typed(Object image) {
    return (RandomAccessibleInterval<T>) image;
  }
}
