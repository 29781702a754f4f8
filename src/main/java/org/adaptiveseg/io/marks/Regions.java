package org.adaptiveseg.io.marks;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells the outlines that were drawn around the annotated part from those of the objects in it. */
final class Regions {
  /** The side of the squares by which the outlines' middle pixels are indexed. */
  private static final int CELL = 64;

  /** A region has at least this many times the mean area of the outlines in it. */
  private static final int LARGER = 3;

  /** In the order of the file. */
  final Set<Outline> regions = new LinkedHashSet<>();

  /**
   * Those that hold several others but are taken as objects, since most others lie outside them.
   */
  final List<Outline> doubtful = new ArrayList<>();

  /** By square and then by plane. */
  private final Map<Point, Map<List<Integer>, List<Outline>>> index = new HashMap<>();

  /** Each outline must have a pixel. */
  Regions(List<Outline> outlines) {
    for (Outline outline : outlines) {
      Point middle = outline.pixels.middle();
      index
          .computeIfAbsent(new Point(middle.x / CELL, middle.y / CELL), unused -> new HashMap<>())
          .computeIfAbsent(outline.plane(), unused -> new ArrayList<>())
          .add(outline);
    }
    Set<Outline> held = new HashSet<>();
    Set<List<Integer>> planes = new HashSet<>();
    for (Outline outline : outlines) {
      if (outline.kind == Outline.Kind.DETECTION) continue;
      List<Outline> inside = heldBy(outline);
      boolean isParent =
          outline.kind == Outline.Kind.ANNOTATION
              && inside.stream().anyMatch(other -> other.kind == Outline.Kind.DETECTION);
      double mean = inside.stream().mapToLong(other -> other.pixels.area).average().orElse(0);
      if (isParent) regions.add(outline);
      else if (inside.size() >= 2 && (double) outline.pixels.area >= LARGER * mean)
        doubtful.add(outline);
      else continue;
      held.addAll(inside);
      planes.add(outline.plane());
    }
    long others =
        outlines.stream()
                .filter(one -> !Collections.disjoint(planes, Outline.shownIn(one.z, one.frame)))
                .count()
            - regions.size()
            - doubtful.size();
    if (2L * held.size() > others) {
      regions.addAll(doubtful);
      doubtful.clear();
    }
  }

  /** The smaller outlines whose middle pixel it holds. */
  private List<Outline> heldBy(Outline outer) {
    List<Outline> held = new ArrayList<>();
    Rectangle box = outer.pixels.bounds;
    for (int j = box.y / CELL; j * CELL < box.y + box.height; j++) {
      for (int i = box.x / CELL; i * CELL < box.x + box.width; i++) {
        for (Outline other : inPlanesOf(outer, index.get(new Point(i, j)))) {
          if (other.pixels.area < outer.pixels.area && outer.pixels.contains(other.pixels.middle()))
            held.add(other);
        }
      }
    }
    return held;
  }

  /** The square is null if it is empty. */
  private static List<Outline> inPlanesOf(Outline outer, Map<List<Integer>, List<Outline>> square) {
    if (square == null) return Collections.emptyList();
    if (outer.z != Outline.EVERY && outer.frame != Outline.EVERY)
      return square.getOrDefault(outer.plane(), Collections.emptyList());
    return square.entrySet().stream()
        .filter(
            plane ->
                (outer.z == Outline.EVERY || outer.z == plane.getKey().get(0))
                    && (outer.frame == Outline.EVERY || outer.frame == plane.getKey().get(1)))
        .flatMap(plane -> plane.getValue().stream())
        .collect(Collectors.toList());
  }
}
