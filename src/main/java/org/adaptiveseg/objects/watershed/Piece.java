package org.adaptiveseg.objects.watershed;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.adaptiveseg.objects.geometry.Moments;

/**
 * What decides whether an object is kept and what its number is, for its part in one tile or in
 * several.
 */
final class Piece {
  final Moments moments = new Moments();

  /** Its first voxel's place in the frame's scan order. */
  long first = Long.MAX_VALUE;

  /** The sum of its voxels' likeness to the class. */
  double likeness;

  /** The voxels that are not of the class. */
  long filled;

  /** Whether it touches the image's border in x or y, or a voxel with label 0. */
  boolean atSide;

  /** Whether it touches the first or the last plane of a volume. */
  boolean atEnd;

  boolean isAtBorder() {
    return atSide || atEnd;
  }

  Piece add(Piece other) {
    moments.add(other.moments);
    first = Math.min(first, other.first);
    likeness += other.likeness;
    filled += other.filled;
    atSide |= other.atSide;
    atEnd |= other.atEnd;
    return this;
  }

  /** The pieces are given by their numbers within a tile. */
  static void write(Map<Integer, Piece> pieces, DataOutput out) throws IOException {
    out.writeInt(pieces.size());
    for (Map.Entry<Integer, Piece> entry : pieces.entrySet()) {
      Piece piece = entry.getValue();
      out.writeInt(entry.getKey());
      piece.moments.write(out);
      out.writeLong(piece.first);
      out.writeDouble(piece.likeness);
      out.writeLong(piece.filled);
      out.writeBoolean(piece.atSide);
      out.writeBoolean(piece.atEnd);
    }
  }

  static Map<Integer, Piece> read(DataInput in) throws IOException {
    Map<Integer, Piece> pieces = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      Piece piece = new Piece();
      pieces.put(in.readInt(), piece);
      piece.moments.read(in);
      piece.first = in.readLong();
      piece.likeness = in.readDouble();
      piece.filled = in.readLong();
      piece.atSide = in.readBoolean();
      piece.atEnd = in.readBoolean();
    }
    return pieces;
  }
}
