package org.adaptiveseg.objects.track;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;

/**
 * Links all objects of a frame at once to the tracks so far, at the least total cost. It removes a
 * shift of the stage, and closes a gap of one frame.
 */
public final class Tracker {
  /** In diameters: how far an object may have moved. */
  private static final double REACH = 2;

  /**
   * A link costs its squared length in diameters, and this times the squared logarithm of the
   * change in size.
   */
  private static final double GROWTH_COST = 2;

  /**
   * What it costs to skip a frame. So does a link to an object that was seen only once, which may
   * be an error of that frame.
   */
  private static final double GAP_COST = 0.15;

  /** No link costs more than starting a new track. */
  private static final double BIRTH_COST = REACH * REACH;

  /**
   * A frame is doubtful if more than this share of its objects, and at least this many, start or
   * end a track.
   */
  private static final double DOUBTFUL_SHARE = 0.3;

  private static final int DOUBTFUL_OBJECTS = 4;

  /**
   * A link is a close call if another costs less than this many times as much. More than this share
   * of those gets a warning.
   */
  private static final double CLOSE_CALL = 2;

  private static final double CLOSE_SHARE = 0.1;

  private final ObjectTable table;
  private final boolean deep;
  private final List<List<Sighting>> frames = new ArrayList<>();

  /** How far the stage has moved since the first frame. */
  private final double[] stage = new double[3];

  private final BitSet doubtful = new BitSet();
  private long links;
  private long closeCalls;

  public Tracker(ObjectTable table, boolean deep) {
    this.table = table;
    this.deep = deep;
  }

  /** Frames come in order. This one's rows are those from one index to before another. */
  public void link(long first, long end) throws IOException {
    int frame = frames.size();
    List<Sighting> now = new ArrayList<>();
    table.forEach(
        first,
        end,
        row -> now.add(new Sighting(frame, row, table.columns.has(Quantity.CLASS), deep)));
    List<Sighting> last = frame < 1 ? Collections.emptyList() : frames.get(frame - 1);
    List<Sighting> beforeLast = frame < 2 ? Collections.emptyList() : frames.get(frame - 2);
    move(now, stage);
    double[] shift =
        Stream.of(last, beforeLast)
            .map(earlier -> new StageShift(earlier, now))
            .max(Comparator.comparingDouble(found -> found.support))
            .get()
            .shift;
    move(now, shift);
    Arrays.setAll(stage, axis -> stage[axis] + shift[axis]);
    assign(now, Stream.concat(last.stream(), beforeLast.stream()).collect(Collectors.toList()));
    long linked = now.stream().filter(sighting -> sighting.track.sightings.size() > 1).count();
    int most = Math.max(now.size(), last.size());
    doubtful.set(
        frame,
        frame > 0
            && !doubtful.get(frame - 1)
            && most - linked >= DOUBTFUL_OBJECTS
            && most - linked > DOUBTFUL_SHARE * most);
    frames.add(now);
  }

  private static void move(List<Sighting> sightings, double[] shift) {
    for (Sighting sighting : sightings)
      Arrays.setAll(sighting.centre, axis -> sighting.centre[axis] - shift[axis]);
  }

  private void assign(List<Sighting> now, List<Sighting> earlier) {
    Neighbours near = new Neighbours(earlier, Neighbours.diameters(earlier, REACH));
    List<Track> tracks =
        earlier.stream().map(sighting -> sighting.track).distinct().collect(Collectors.toList());
    Map<Track, Integer> columns = new HashMap<>();
    for (Track track : tracks) columns.put(track, columns.size());
    List<Map<Integer, Double>> costs = new ArrayList<>();
    for (Sighting sighting : now) {
      Map<Integer, Double> own = new TreeMap<>();
      for (Sighting before : near.of(sighting))
        own.merge(columns.get(before.track), cost(before, sighting), Math::min);
      costs.add(own);
    }
    int[] chosen = Assignment.solve(costs, BIRTH_COST);
    for (int i = 0; i < chosen.length; i++)
      (chosen[i] < 0 ? new Track() : tracks.get(chosen[i])).add(now.get(i));
    for (int i = 0; i < chosen.length; i++) {
      if (chosen[i] < 0) continue;
      links++;
      double taken = costs.get(i).remove(chosen[i]);
      if (costs.get(i).values().stream().anyMatch(rival -> rival < CLOSE_CALL * taken))
        closeCalls++;
    }
  }

  private static double cost(Sighting before, Sighting now) {
    boolean isUnsure =
        before.frame < now.frame - 1 || (before.frame > 0 && before.track.sightings.size() == 1);
    return Math.pow(before.distance(now.centre) / Math.max(before.diameter, now.diameter), 2)
        + GROWTH_COST * Math.pow(before.growth(now), 2)
        + (isUnsure ? GAP_COST : 0);
  }

  /**
   * After the last frame: finds the divisions, and writes each object's track. Tracks are numbered
   * as they first appear.
   */
  public void finish(Messages messages) throws IOException {
    Divisions.mark(frames);
    Iterator<Sighting> sightings =
        frames.stream().flatMap(List::stream).collect(Collectors.toList()).iterator();
    AtomicInteger count = new AtomicInteger();
    table.update(
        0,
        table.count(),
        row -> {
          Track track = sightings.next().track;
          if (track.number == 0) track.number = count.incrementAndGet();
          row.set(Quantity.TRACK, track.number)
              .set(Quantity.PARENT_TRACK, track.mother == null ? 0 : track.mother.number);
        });
    if (closeCalls >= DOUBTFUL_OBJECTS && closeCalls > CLOSE_SHARE * (double) links)
      messages.warn(
          Message.Kind.OBJECTS,
          "In "
              + closeCalls
              + " of "
              + links
              + " links another object fits about as well, so tracks may be swapped. The objects move too far for their spacing: record frames more often.");
    if (!doubtful.isEmpty())
      messages.warn(
          Message.Kind.OBJECTS,
          "Many tracks start or end in frame "
              + doubtful.stream()
                  .limit(10)
                  .mapToObj(frame -> String.valueOf(frame + 1))
                  .collect(Collectors.joining(", "))
              + ". Check the objects there: it may be out of focus, or they may move too far between frames.");
  }
}
