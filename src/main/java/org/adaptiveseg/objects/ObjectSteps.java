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
import java.util.function.IntUnaryOperator;
import net.imglib2.Cursor;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.kernels.RunLengths;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.measure.MeasureContext;
import org.adaptiveseg.objects.measure.MeasuredImages;
import org.adaptiveseg.objects.measure.ObjectFacts;
import org.adaptiveseg.objects.measure.ObjectMeasures;
import org.adaptiveseg.objects.measure.TileMeasurer;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.spots.SpotFinder;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * The steps that find and measure the objects and spots of an image. For each frame they are {@link
 * #split} for each tile, {@link #join}, {@link #write} for each tile, {@link #measure} for each
 * tile, {@link #match}, {@link #complete} for each tile, and {@link #gather}. Threads or a cluster
 * may take the tiles of a step in any order, and more than once: all that passes between steps lies
 * in the scratch.
 */
public final class ObjectSteps {
  public final ObjectTiles tiles;
  public final VoxelGrid grid;

  /** Null unless they were asked for. */
  public final ObjectTable objects;

  public final ObjectTable spots;

  private final Scene scene;
  private final Scale scale;
  private final Settings settings;
  private final Scratch scratch;

  public ObjectSteps(Scene scene, Scale scale, Settings settings, Scratch scratch)
      throws IOException {
    this(scene, scale, settings, scratch, new ObjectTiles(scene.layout, scene.deep));
  }

  ObjectSteps(Scene scene, Scale scale, Settings settings, Scratch scratch, ObjectTiles tiles)
      throws IOException {
    this.scene = scene;
    this.scale = scale;
    this.settings = settings;
    this.scratch = scratch;
    this.tiles = tiles;
    grid = new VoxelGrid(scene.deep, scale.voxelInOneUnit());
    objects =
        settings.findsObjects()
            ? new ObjectTable(
                ObjectColumns.ofObjects(scene, scale, settings),
                scale.units[0] + "^" + grid.dimensions,
                scratch.file("objects"))
            : null;
    spots =
        settings.findsSpots()
            ? new ObjectTable(
                ObjectColumns.ofSpots(scene, scale), scale.units[0], scratch.file("spots"))
            : null;
  }

  /** What does not fit into the budget of bytes goes to temporary files. */
  public void split(int frame, int tile, List<ChosenClass> classes, long budget, Monitor monitor)
      throws IOException {
    TileEntries entries = new TileEntries(scratch, frame);
    for (ChosenClass chosen : classes) {
      TilePieces found = new TilePieces(scene.image, chosen, tiles, tile);
      found.split(grid, frame, settings, budget, monitor);
      entries.write(
          TileEntries.Kind.PIECES, tile, chosen.label, out -> Piece.write(found.pieces, out));
      entries.write(TileEntries.Kind.VOXELS, tile, chosen.label, found.voxels::write);
      entries.write(
          TileEntries.Kind.SEAMS,
          tile,
          chosen.label,
          out -> {
            for (RunLengths seam : found.seams) seam.write(out);
          });
    }
  }

  public void join(int frame, List<ChosenClass> classes, Monitor monitor) throws IOException {
    TileEntries entries = new TileEntries(scratch, frame);
    scratch.write(
        entries.counts(),
        new ObjectNumbering(tiles, grid, settings, entries).run(classes, monitor)::write);
  }

  /** After {@link #join}. */
  public ObjectCounts counts(int frame) throws IOException {
    try (DataInputStream in = scratch.open(new TileEntries(scratch, frame).counts())) {
      return new ObjectCounts().read(in);
    }
  }

  /** Returns each piece's object, and adds the objects' facts to the map. */
  private Map<Integer, Integer> numbers(
      int frame, int tile, int label, Map<Integer, ObjectFacts> facts) throws IOException {
    Map<Integer, Integer> numbers = new HashMap<>();
    try (DataInputStream in =
        new TileEntries(scratch, frame).open(TileEntries.Kind.NUMBERS, tile, label)) {
      for (int piece = in.readInt(); piece > 0; piece = in.readInt()) {
        numbers.put(piece, in.readInt());
        facts.put(numbers.get(piece), new ObjectFacts(label, in.readLong(), in.readBoolean()));
      }
    }
    return numbers;
  }

  public void write(int frame, int tile, List<ChosenClass> classes, Canvas canvas)
      throws IOException {
    List<RunLengths.Cursor> cursors = new ArrayList<>();
    List<IntUnaryOperator> maps = new ArrayList<>();
    for (ChosenClass chosen : classes) {
      Map<Integer, Integer> numbers = numbers(frame, tile, chosen.label, new HashMap<>());
      maps.add(piece -> numbers.getOrDefault(piece, 0));
      try (DataInputStream in =
          new TileEntries(scratch, frame).open(TileEntries.Kind.VOXELS, tile, chosen.label)) {
        cursors.add(RunLengths.read(in).new Cursor());
      }
    }
    Box box = tiles.box(tile);
    int[] out = new int[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      Arrays.fill(out, 0);
      for (int k = 0; k < cursors.size(); k++) cursors.get(k).paint(maps.get(k), out, patch.size());
      canvas.writeNumbers(patch, out);
    }
  }

  private MeasureContext context(int frame) {
    return new MeasureContext(objects.columns, scale, grid, frame);
  }

  /** The images of objects and of cells, if there are any, must be complete. */
  public void measure(
      int frame, int tile, List<ChosenClass> classes, MeasuredImages images, Monitor monitor)
      throws IOException {
    Map<Integer, ObjectFacts> facts = new HashMap<>();
    for (ChosenClass chosen : classes) numbers(frame, tile, chosen.label, facts);
    TileEntries entries = new TileEntries(scratch, frame);
    entries.write(
        TileEntries.Kind.ROWS,
        tile,
        0,
        out -> {
          Map<Integer, Long> spotCounts = new HashMap<>();
          if (spots != null)
            new SpotFinder(images, scene, scale, settings, spots.columns)
                .find(
                    tiles.box(tile),
                    frame,
                    monitor,
                    row -> {
                      spotCounts.merge((int) row.get(Quantity.PARENT), 1L, Long::sum);
                      append(row, out);
                    });
          out.writeBoolean(false);
          List<ObjectMeasures> parts =
              objects == null
                  ? Collections.emptyList()
                  : new TileMeasurer(images, context(frame), facts, spotCounts)
                      .measure(tiles.box(tile), row -> append(row, out), monitor);
          boolean isAlone = tiles.neighbours(tile).length == 0;
          MeasureContext context = parts.isEmpty() ? null : context(frame);
          for (int i = 0; isAlone && i < parts.size(); i++) append(parts.get(i).row(context), out);
          out.writeBoolean(false);
          entries.write(
              TileEntries.Kind.PARTS,
              tile,
              0,
              rest -> PartialMeasures.write(isAlone ? Collections.emptyList() : parts, rest));
        });
  }

  public void match(int frame) throws IOException {
    new PartialMeasures(new TileEntries(scratch, frame))
        .match(tiles.count(), settings.findsCells());
  }

  /** Makes the rows of the objects that cross tiles and end in this one. */
  public void complete(int frame, int tile) throws IOException {
    TileEntries entries = new TileEntries(scratch, frame);
    entries.write(
        TileEntries.Kind.JOINED_ROWS,
        tile,
        0,
        out -> {
          new PartialMeasures(entries).complete(tile, context(frame), row -> append(row, out));
          out.writeBoolean(false);
        });
  }

  private static void append(TableRow row, DataOutput out) throws IOException {
    out.writeBoolean(true);
    row.write(out);
  }

  /**
   * Puts a frame's rows into the tables, after so many rows of earlier frames. Returns the number
   * of its spots.
   */
  public long gather(int frame, long objectsBefore, long spotsBefore) throws IOException {
    TileEntries entries = new TileEntries(scratch, frame);
    long spot = 0;
    try (ObjectTable.RowWriter objectRows = objects == null ? null : objects.writer();
        ObjectTable.RowWriter spotRows = spots == null ? null : spots.writer()) {

      for (int tile = 0; tile < tiles.count(); tile++) {
        try (DataInputStream in = entries.open(TileEntries.Kind.ROWS, tile, 0)) {
          while (in.readBoolean())
            spotRows.put(
                spotsBefore + spot,
                new TableRow(spots.columns).read(in).set(Quantity.SPOT, (double) ++spot));
          copyRows(in, objectsBefore, objectRows);
        }
        if (objects == null) continue;
        try (DataInputStream in = entries.open(TileEntries.Kind.JOINED_ROWS, tile, 0)) {
          copyRows(in, objectsBefore, objectRows);
        }
      }
    }
    return spot;
  }

  private void copyRows(DataInputStream in, long before, ObjectTable.RowWriter rows)
      throws IOException {
    while (in.readBoolean()) {
      TableRow row = new TableRow(objects.columns).read(in);
      rows.put(before + (long) row.get(Quantity.OBJECT) - 1, row);
    }
  }

  /** Frees what the steps left for a frame, but for its rows. */
  public void forget(int frame) throws IOException {
    new TileEntries(scratch, frame).delete();
  }
}
