package org.adaptiveseg.io.marks;

import java.util.Arrays;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Rasters;

/** The distinct values or colours in a mask or in seeds, with where each lies. */
public final class MarkColours {
  /**
   * An image with more pixels is not examined, since each task of a cluster would read all of it.
   */
  private static final long LARGEST = 1 << 28;

  /**
   * The values look like objects if at least this many, and most of all, fill {@link #COMPACT} of
   * their bounding boxes.
   */
  private static final int MANY = 4;

  private static final double COMPACT = 0.5;
  private static final int LEAST_AREA = 20;

  /** Where one value lies. */
  private static final class Area {
    Box bounds;
    long pixels;
  }

  /**
   * Keyed by the value, or by a colour's red, green and blue as one number. Collecting stops once
   * there are too many for classes.
   */
  private final TreeMap<Double, Area> areas = new TreeMap<>();

  private boolean hasTransparency;
  private boolean isColour;

  /** Adds an image of one channel or of three. Returns this. */
  public MarkColours add(Raster marks) {
    Layout layout = marks.layout();
    Box box = layout.box();
    if (box.voxels() * layout.frames > LARGEST || (layout.channels != 1 && layout.channels != 3))
      return this;
    isColour |= layout.channels == 3;
    double[] values = new double[box.bandSize()];
    for (long band = 0;
        band < (long) box.bands() * layout.frames && areas.size() <= Keys.MOST_LABELS + 1;
        band++) {
      Patch patch = box.band((int) (band % box.bands()), (int) (band / box.bands()));
      read(marks, patch, values);
      for (int i = 0, end; i < patch.size(); i = end) {
        end = i + 1;
        while (end % patch.width > 0 && Double.compare(values[end], values[i]) == 0) end++;
        addRun(
            values[i], new Box(i % patch.width, patch.y + i / patch.width, patch.z, end - i, 1, 1));
      }
    }
    return this;
  }

  /** Only the values are copied, not where they lie. */
  public MarkColours copy() {
    MarkColours copy = new MarkColours();
    for (Double value : areas.keySet()) copy.areas.put(value, new Area());
    copy.hasTransparency = hasTransparency;
    copy.isColour = isColour;
    return copy;
  }

  /** Whether each value could be a class. */
  public boolean areFew() {
    return areas.size() <= Keys.MOST_LABELS;
  }

  private void addRun(double value, Box run) {
    hasTransparency |= Double.isNaN(value);
    if (Double.isNaN(value)) return;
    Area area = areas.computeIfAbsent(value + 0.0, unused -> new Area());
    area.bounds = area.bounds == null ? run : area.bounds.with(run);
    area.pixels += run.nx;
  }

  /** A grey keeps its value, and any other colour lies above 255. */
  private static void read(Raster marks, Patch patch, double[] out) {
    marks.read(0, patch, out);
    if (marks.layout().channels == 1) return;
    double[] green = new double[patch.size()];
    double[] blue = new double[patch.size()];
    marks.read(1, patch, green);
    marks.read(2, patch, blue);
    for (int i = 0; i < green.length; i++) {
      if (out[i] != green[i] || out[i] != blue[i])
        out[i] = 0x1000000 + 65536 * out[i] + 256 * green[i] + blue[i];
    }
  }

  /**
   * Whether the values need no renumbering: they are class numbers already, or cannot be mapped to
   * any.
   */
  public boolean areNumbers() {
    SortedSet<Double> marks = areas.navigableKeySet().tailSet(0.0, false);
    boolean isDrawnInBlack = hasTransparency && areas.containsKey(0.0) && marks.isEmpty();
    return !isDrawnInBlack
        && (marks.isEmpty()
            || (marks.first() <= Keys.MOST_LABELS && !(isColour && marks.last() > 255))
            || marks.stream().anyMatch(mark -> mark != Math.rint(mark)));
  }

  /**
   * The seeds as class numbers. Adds how they were numbered, or that they look like objects, to the
   * remarks.
   */
  public Raster asSeeds(Raster marks, Messages messages) {
    if (areNumbers()) {
      if (looksLikeObjects())
        messages.warn(
            Message.Kind.MARKS,
            "Each number in the seeds marks one compact region, and becomes a class. If they are objects, give the image as 'annotations'.");
      return isColour
          ? Rasters.of(
              marks.layout().withChannels(1),
              false,
              (channel, patch, out) -> read(marks, patch, out))
          : marks;
    }
    if (!areFew())
      throw new Refusal(
          "The seeds have more than "
              + Keys.MOST_LABELS
              + " values or colours. Paint without anti-aliasing and save as PNG or TIFF; or if each object has its own, give the image as 'annotations'.");
    // Black means unmarked, unless transparency means that or there are only two values.
    double[] classes =
        areas.keySet().stream()
            .mapToDouble(value -> value)
            .filter(value -> value != 0 || hasTransparency || areas.size() == 2)
            .toArray();
    messages.note(
        Message.Kind.MARKS,
        "The seeds are no class numbers, so they were numbered: "
            + IntStream.range(0, classes.length)
                .mapToObj(k -> name(classes[k]) + " is class " + (k + 1))
                .collect(Collectors.joining(", "))
            + ".");
    return Rasters.of(
        marks.layout().withChannels(1),
        true,
        (channel, patch, out) -> {
          read(marks, patch, out);
          for (int i = 0; i < patch.size(); i++)
            out[i] = Math.max(0, 1 + Arrays.binarySearch(classes, out[i] + 0.0));
        });
  }

  private String name(double value) {
    return isColour && value >= 0x1000000
        ? String.format("#%06x", (int) value & 0xffffff)
        : Text.exact(value);
  }

  private boolean looksLikeObjects() {
    Collection<Area> marked = areas.tailMap(0.0, false).values();
    long compact =
        marked.stream()
            .filter(
                area ->
                    area.pixels >= LEAST_AREA
                        && Math.min(area.bounds.nx, area.bounds.ny) > 4
                        && (double) area.pixels >= COMPACT * (double) area.bounds.voxels())
            .count();
    return compact >= MANY && 2 * compact > marked.size();
  }

  /**
   * A mask that is not 0 inside. Adds a warning if it leaves nothing out although it shows
   * something.
   */
  Raster asMask(Raster mask, Messages messages) {
    boolean hasZero = areas.containsKey(0.0);
    if (!hasZero && !hasTransparency && areas.size() > 1 && areFew())
      messages.warn(
          Message.Kind.MARKS,
          "The mask is 0 nowhere, so it leaves nothing out. If it holds labels, make a mask of the classes with 'binary'.");
    // A mask drawn in black on a transparent background.
    return hasTransparency && hasZero && areas.size() == 1
        ? Rasters.mapped(mask, value -> value == 0 ? 1 : 0)
        : mask;
  }
}
