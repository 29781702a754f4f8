package org.adaptiveseg.objects;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.measure.ObjectFacts;

/**
 * Finds the {@link ObjectFacts} of any label image: first of each object's part in a tile, and then
 * of the whole objects.
 */
public final class Census {
  private static final String TOTALS = "census";

  /** The objects of one frame. */
  static final class Totals implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Rising. */
    int[] numbers;

    final long[] byLabel = new long[Keys.MOST_LABELS + 1];
  }

  private final ObjectContext context;
  private final BitSet split = new BitSet();

  /** Keeps the entries of two censuses of one frame apart. */
  private final int slot;

  Census(ObjectContext context) {
    this(context, 0);
  }

  /** For a source that must know its objects before it paints them. */
  public static Census beforeFilters(ObjectContext context) {
    return new Census(context, 1);
  }

  private Census(ObjectContext context, int slot) {
    this.context = context;
    this.slot = slot;
    for (int label : context.settings.get(Keys.OBJECTS)) split.set(label);
  }

  void count(Frame frame, int tile) throws IOException {
    // A ring is only a sample of the cytoplasm, so it does not matter if the border cuts it.
    Raster cells =
        context.settings.get(Keys.CELLS) == null ? null : frame.images.get(ResultImage.CELLS);
    count(frame, tile, frame.images.get(ResultImage.OBJECTS), cells, true);
  }

  /** The first and the last slice of a volume are border too if its ends count. */
  public void count(Frame frame, int tile, Raster objects, boolean endsCount) throws IOException {
    count(frame, tile, objects, null, endsCount);
  }

  /** An object is at the border if its cell is. The cells may be null. */
  private void count(Frame frame, int tile, Raster objects, Raster cells, boolean endsCount)
      throws IOException {
    Box box = context.tiles.box(tile);
    BorderTest border =
        new BorderTest(
            frame.images.get(ResultImage.LABELS), frame.index, box, context.scene.deep, endsCount);
    Map<Integer, ObjectFacts> parts = new HashMap<>();
    NumberRuns.forEach(
        objects,
        frame.index,
        box,
        (number, from, end, y, z) -> {
          int label = parts.containsKey(number) ? parts.get(number).label : 0;
          parts.merge(
              number,
              new ObjectFacts(
                  label > 0
                      ? label
                      : labelOf(frame, new Patch(from, y, z, frame.index, end - from, 1)),
                  end - from,
                  border.touches(from, end, y, z)),
              ObjectFacts::with);
        });
    if (cells != null) {
      for (int number : border.touching(cells, frame.index, box))
        parts.merge(number, new ObjectFacts(0, 0, true), ObjectFacts::with);
    }
    write(TileEntries.Kind.PART_FACTS, frame.index, tile, parts);
  }

  /** A run's class; 0 if the run lies in a hole that was filled. */
  private int labelOf(Frame frame, Patch run) {
    if (split.cardinality() == 1) return split.nextSetBit(0);
    double[] labels = new double[run.size()];
    frame.images.get(ResultImage.LABELS).read(0, run, labels);
    return Arrays.stream(labels)
        .mapToInt(label -> (int) label)
        .filter(split::get)
        .findFirst()
        .orElse(0);
  }

  /**
   * Merges the facts of objects that span tiles. Memory holds every object's number, but the facts
   * of only those.
   */
  public void join(Frame frame) throws IOException {
    IntStream.Builder all = IntStream.builder();
    for (int tile = 0; tile < context.tiles.count(); tile++)
      parts(frame, tile).keySet().forEach(all::add);
    int[] sorted = all.build().sorted().toArray();
    Map<Integer, ObjectFacts> crossing = new HashMap<>();
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) crossing.put(sorted[i], new ObjectFacts(0, 0, false));
    }
    for (int tile = 0; !crossing.isEmpty() && tile < context.tiles.count(); tile++)
      parts(frame, tile)
          .forEach(
              (number, part) ->
                  crossing.computeIfPresent(number, (same, whole) -> whole.with(part)));
    Totals totals = new Totals();
    totals.numbers =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .map(i -> sorted[i])
            .toArray();
    crossing.replaceAll((number, whole) -> classed(whole));
    crossing.values().forEach(whole -> totals.byLabel[whole.label]++);
    for (int tile = 0; tile < context.tiles.count(); tile++) {
      Map<Integer, ObjectFacts> facts = parts(frame, tile);
      facts.replaceAll((number, part) -> classed(part));
      facts.forEach(
          (number, part) -> totals.byLabel[part.label] += crossing.containsKey(number) ? 0 : 1);
      facts.replaceAll(crossing::getOrDefault);
      write(TileEntries.Kind.FACTS, frame.index, tile, facts);
    }
    context.entries(frame.index).put(TOTALS + slot, totals);
  }

  /** An object that an edit added may lie in none of the classes, and then gets the first. */
  private ObjectFacts classed(ObjectFacts facts) {
    return facts.label > 0 ? facts : facts.with(new ObjectFacts(split.nextSetBit(0), 0, false));
  }

  /** After {@link #join}. */
  Totals totals(int frame) throws IOException {
    return context.entries(frame).get(TOTALS + slot, Totals.class);
  }

  /** After {@link #join}: of the objects that have a voxel in a tile, by their numbers. */
  public Map<Integer, ObjectFacts> facts(int frame, int tile) throws IOException {
    return read(TileEntries.Kind.FACTS, frame, tile);
  }

  private Map<Integer, ObjectFacts> parts(Frame frame, int tile) throws IOException {
    frame.monitor.checkCancelled();
    return read(TileEntries.Kind.PART_FACTS, frame.index, tile);
  }

  private void write(TileEntries.Kind kind, int frame, int tile, Map<Integer, ObjectFacts> facts)
      throws IOException {
    context
        .entries(frame)
        .write(
            kind,
            tile,
            slot,
            out -> {
              for (Map.Entry<Integer, ObjectFacts> object : facts.entrySet()) {
                out.writeInt(object.getKey());
                out.writeByte(object.getValue().label);
                out.writeLong(object.getValue().voxels);
                out.writeBoolean(object.getValue().atBorder);
              }
              out.writeInt(0);
            });
  }

  private Map<Integer, ObjectFacts> read(TileEntries.Kind kind, int frame, int tile)
      throws IOException {
    Map<Integer, ObjectFacts> facts = new HashMap<>();
    try (DataInputStream in = context.entries(frame).open(kind, tile, slot)) {
      for (int number = in.readInt(); number > 0; number = in.readInt())
        facts.put(number, new ObjectFacts(in.readByte(), in.readLong(), in.readBoolean()));
    }
    return facts;
  }
}
