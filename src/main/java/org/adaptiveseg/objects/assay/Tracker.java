package org.adaptiveseg.objects.assay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * Links the objects of each frame to those of the one before: by overlap first, and what is left by
 * nearness.
 */
final class Tracker {
  /** In diameters: how far an object that overlaps none may have moved. */
  private static final double REACH = 2;

  /** Such an object has not changed its size by more than this factor. */
  private static final double GROWTH = 2.5;

  /**
   * A daughter has this share of its voxels where its mother was, or else is near and has at most
   * the second share of her size.
   */
  private static final double INHERITED = 0.25;

  private static final double DAUGHTER_SIZE = 0.8;

  /** One object in one frame. */
  private static final class Found {
    final TableRow row;
    final List<Found> successors = new ArrayList<>(1);
    Found predecessor;

    Found(TableRow row) {
      this.row = row;
    }

    double size() {
      return row.get(Quantity.PIXELS);
    }

    double[] centre() {
      return new double[] {row.get(Quantity.X), row.get(Quantity.Y), row.get(Quantity.Z)};
    }
  }

  /** A link that may be made. */
  private static final class Link {
    final Found from;
    final Found to;
    final double overlap;

    /** Below 0 with an overlap, and else the distance. */
    final double cost;

    Link(Found from, Found to, double overlap, double distance) {
      this.from = from;
      this.to = to;
      this.overlap = overlap;
      cost = overlap > 0 ? -overlap / (from.size() + to.size() - overlap) : distance;
    }
  }

  private final ObjectTable table;
  private final Raster numbers;
  private final boolean deep;
  private List<Found> before = new ArrayList<>();
  private int tracks;

  Tracker(ObjectTable table, Raster numbers, boolean deep) {
    this.table = table;
    this.numbers = numbers;
    this.deep = deep;
  }

  /** Frames come in order. This one's rows are those from one index to before another. */
  void link(int frame, long first, long end) throws IOException {
    List<Found> here = new ArrayList<>();
    table.forEach(first, end, row -> here.add(new Found(row)));
    List<Link> links = before.isEmpty() ? new ArrayList<>() : overlapping(here, frame);
    addNear(here, links);
    if (table.columns.has(Quantity.CLASS))
      links.removeIf(link -> link.from.row.get(Quantity.CLASS) != link.to.row.get(Quantity.CLASS));
    links.sort(Comparator.comparingDouble(link -> link.cost));
    for (Link link : links) {
      if (link.to.predecessor == null && link.from.successors.isEmpty()) make(link);
    }
    for (Link link : links) {
      if (link.to.predecessor == null && link.from.successors.size() == 1 && isDivision(link))
        make(link);
    }
    try (ObjectTable.RowWriter writer = table.writer()) {
      for (int i = 0; i < here.size(); i++) writer.put(first + i, numbered(here.get(i)));
    }
    before = here;
  }

  private static void make(Link link) {
    link.to.predecessor = link.from;
    link.from.successors.add(link.to);
  }

  private static boolean isDivision(Link link) {
    double sister = link.from.successors.get(0).size();
    double larger = Math.max(sister, link.to.size());
    return larger < GROWTH * Math.min(sister, link.to.size())
        && (link.overlap >= INHERITED * link.to.size()
            || larger <= DAUGHTER_SIZE * link.from.size());
  }

  private TableRow numbered(Found object) {
    Found earlier = object.predecessor;
    object.predecessor = null;
    if (earlier != null && earlier.successors.size() == 1)
      return object
          .row
          .set(Quantity.TRACK, earlier.row.get(Quantity.TRACK))
          .set(Quantity.PARENT_TRACK, earlier.row.get(Quantity.PARENT_TRACK));
    return object
        .row
        .set(Quantity.TRACK, ++tracks)
        .set(Quantity.PARENT_TRACK, earlier == null ? 0 : earlier.row.get(Quantity.TRACK));
  }

  private static Map<Integer, Found> byNumber(List<Found> objects) {
    return objects.stream()
        .collect(
            Collectors.toMap(object -> (int) object.row.get(Quantity.OBJECT), object -> object));
  }

  private List<Link> overlapping(List<Found> here, int frame) {
    Box box = numbers.layout().box();
    double[] now = new double[box.bandSize()];
    double[] earlier = new double[now.length];
    Map<Long, Long> overlaps = new TreeMap<>();
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      numbers.read(0, patch, now);
      numbers.read(0, box.band(band, frame - 1), earlier);
      for (int i = 0, end; i < patch.size(); i = end) {
        end = i + 1;
        while (end < patch.size() && now[end] == now[i] && earlier[end] == earlier[i]) end++;
        if (now[i] > 0 && earlier[i] > 0)
          overlaps.merge((long) earlier[i] << 32 | (long) now[i], (long) (end - i), Long::sum);
      }
    }
    Map<Integer, Found> earlierByNumber = byNumber(before);
    Map<Integer, Found> laterByNumber = byNumber(here);
    List<Link> links = new ArrayList<>();
    overlaps.forEach(
        (pair, voxels) ->
            links.add(
                new Link(
                    earlierByNumber.get((int) (pair >> 32)),
                    laterByNumber.get(pair.intValue()),
                    voxels.doubleValue(),
                    0)));
    return links;
  }

  /**
   * Looks in a grid of cells, so that the work grows in step with the objects. An object that is
   * far larger than most moves no farther than they.
   */
  private void addNear(List<Found> here, List<Link> links) {
    if (before.isEmpty()) return;
    double[] diameters =
        before.stream().mapToDouble(object -> object.row.get(Quantity.DIAMETER)).toArray();
    double side = REACH * Quantiles.select(diameters, diameters.length * 9 / 10);
    Map<List<Long>, List<Found>> cells =
        before.stream().collect(Collectors.groupingBy(object -> cell(object, side, 13)));
    for (Found object : here) {
      for (int neighbour = deep ? 0 : 9; neighbour < (deep ? 27 : 18); neighbour++) {
        for (Found earlier :
            cells.getOrDefault(cell(object, side, neighbour), Collections.emptyList())) {
          double[] from = earlier.centre();
          double[] to = object.centre();
          double distance =
              Math.sqrt(
                  IntStream.range(0, 3)
                      .mapToDouble(axis -> (from[axis] - to[axis]) * (from[axis] - to[axis]))
                      .sum());
          boolean alike =
              Math.max(earlier.size(), object.size())
                  < GROWTH * Math.min(earlier.size(), object.size());
          if (alike && distance <= Math.min(side, REACH * earlier.row.get(Quantity.DIAMETER)))
            links.add(new Link(earlier, object, 0, distance));
        }
      }
    }
  }

  /**
   * One of the 27 cells around an object's own, which is number 13. Flat objects stay in their
   * planes.
   */
  private List<Long> cell(Found object, double side, int neighbour) {
    double[] centre = object.centre();
    return Arrays.asList(
        (long) Math.floor(centre[0] / side) + neighbour % 3 - 1,
        (long) Math.floor(centre[1] / side) + neighbour / 3 % 3 - 1,
        (long) (deep ? Math.floor(centre[2] / side) : object.row.get(Quantity.BOX_Z))
            + neighbour / 9
            - 1);
  }
}
