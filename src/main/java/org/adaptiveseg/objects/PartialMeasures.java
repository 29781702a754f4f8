package org.adaptiveseg.objects;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.objects.measure.MeasureContext;
import org.adaptiveseg.objects.measure.ObjectMeasures;
import org.adaptiveseg.objects.table.ObjectTable;

/**
 * Adds up the measures of objects that lie in several tiles. A part takes many kilobytes, so only
 * its place in the scratch is held until its object's last part comes.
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
  private final MeasureContext context;
  private final boolean hasCells;
  private final ObjectTable.RowVisitor rows;
  private final Map<Integer, OpenObject> open = new HashMap<>();

  PartialMeasures(
      TileEntries entries, MeasureContext context, boolean hasCells, ObjectTable.RowVisitor rows) {
    this.entries = entries;
    this.context = context;
    this.hasCells = hasCells;
    this.rows = rows;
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

  /** Hands over the rows of the objects that this tile completes. Tiles come in order. */
  void add(int tile) throws IOException {
    try (DataInputStream in = entries.open(TileEntries.Kind.PARTS, tile, 0)) {
      long at = 0;
      for (int number = in.readInt(); number > 0; number = in.readInt()) {
        OpenObject object = open.computeIfAbsent(number, unused -> new OpenObject());
        object.places.add(new long[] {tile, at + HEADER_BYTES});
        object.voxels += in.readLong();
        boolean isWhole = object.voxels == in.readLong();
        at += HEADER_BYTES + in.skipBytes(in.readInt());
        // A cell may reach into any later tile.
        if (isWhole && !hasCells) complete(open.remove(number));
      }
    }
  }

  /** After the last tile. */
  void finish() throws IOException {
    for (OpenObject object : open.values()) complete(object);
  }

  private void complete(OpenObject object) throws IOException {
    ObjectMeasures whole = null;
    for (long[] place : object.places) {
      try (DataInputStream in = entries.openPart((int) place[0], place[1])) {
        ObjectMeasures part = (ObjectMeasures) new ObjectInputStream(in).readObject();
        whole = whole == null ? part : whole.merge(part);
      } catch (ClassNotFoundException e) {
        throw new IOException("a temporary file is of another version.", e);
      }
    }
    rows.visit(whole.row(context));
  }
}
