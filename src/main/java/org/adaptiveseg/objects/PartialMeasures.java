package org.adaptiveseg.objects;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.objects.measure.MeasureContext;
import org.adaptiveseg.objects.measure.ObjectMeasures;
import org.adaptiveseg.objects.table.ObjectTable;

/**
 * Adds up the measures of objects that lie in several tiles. A part takes many kilobytes, so one
 * pass only finds where the parts lie, and each tile then completes the objects that end in it.
 */
final class PartialMeasures {
  /** A part's number, voxels, object's voxels and length. */
  private static final int HEADER_BYTES = 2 * Integer.BYTES + 2 * Long.BYTES;

  private static final class OpenObject {
    /** Of each part: its tile, and where it starts in the tile's entry. */
    final List<long[]> places = new ArrayList<>(2);

    long voxels;
  }

  private final TileEntries entries;

  PartialMeasures(TileEntries entries) {
    this.entries = entries;
  }

  static void write(List<ObjectMeasures> parts, DataOutputStream out) throws IOException {
    for (ObjectMeasures part : parts) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
        objects.writeObject(part);
      }
      out.writeInt(part.number);
      out.writeLong(part.voxels());
      out.writeLong(part.voxelsOfWhole());
      out.writeInt(bytes.size());
      bytes.writeTo(out);
    }
    out.writeInt(0);
  }

  /** Notes for each tile where the parts of the objects lie that end in it. */
  void match(int tiles, boolean hasCells) throws IOException {
    Map<Integer, OpenObject> open = new HashMap<>();
    for (int tile = 0; tile < tiles; tile++) {
      List<OpenObject> ended = new ArrayList<>();
      try (DataInputStream in = entries.open(TileEntries.Kind.PARTS, tile, 0)) {
        long at = 0;
        for (int number = in.readInt(); number > 0; number = in.readInt()) {
          OpenObject object = open.computeIfAbsent(number, unused -> new OpenObject());
          object.places.add(new long[] {tile, at + HEADER_BYTES});
          object.voxels += in.readLong();
          boolean isWhole = object.voxels == in.readLong();
          at += HEADER_BYTES + in.skipBytes(in.readInt());
          // A cell may reach into any later tile.
          if (isWhole && !hasCells) ended.add(open.remove(number));
        }
      }
      if (tile == tiles - 1) ended.addAll(open.values());
      entries.write(TileEntries.Kind.PLACES, tile, 0, out -> writePlaces(ended, out));
    }
  }

  private static void writePlaces(List<OpenObject> objects, DataOutputStream out)
      throws IOException {
    for (OpenObject object : objects) {
      out.writeInt(object.places.size());
      for (long[] place : object.places) {
        out.writeInt((int) place[0]);
        out.writeLong(place[1]);
      }
    }
    out.writeInt(0);
  }

  /** After {@link #match}: hands over the rows of the objects that end in a tile. */
  void complete(int tile, MeasureContext context, ObjectTable.RowVisitor rows) throws IOException {
    try (DataInputStream places = entries.open(TileEntries.Kind.PLACES, tile, 0)) {
      for (int parts = places.readInt(); parts > 0; parts = places.readInt()) {
        ObjectMeasures whole = nextPart(places);
        for (int i = 1; i < parts; i++) whole.merge(nextPart(places));
        rows.visit(whole.row(context));
      }
    }
  }

  private ObjectMeasures nextPart(DataInputStream places) throws IOException {
    return entries.part(places.readInt(), places.readLong());
  }
}
