package org.adaptiveseg.objects.watershed;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.objects.ObjectTiles;
import org.adaptiveseg.objects.TileEntries;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.split.ChosenClass;

/**
 * Joins the pieces of a frame's tiles into objects, drops those that are not wanted, and numbers
 * the others in the order of their first voxels. It holds the objects that cross tiles, and one
 * number for each object in one layer of tiles.
 */
final class ObjectNumbering {
  private interface ObjectVisitor {
    void visit(Piece object);
  }

  /** What is known of one class. */
  private final class Joined {
    final ChosenClass chosen;
    final CrossingObjects crossing = new CrossingObjects();

    /**
     * One filter per plane for 2D objects, so that a plane of a stack gives the same result as
     * alone. One in all for 3D.
     */
    final Map<Long, SpeckFilter> specks = new HashMap<>();

    Joined(ChosenClass chosen) {
      this.chosen = chosen;
    }

    SpeckFilter specksBeside(Piece object) {
      return specks.computeIfAbsent(
          grid.dimensions == 3 ? 0 : Math.round(object.moments.z),
          unused -> new SpeckFilter(chosen.cue, grid));
    }

    Map<Integer, Piece> pieces(int tile) throws IOException {
      try (DataInputStream in = entries.open(TileEntries.Kind.PIECES, tile, chosen.label)) {
        return Piece.read(in);
      }
    }

    /** Visits the objects whose first voxels lie in these tiles. */
    void forEach(int firstTile, int endTile, ObjectVisitor visitor) throws IOException {
      for (int tile = firstTile; tile < endTile; tile++) {
        for (Map.Entry<Integer, Piece> piece : pieces(tile).entrySet()) {
          Piece object = crossing.wholeOf(tile, piece.getKey(), piece.getValue());
          if (object.first == piece.getValue().first) visitor.visit(object);
        }
      }
    }
  }

  private final ObjectTiles tiles;
  private final VoxelGrid grid;
  private final Settings settings;
  private final TileEntries entries;
  private final ObjectCounts counts = new ObjectCounts();

  /** The numbers of the crossing objects that are kept, by their first voxels. */
  private final Map<Long, Integer> crossingNumbers = new HashMap<>();

  ObjectNumbering(ObjectTiles tiles, VoxelGrid grid, Settings settings, TileEntries entries) {
    this.tiles = tiles;
    this.grid = grid;
    this.settings = settings;
    this.entries = entries;
  }

  ObjectCounts run(List<ChosenClass> classes, Monitor monitor) throws IOException {
    List<Joined> all = new ArrayList<>();
    for (ChosenClass chosen : classes) all.add(join(chosen, monitor));
    for (int first = 0; first < tiles.count(); first += tiles.perLayer()) {
      monitor.checkCancelled();
      long before = counts.kept;
      LongStream.Builder kept = LongStream.builder();
      for (Joined joined : all)
        joined.forEach(
            first,
            first + tiles.perLayer(),
            object -> {
              if (admit(object, joined)) kept.add(object.first);
            });
      if (counts.kept > Integer.MAX_VALUE)
        throw new Refusal(
            "A frame has more than "
                + Integer.MAX_VALUE
                + " objects. Raise 'min-size', or crop it.");
      long[] firsts = kept.build().sorted().toArray();
      for (int tile = first; tile < first + tiles.perLayer(); tile++) {
        for (Joined joined : all) writeNumbers(joined, tile, firsts, (int) before);
      }
    }
    return counts;
  }

  private Joined join(ChosenClass chosen, Monitor monitor) throws IOException {
    Joined joined = new Joined(chosen);
    for (int tile = 0; tile < tiles.count(); tile++) {
      monitor.checkCancelled();
      for (int other : tiles.neighbours(tile)) {
        if (other > tile)
          joined.crossing.link(
              tile, seam(tile, other, chosen.label), other, seam(other, tile, chosen.label));
      }
    }
    for (int tile = 0; tile < tiles.count(); tile++) {
      for (Map.Entry<Integer, Piece> piece : joined.pieces(tile).entrySet())
        joined.crossing.add(tile, piece.getKey(), piece.getValue());
    }
    joined.forEach(0, tiles.count(), object -> joined.specksBeside(object).addSize(object));
    joined.forEach(0, tiles.count(), object -> joined.specksBeside(object).addShape(object));
    return joined;
  }

  private RunLengths seam(int tile, int neighbour, int label) throws IOException {
    try (DataInputStream in = entries.open(TileEntries.Kind.SEAMS, tile, label)) {
      for (int before = Arrays.binarySearch(tiles.neighbours(tile), neighbour);
          before > 0;
          before--) RunLengths.read(in);
      return RunLengths.read(in);
    }
  }

  /** Whether an object is kept. Adds it to the counts. */
  private boolean admit(Piece object, Joined joined) {
    double size = object.moments.count * grid.voxelSize();
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    // Allow for rounding, so that a limit copied from the table includes the object it came from.
    double slack = 1e-9 * size;
    if ((least != null && size + slack < least) || (most != null && size - slack > most))
      return false;
    if (settings.get(Keys.EXCLUDE_BORDER)
        && (object.atSide || (object.atEnd && settings.get(Keys.Z_BORDER)))) {
      if (!object.atSide) counts.atEndsOnly++;
      return false;
    }
    if (least == null && joined.specksBeside(object).isSpeck(object)) {
      counts.specks++;
      counts.largestSpeck = Math.max(counts.largestSpeck, size);
      return false;
    }
    counts.kept++;
    if (least == null && object.moments.count <= 1 << grid.dimensions) counts.tiny++;
    counts.keptVoxels += (long) object.moments.count;
    counts.filledVoxels += object.filled;
    return true;
  }

  /**
   * {@code firsts} holds the first voxels of the kept objects that start in the tile's layer.
   * {@code before} is the number of objects in earlier layers.
   */
  private void writeNumbers(Joined joined, int tile, long[] firsts, int before) throws IOException {
    entries.write(
        TileEntries.Kind.NUMBERS,
        tile,
        joined.chosen.label,
        out -> {
          for (Map.Entry<Integer, Piece> piece : joined.pieces(tile).entrySet()) {
            Piece object = joined.crossing.wholeOf(tile, piece.getKey(), piece.getValue());
            int index = Arrays.binarySearch(firsts, object.first);
            int number =
                index >= 0 ? before + index + 1 : crossingNumbers.getOrDefault(object.first, 0);
            if (number == 0) continue;
            if (object.moments.count > piece.getValue().moments.count)
              crossingNumbers.put(object.first, number);
            out.writeInt(piece.getKey());
            out.writeInt(number);
          }
          out.writeInt(0);
        });
  }
}
