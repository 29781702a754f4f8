package org.adaptiveseg.objects;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.measure.CellBackground;
import org.adaptiveseg.objects.measure.MeasureContext;
import org.adaptiveseg.objects.measure.MeasuredImages;
import org.adaptiveseg.objects.measure.ObjectMeasures;
import org.adaptiveseg.objects.measure.TileMeasurer;
import org.adaptiveseg.objects.spots.SpotFinder;
import org.adaptiveseg.objects.spots.SpotSample;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * The stages that measure the objects of any label image and find the spots, and the tables that
 * they fill.
 */
public final class Measuring {
  private static final String SPOTS = "spots ";
  private static final String SPOT_SAMPLE = "spot sample";

  /** Null unless they were asked for. */
  public final ObjectTable objects;

  public final ObjectTable spots;

  /** For each frame so far: its objects of each class, with their sum first, and its spots. */
  public final List<long[]> objectCounts = new ArrayList<>();

  public final List<Long> spotCounts = new ArrayList<>();

  /** The diameter that spots were looked for with, in each frame that has any. */
  public final ValueCounts spotSizes = new ValueCounts();

  private final ObjectContext shared;
  private final ObjectTiles tiles;
  private final Census census;
  private final SpotFinder finder;
  private final Raster stain;

  /**
   * The tables' rows are kept in the scratch's folder, if it has one. The stain is null unless one
   * is measured.
   */
  public Measuring(ObjectContext shared, Scratch tables, Raster stain) throws IOException {
    this.shared = shared;
    this.stain = stain;
    tiles = shared.tiles;
    census = new Census(shared);
    finder = new SpotFinder(shared.scene, shared.scale, shared.settings);
    Settings settings = shared.settings;
    objects =
        settings.findsObjects()
            ? new ObjectTable(
                ObjectColumns.ofObjects(shared.scene, shared.scale, settings),
                shared.sizeUnit(),
                tables.file("objects"))
            : null;
    spots =
        settings.findsSpots()
            ? new ObjectTable(
                ObjectColumns.ofSpots(shared.scene, shared.scale),
                shared.scale.units[0],
                tables.file("spots"))
            : null;
  }

  /** They need no objects. */
  public List<Stage> spotStages() {
    if (spots == null) return Collections.emptyList();
    return Arrays.asList(
        Stage.byFrame(
            "sample spots",
            frame ->
                shared
                    .entries(frame.index)
                    .put(
                        SPOT_SAMPLE,
                        SpotSample.of(
                            shared.scene,
                            shared.scale,
                            shared.settings,
                            frame.index,
                            frame.workers))),
        Stage.byTile(
            "spots",
            tiles,
            (frame, tile) -> {
              TileEntries entries = shared.entries(frame.index);
              entries.put(
                  SPOTS + tile,
                  finder.find(
                      tiles.box(tile),
                      frame.index,
                      entries.get(SPOT_SAMPLE, SpotSample.class),
                      frame.workers));
            }));
  }

  /** The images of objects and of cells, if there are any, must be complete before them. */
  public List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();

