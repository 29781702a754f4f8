package org.adaptiveseg.objects;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.objects.measure.ObjectMeasures;

/** The names under which the steps leave their results for one frame in the {@link Scratch}. */
public final class TileEntries {
  /** What is kept for a tile. The first four are kept for each class. */
  public enum Kind {
    PIECES,
    SEAMS,
    VOXELS,
    /** For each piece that is kept, its object's number. */
    NUMBERS,
    /** The facts of each object's part in the tile, and then of the whole objects. */
    PART_FACTS,
    FACTS,
    /** The rows of the spots, and of the objects that lie wholly in the tile. */
    ROWS,
    /** The measures of the other objects' parts. */
    PARTS,
    /** Where the parts of the objects lie that end in the tile. */
    PLACES,
    /** The rows of those objects. */
    JOINED_ROWS
  }

  private final Scratch scratch;
  private final int frame;

  public TileEntries(Scratch scratch, int frame) {
    this.scratch = scratch;
    this.frame = frame;
  }

  private String name(Kind kind, int tile, int label) {
    return frame + "/" + tile / 256 + "/" + tile + "-" + label + "." + Text.lower(kind.name());
  }

  public void write(Kind kind, int tile, int label, Scratch.Content content) throws IOException {
    scratch.write(name(kind, tile, label), content);
  }

  public DataInputStream open(Kind kind, int tile, int label) throws IOException {
    return scratch.open(name(kind, tile, label));
  }

  ObjectMeasures part(int tile, long from) throws IOException {
    return scratch.get(name(Kind.PARTS, tile, 0), from, ObjectMeasures.class);
  }

  /** Keeps a value for the whole frame. */
  public void put(String name, Serializable value) throws IOException {
    scratch.put(frame + "/" + name, value);
  }

  public boolean has(String name) {
    return scratch.has(frame + "/" + name);
  }

  public <T> T get(String name, Class<T> type) throws IOException {
    return scratch.get(frame + "/" + name, type);
  }

  public void delete() throws IOException {
    scratch.delete(String.valueOf(frame));
  }
}
