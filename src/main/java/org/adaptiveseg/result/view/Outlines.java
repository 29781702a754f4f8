package org.adaptiveseg.result.view;

import ij.gui.Roi;
import ij.io.RoiEncoder;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.ByteProcessor;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.adaptiveseg.core.base.Hashes;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;

/** The outlines of classes or objects, as one ImageJ selection for each in each plane. */
public final class Outlines {
  /** Marks what a run leaves on its input. Its value says what each is. */
  public static final String PROPERTY = "adaptiveseg";

  public static final String OUTLINE = "outline";

  /** In pixels. */
  public static final double SPOT_RADIUS = 3;

  private Outlines() {}

  /** Whether a run drew this selection, and it is no outline of a class or an object. */
  public static boolean isDecoration(Roi roi) {
    return roi.getProperty(PROPERTY) != null && !OUTLINE.equals(roi.getProperty(PROPERTY));
  }

  /**
   * Traces a run's objects if it has any, and else its classes. The selections are placed on an
   * image with {@code channels} channels, and show on all of them.
   */
  public static void trace(
      Map<ResultImage, ? extends Raster> results,
      int channels,
      Monitor monitor,
      Consumer<Roi> found) {
    for (int t = 0; t < results.values().iterator().next().layout().frames; t++)
      trace(results, t, channels, (hash, tracer) -> tracer.apply(hash), monitor, found);
  }

  /**
   * The same for one frame, from 0. The memory gives the outline for a hash of its pixels, with the
   * tracer if it does not know it.
   */
  public static void trace(
      Map<ResultImage, ? extends Raster> results,
      int t,
      int channels,
      BiFunction<Long, Function<Long, Roi>, Roi> memory,
      Monitor monitor,
      Consumer<Roi> found) {
    boolean objects = results.containsKey(ResultImage.OBJECTS);
    Raster numbers = results.get(objects ? ResultImage.OBJECTS : ResultImage.LABELS);
    Layout layout = numbers.layout();
    for (int z = 0; z < layout.nz; z++) {
      Object pixels = Planes.copy(numbers, 0, z, t, !objects);
      ImageProcessor plane =
          objects
              ? new FloatProcessor(layout.nx, layout.ny, (float[]) pixels)
              : new ByteProcessor(layout.nx, layout.ny, (byte[]) pixels);
      Map<Integer, Long> hashes = new HashMap<>();
      for (Map.Entry<Integer, Rectangle> region : bounds(plane, hashes).entrySet()) {
        monitor.checkCancelled();
        int number = region.getKey();
        Roi roi =
            (Roi)
                memory
                    .apply(hashes.get(number), hash -> outline(plane, number, region.getValue()))
                    .clone();
        roi.setName(
            (objects ? "object-" : "class-")
                + number
                + (layout.nz > 1 ? "-z" + (z + 1) : "")
                + (layout.frames > 1 ? "-t" + (t + 1) : ""));
        roi.setStrokeColor(new Color(LabelColours.of(number)));
        place(roi, layout, channels, z + 1, t + 1);
        found.accept(roi);
      }
    }
  }

  private static Map<Integer, Rectangle> bounds(ImageProcessor plane, Map<Integer, Long> hashes) {
    Map<Integer, Rectangle> bounds = new TreeMap<>();
    for (int y = 0; y < plane.getHeight(); y++) {
      for (int x = 0, end; x < plane.getWidth(); x = end) {
        float number = plane.getf(x, y);
        end = x + 1;
        while (end < plane.getWidth() && plane.getf(end, y) == number) end++;
        if (number <= 0) continue;
        bounds.merge((int) number, new Rectangle(x, y, end - x, 1), Rectangle::union);
        hashes.merge(
            (int) number,
            (long) y << 42 | (long) x << 21 | end,
            (before, run) -> Hashes.next(before, run));
      }
    }
    return bounds;
  }

  private static Roi outline(ImageProcessor plane, int number, Rectangle bounds) {
    plane.setRoi(bounds);
    ImageProcessor part = plane.crop();
    part.setThreshold(number, number, ImageProcessor.NO_LUT_UPDATE);
    Roi roi = new ThresholdToSelection().convert(part);
    roi.setLocation(bounds.x, bounds.y);
    return roi;
  }

  /**
   * A copy of an outline that was traced for one channel, positioned for an image with {@code
   * channels} channels.
   */
  public static Roi placed(Roi outline, Layout layout, int channels) {
    Roi copy = (Roi) outline.clone();
    if (!outline.hasHyperStackPosition()) {
      int number = Math.max(1, outline.getPosition());
      place(copy, layout, channels, layout.nz > 1 ? number : 1, layout.nz > 1 ? 1 : number);
    }
    return copy;
  }

  /** Of an outline that was traced here, both from 1. */
  public static List<Integer> frameAndNumber(Roi outline) {
    return Arrays.asList(inName(outline, "-t"), inName(outline, "-"));
  }

  public static int slice(Roi outline) {
    return inName(outline, "-z");
  }

  private static int inName(Roi outline, String prefix) {
    Matcher number = Pattern.compile(prefix + "(\\d+)").matcher(outline.getName());
    return number.find() ? Integer.parseInt(number.group(1)) : 1;
  }

  /**
   * Shows a selection on all channels of one plane. {@code slice} and {@code frame} count from 1.
   */
  public static void place(Roi roi, Layout layout, int channels, int slice, int frame) {
    if (channels > 1 || (layout.nz > 1 && layout.frames > 1)) {
      roi.setPosition(0, slice, frame);
    } else if (layout.planes() > 1) {
      roi.setPosition(Math.max(slice, frame));
    }
  }

  /** Writes a zip that the ROI Manager opens. */
  public static void save(
      Map<ResultImage, ? extends Raster> results, int channels, Monitor monitor, Path file)
      throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      trace(
          results,
          channels,
          monitor,
          roi -> {
            try {
              zip.putNextEntry(new ZipEntry(roi.getName() + ".roi"));
              zip.write(RoiEncoder.saveAsByteArray(roi));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** Is told of a pixel on an outline. */
  public interface Visitor {
    void at(int place, int number);
  }

  /** Visits the pixels of a plane that have a neighbour with a lower number. */
  public static void visit(float[] numbers, int width, Visitor visitor) {
    for (int y = 0, i = 0; i < numbers.length; y++) {
      for (int x = 0; x < width; x++, i++) {
        float own = numbers[i];
        if ((x > 0 && numbers[i - 1] < own)
            || (x + 1 < width && numbers[i + 1] < own)
            || (y > 0 && numbers[i - width] < own)
            || (i + width < numbers.length && numbers[i + width] < own)) visitor.at(i, (int) own);
      }
    }
  }

  /** Visits the places, in a plane of this size, of the small circle that marks a spot. */
  public static void circle(double x, double y, int width, int height, IntConsumer visitor) {
    for (int i = 0; i < 24; i++) {
      int column = (int) Math.round(x + SPOT_RADIUS * Math.cos(i * Math.PI / 12));
      int row = (int) Math.round(y + SPOT_RADIUS * Math.sin(i * Math.PI / 12));
      if (column >= 0 && row >= 0 && column < width && row < height)
        visitor.accept(row * width + column);
    }
  }
}