    if (objects != null)
      Collections.addAll(
          stages,
          Stage.byTile("count", tiles, census::count),
          Stage.byFrame("add up", census::join));
    stages.add(Stage.byTile("measure", tiles, this::measure));
    if (objects != null)
      Collections.addAll(
          stages,
          Stage.byFrame("match", this::match),
          Stage.byTile("complete", tiles, this::complete));
    return stages;
  }

  private MeasureContext context(int frame) throws IOException {
    return new MeasureContext(
        objects.columns,
        shared.scale,
        shared.grid,
        frame,
        shared.settings.findsCells()
            ? shared.entries(frame).get(CellBackground.ENTRY, CellBackground.class).channels
            : null,
        shared.settings.get(Keys.CELLS) != null);
  }

  private void measure(Frame current, int tile) throws IOException {
    int frame = current.index;
    Monitor monitor = current.monitor;
    MeasuredImages images =
        new MeasuredImages(
            shared.scene.image,
            stain,
            current.images.get(ResultImage.LABELS),
            current.images.get(ResultImage.OBJECTS),
            current.images.get(ResultImage.CELLS));
    TileEntries entries = shared.entries(frame);
    entries.write(
        TileEntries.Kind.ROWS,
        tile,
        0,
        out -> {
          Map<Integer, Long> spotsByParent = new HashMap<>();
          if (spots != null)
            finder.report(
                entries.get(SPOTS + tile, SpotFinder.Found.class),
                frame,
                images,
                spots.columns,
                row -> {
                  spotsByParent.merge((int) row.get(Quantity.PARENT), 1L, Long::sum);
                  append(row, out);
                });
          out.writeBoolean(false);
          List<ObjectMeasures> parts =
              objects == null
                  ? Collections.emptyList()
                  : new TileMeasurer(
                          images, context(frame), census.facts(frame, tile), spotsByParent)
                      .measure(tiles.box(tile), row -> append(row, out), monitor);
          // Objects are complete here only if the tile has no neighbours, into which their cells
          // could reach.
          Map<Boolean, List<ObjectMeasures>> byWholeness =
              parts.stream()
                  .collect(
                      Collectors.partitioningBy(
                          part -> part.hasAllVoxels() && tiles.neighbours(tile).length == 0));
          MeasureContext context = parts.isEmpty() ? null : context(frame);
          for (ObjectMeasures whole : byWholeness.get(true)) append(whole.row(context), out);
          out.writeBoolean(false);
          entries.write(
              TileEntries.Kind.PARTS,
              tile,
              0,
              rest -> PartialMeasures.write(byWholeness.get(false), rest));
        });
  }

  private void match(Frame frame) throws IOException {
    new PartialMeasures(shared.entries(frame.index))
        .match(tiles.count(), shared.settings.findsCells());
  }

  /** Makes the rows of the objects that cross tiles and end in this one. */
  private void complete(Frame frame, int tile) throws IOException {
    TileEntries entries = shared.entries(frame.index);
    entries.write(
        TileEntries.Kind.JOINED_ROWS,
        tile,
        0,
        out -> {
          new PartialMeasures(entries)
              .complete(tile, context(frame.index), row -> append(row, out));
          out.writeBoolean(false);
        });
  }

  private static void append(TableRow row, DataOutput out) throws IOException {
    out.writeBoolean(true);
    row.write(out);
  }

  /**
   * Adds a frame's rows to the tables, in the order of the objects' numbers. Frames come in order.
   */
  public void gather(int frame) throws IOException {
    TileEntries entries = shared.entries(frame);
    Census.Totals totals = objects == null ? null : census.totals(frame);
    long objectsBefore = objects == null ? 0 : objects.count();
    long spotsBefore = spots == null ? 0 : spots.count();
    long spot = 0;
    try (ObjectTable.RowWriter objectRows = objects == null ? null : objects.writer();
        ObjectTable.RowWriter spotRows = spots == null ? null : spots.writer()) {

      for (int tile = 0; tile < tiles.count(); tile++) {
        try (DataInputStream in = entries.open(TileEntries.Kind.ROWS, tile, 0)) {
          while (in.readBoolean())
            spotRows.put(
                spotsBefore + spot,
                new TableRow(spots.columns).read(in).set(Quantity.SPOT, (double) ++spot));
          copyRows(in, objectsBefore, totals, objectRows);
        }
        if (objects == null) continue;
        try (DataInputStream in = entries.open(TileEntries.Kind.JOINED_ROWS, tile, 0)) {
          copyRows(in, objectsBefore, totals, objectRows);
        }
      }
    }
    long[] counts = totals == null ? new long[1] : totals.byLabel;
    counts[0] = totals == null ? 0 : totals.numbers.length;
    objectCounts.add(counts);
    spotCounts.add(spot);
    if (spot > 0)
      spotSizes.add(
          entries.get(SPOT_SAMPLE, SpotSample.class).diameter() * shared.grid.finestStep());
  }

  private void copyRows(
      DataInputStream in, long before, Census.Totals totals, ObjectTable.RowWriter rows)
      throws IOException {
    while (in.readBoolean()) {
      TableRow row = new TableRow(objects.columns).read(in);
      rows.put(before + Arrays.binarySearch(totals.numbers, (int) row.get(Quantity.OBJECT)), row);
    }
  }
}
