package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;

/**
 * Applies edits to the objects of one frame. Objects that an edit does not touch keep their voxels
 * and numbers, and new ones get numbers that were never used.
 */
final class Editor {
  /** In pixels: how much short of an outline a cut may stop. */
  private static final int CUT_SLACK = 2;

  /** A cut leaves no part with less than this share of the object. */
  private static final double LEAST_PART = 0.04;

  /**
   * In the finest steps: the half width of the window around a click, at least, and in widths of
   * the usual object.
   */
  private static final double LEAST_WINDOW = 24;

  private static final double WINDOW_WIDTHS = 1.5;

  /** A click finds nothing larger than this many of the usual object's boxes. */
  private static final double MOST_SIZES = 10;

  /** The numbers of the objects that were changed or made. */
  final Set<Integer> edited = new TreeSet<>();

  private final ObjectContext context;
  private final Scene scene;
  private final Frame frame;
  private final Raster objects;

  /** A box that holds each object. */
  private final Map<Integer, Box> boxes = new HashMap<>();

  private int highest;

  /** The frame's canvas must be its image of objects. */
  Editor(ObjectContext context, Frame frame) {
    this.context = context;
    scene = context.scene;
    this.frame = frame;
    objects = frame.canvas;
    NumberRuns.forEach(
        objects,
        frame.index,
        scene.layout.box(),
        (number, from, end, y, z) ->
            boxes.merge(number, new Box(from, y, z, end - from, 1, 1), Box::with));
    highest = boxes.keySet().stream().mapToInt(number -> number).max().orElse(0);
  }

  /** Returns why it changed nothing, or null if it did. */
  String apply(Edit edit) throws IOException {
    Polyline line = new Polyline(edit.points);
    if (line.bounds(scene.layout.box(), edit.z).voxels() == 0) return "it lies outside the image";
    if (edit.action == Edit.Action.ADD) return add(edit);
    if (edit.action == Edit.Action.DRAW)
      return edit.points.length < 6 ? "an outline needs three points" : draw(line, edit.z);
    List<Integer> met = line.met(objects, frame.index, edit.z);
    if (met.isEmpty()) return "it meets no object";
    if (edit.action == Edit.Action.CUT)
      return met.stream().filter(number -> cut(number, line, edit.z)).count() > 0
          ? null
          : "it does not cross an object from side to side";
    if (edit.action == Edit.Action.MERGE && met.size() == 1) return "it meets only one object";
    int kept = edit.action == Edit.Action.MERGE ? Collections.min(met) : 0;
    for (int number : met) {
      NumberBox own = read(boxes.get(number));
      paint(own, own.voxelsOf(number), kept);
    }
    return null;
  }

  private NumberBox read(Box box) {
    return new NumberBox(objects, frame.index, box);
  }

  private void paint(NumberBox target, BitSet voxels, int number) {
    voxels.stream()
        .forEach(
            at -> {
              if (target.numbers[at] > 0) edited.add(target.numbers[at]);
              target.numbers[at] = number;
            });
    target.write(frame.canvas);
    if (number == 0) return;
    edited.add(number);
    boxes.merge(number, target.box, Box::with);
  }

  /** In a volume the cut goes through all slices. The largest part keeps the number. */
  private boolean cut(int number, Polyline line, int z) {
    NumberBox plane = read(boxes.get(number).plane(z));
    if (partsBeside(plane, number, line.extended(CUT_SLACK)).size()
        <= partsBeside(plane, number, null).size()) return false;
    NumberBox whole = read(boxes.get(number));
    List<BitSet> parts =
        partsBeside(
            whole,
            number,
            line.extended(whole.box.nz == 1 ? CUT_SLACK : whole.box.nx + whole.box.ny));
    BitSet left = whole.voxelsOf(number);
    parts.forEach(left::andNot);
    // The line's own voxels and any slivers go to the nearest part, so the object loses none.
    for (boolean grows = true; grows; ) {
      grows = false;
      for (BitSet part : parts) {
        int[] next =
            left.stream()
                .filter(at -> Arrays.stream(whole.neighbours(at)).anyMatch(part::get))
                .toArray();
        Arrays.stream(next).forEach(part::set);
        Arrays.stream(next).forEach(left::clear);
        grows |= next.length > 0;
      }
    }
    for (int i = 1; i < parts.size(); i++) paint(whole, parts.get(i), ++highest);
    return parts.size() > 1;
  }

