package org.adaptiveseg.io.marks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.common.Rasters;

/** Makes objects of a list of outlines, and says which of them became none. */
final class OutlineSet {
  /** The names of our own outlines, which tell the object's number. */
  private static final Pattern NUMBERED =
      Pattern.compile("(?:object|class)-([1-9]\\d{0,9})(?:-z\\d+)?(?:-t\\d+)?");

  /** If a larger share lies outside the image, the outlines are another image's. */
  private static final double FEW_OUTSIDE = 0.1;

  private final Layout image;
  private final Messages messages;
  private final List<Outline> outlines;

  OutlineSet(List<Outline> outlines, Layout image, Messages messages) {
    this.outlines = new ArrayList<>(outlines);
    this.image = image;
    this.messages = messages;
    number();
  }

  /**
   * An outline of ours keeps its number. The others get their place in the list, or if there are
   * ours, the numbers that follow the highest.
   */
  private void number() {
    Set<List<Integer>> taken = new HashSet<>();
    int last = 0;
    for (Outline outline : outlines) {
      Matcher name = NUMBERED.matcher(outline.name);
      long own = name.matches() ? Long.parseLong(name.group(1)) : 0;
      if (own == 0 || own > Integer.MAX_VALUE - outlines.size()) continue;
      if (taken.add(Arrays.asList((int) own, outline.z, outline.frame))) outline.number = (int) own;
      last = Math.max(last, outline.number);
    }
    for (Outline outline : outlines) {
      if (outline.number == 0) outline.number = ++last;
    }
  }

  /** To measure: an outline with no slice lies in each, and one with no frame likewise. */
  ObjectMarks toMeasure() {
    List<Outline> regions = sort();
    List<Outline> everywhere = matching(outline -> outline.z == Outline.EVERY);
    if (!everywhere.isEmpty())
      messages.note(
          Message.Kind.MARKS,
          "Outlines with no slice go through all slices" + listed(everywhere) + ".");
    return marks(regions);
  }

  /**
   * To teach on.
   *
   * @param slice with the frame, from 1: the plane of an outline that has none; 0 if that must be
   *     known
   */
  ObjectMarks toTeach(int slice, int frame) {
    List<Outline> regions = sort();
    for (Outline outline : outlines) {
      if (outline.z == Outline.EVERY) outline.z = slice - 1;
      if (outline.frame == Outline.EVERY)
        outline.frame = outline.drawnFrame >= 0 ? outline.drawnFrame : frame - 1;
      if (outline.z < 0 || outline.frame < 0)
        throw new Refusal(
            "The outline "
                + name(outline)
                + " lies on no "
                + (outline.z < 0 ? "slice" : "frame")
                + " of the stack. Give each ROI its position, with Properties in the ROI Manager.");
    }
    return marks(regions);
  }

  /** Leaves only the objects in the list, and returns the regions. */
  private List<Outline> sort() {
    int all = outlines.size();
    List<Outline> lines = remove(outline -> outline.kind == Outline.Kind.NO_AREA);
    List<Outline> outside =
        remove(one -> one.pixels.isOutside || one.z >= image.nz || one.frame >= image.frames);
    List<Outline> empty = remove(outline -> outline.pixels.area == 0);
    if (outside.size() > Math.max(outlines.isEmpty() ? 0 : 1, FEW_OUTSIDE * all))
      throw new Refusal(
          "Outlines lie outside the image of "
              + image
              + listed(outside)
              + ". Use those that were drawn on it.");
    if (all > 0 && outlines.isEmpty())
      throw new Refusal(
          "No outline encloses a pixel: each is a line or a point. Outline each object as an area.");
    if (!lines.isEmpty())
      messages.warn(
          Message.Kind.MARKS,
          "Lines, points and texts were skipped"
              + listed(lines)
              + ". If they stand for objects, outline those as areas.");
    if (!outside.isEmpty())
      messages.warn(
          Message.Kind.MARKS,
          "Outlines outside the image were skipped"
              + listed(outside)
              + ". Check that the others were drawn on this image.");
    if (!empty.isEmpty())
      messages.note(
          Message.Kind.MARKS, "Outlines that enclose no pixel were skipped" + listed(empty) + ".");
    Regions found = new Regions(outlines);
    if (!found.doubtful.isEmpty())
      messages.warn(
          Message.Kind.MARKS,
          "Outlines that hold several others were taken as objects"
              + listed(found.doubtful)
              + ". If they mark a region, delete them and give the region as the 'mask'.");
    return remove(found.regions::contains);
  }

  private ObjectMarks marks(List<Outline> regions) {
    RoiRaster numbers = new RoiRaster(image, outlines);
    long[] uncovered = numbers.uncovered();
    List<Outline> hidden = new ArrayList<>();
    List<Outline> overlapped = new ArrayList<>();
    for (int i = 0; i < uncovered.length; i++) {
      if (uncovered[i] < outlines.get(i).pixels.area)
        (uncovered[i] == 0 ? hidden : overlapped).add(outlines.get(i));
    }
    if (!hidden.isEmpty())
      messages.note(
          Message.Kind.MARKS,
          "Outlines that later ones cover wholly are no objects" + listed(hidden) + ".");
    if (!overlapped.isEmpty())
      messages.note(
          Message.Kind.MARKS,
          "Outlines lost the pixels that they share with later ones" + listed(overlapped) + ".");
    return new ObjectMarks(numbers, regions.isEmpty() ? null : maskOf(regions));
  }

  /** A plane with no region counts whole. */
  private Raster maskOf(List<Outline> regions) {
    messages.note(
        Message.Kind.MARKS,
        "Outlines that were drawn around the others are the mask, and no objects"
            + listed(regions)
            + ".");
    RoiRaster inside = new RoiRaster(image, regions);
    return Rasters.of(
        inside.layout(),
        true,
        (channel, patch, out) -> {
          if (inside.marks(patch.z, patch.frame)) inside.read(0, patch, out);
          else Arrays.fill(out, 0, patch.size(), 1);
        });
  }

  private List<Outline> matching(Predicate<Outline> test) {
    return outlines.stream().filter(test).collect(Collectors.toList());
  }

  private List<Outline> remove(Predicate<Outline> test) {
    List<Outline> removed = matching(test);
    outlines.removeIf(test);
    return removed;
  }

  private static String listed(List<Outline> some) {
    return ": "
        + name(some.get(0))
        + (some.size() > 1 ? " and " + (some.size() - 1) + " more" : "");
  }

  private static String name(Outline outline) {
    return outline.name.isEmpty() ? "number " + outline.number : Text.quote(outline.name);
  }
}
