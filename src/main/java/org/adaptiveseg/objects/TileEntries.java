package org.adaptiveseg.objects;

import java.io.DataInputStream;
import java.io.IOException;
import org.adaptiveseg.base.Text;

/** The names under which the steps leave their results for one frame in the {@link Scratch}. */
final class TileEntries {
  /** What is kept for a tile. The first four are kept for each class. */
  enum Kind {
    PIECES,
    SEAMS,
    VOXELS,
    /** For each piece that is kept, its object's number and facts. */
    NUMBERS,
    /** The rows of the spots, and of the objects that lie wholly in the tile. */
    ROWS,
    /** The measures of the other objects' parts. */
    PARTS,
    /** Where the parts of the objects lie that end in the tile. */
    PLACES,
    /** The rows of those objects. */
    JOINED_ROWS
  }

  final Scratch scratch;
  private final int frame;

  TileEntries(Scratch scratch, int frame) {
    this.scratch = scratch;
    this.frame = frame;
  }

  private String name(Kind kind, int tile, int label) {
    return frame + "/" + tile / 256 + "/" + tile + "-" + label + "." + Text.lower(kind.name());
  }

  void write(Kind kind, int tile, int label, Scratch.Content content) throws IOException {
    scratch.write(name(kind, tile, label), content);
  }

  DataInputStream open(Kind kind, int tile, int label) throws IOException {
    return scratch.open(name(kind, tile, label));
  }

  DataInputStream openPart(int tile, long from) throws IOException {
    return scratch.open(name(Kind.PARTS, tile, 0), from);
  }

  String counts() {
    return frame + "/counts";
  }

  void delete() throws IOException {
    scratch.delete(String.valueOf(frame));
  }
}