  /** The line may be null. */
  private static List<BitSet> partsBeside(NumberBox own, int number, Polyline line) {
    BitSet voxels = own.voxelsOf(number);
    double least = LEAST_PART * voxels.cardinality();
    if (line != null)
      line.trace(
          own.box,
          (x, y) ->
              IntStream.range(own.box.z, own.box.z + own.box.nz)
                  .forEach(z -> voxels.clear(own.index(x, y, z))));
    List<BitSet> parts = own.parts(voxels);
    parts.removeIf(part -> part.cardinality() < least);
    return parts;
  }

  private String add(Edit edit) throws IOException {
    int x = edit.points[0];
    int y = edit.points[1];
    if (!scene.layout.box().holds(x, y, edit.z)) return "it lies outside the image";
    if (read(new Box(x, y, edit.z, 1, 1, 1)).numbers[0] > 0) return "there is an object already";
    double reach =
        Math.max(
            LEAST_WINDOW,
            WINDOW_WIDTHS
                * usual(box -> Math.max(box.nx * scene.shape.hx, box.ny * scene.shape.hy), 0));
    // An object that is larger than the others needs a wider window.
    for (double half : new double[] {reach, 3 * reach}) {
      NumberBox window =
          read(
              new Box(x, y, edit.z, 1, 1, 1)
                  .grown(
                      (int) (half / scene.shape.hx),
                      (int) (half / scene.shape.hy),
                      scene.deep ? (int) Math.ceil(half / scene.shape.hz) : 0)
                  .within(scene.layout.box()));
      BitSet found =
          context.once(
              frame.index,
              edit.toString(),
              window.box,
              window.numbers,
              BitSet.class,
              () -> ClickedObject.find(scene, frame, window, x, y, edit.z));
      if (found.isEmpty()) continue;
      if (found.cardinality()
          > MOST_SIZES * usual(box -> (double) box.voxels(), Double.POSITIVE_INFINITY))
        return "what stands out there is far larger than the other objects, so draw its outline";
      paint(window, found, ++highest);
      return null;
    }
    return "nothing stands out there, so draw its outline";
  }

  /** The median over the objects' boxes, or the fallback if there are too few. */
  private double usual(ToDoubleFunction<Box> measure, double fallback) {
    return boxes.size() < 3
        ? fallback
        : Quantiles.select(
            boxes.values().stream().mapToDouble(measure).toArray(), boxes.size() / 2);
  }

  private String draw(Polyline outline, int z) {
    Box bounds = outline.bounds(scene.layout.box(), z);
    if (inside(outline, read(bounds)).isEmpty()) return "it lies outside the mask";
    int number = mostlyCovered(outline, bounds);
    if (number > 0) {
      NumberBox section = read(boxes.get(number).plane(z));
      paint(section, section.voxelsOf(number), 0);
    }
    // In a volume, an outline that lies on an object of the next slice carries that on.
    for (int next = z - 1; number == 0 && scene.deep && next <= z + 1; next += 2) {
      if (next >= 0 && next < scene.layout.nz) number = mostlyCovered(outline, bounds.plane(next));
    }
    NumberBox target = read(bounds);
    paint(target, inside(outline, target), number > 0 ? number : ++highest);
    return null;
  }

  /** Without the voxels that have no label. */
  private BitSet inside(Polyline outline, NumberBox plane) {
    BitSet inside = new BitSet();
    outline.fill(plane.box, (x, y) -> inside.set(plane.index(x, y, plane.box.z)));
    inside.andNot(
        new NumberBox(frame.images.get(ResultImage.LABELS), frame.index, plane.box).voxelsOf(0));
    return inside;
  }

  /**
   * The object that shares most with an outline in a plane, if that is over half of either; else 0.
   */
  private int mostlyCovered(Polyline outline, Box bounds) {
    NumberBox plane = read(bounds);
    BitSet inside = inside(outline, plane);
    Map<Integer, Integer> overlaps = new TreeMap<>();
    inside.stream()
        .filter(at -> plane.numbers[at] > 0)
        .forEach(at -> overlaps.merge(plane.numbers[at], 1, Integer::sum));
    if (overlaps.isEmpty()) return 0;
    int number = Collections.max(overlaps.entrySet(), Map.Entry.comparingByValue()).getKey();
    int section = read(boxes.get(number).plane(bounds.z)).voxelsOf(number).cardinality();
    return 2 * overlaps.get(number) > Math.min(section, inside.cardinality()) ? number : 0;
  }
}
