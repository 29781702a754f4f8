package org.adaptiveseg.objects.watershed;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.objects.split.UnionFind;

/**
 * The objects of one class that cross from tile to tile. Two pieces are one object if their tiles
 * agree on most of the smaller one's voxels in their seam.
 */
final class CrossingObjects {
  /** By tile and number within it. */
  private final Map<Long, Integer> members = new HashMap<>();

  private final UnionFind sets = new UnionFind();
  private final Map<Integer, Piece> wholes = new HashMap<>();

  private static long key(int first, int second) {
    return (long) first << 32 | second;
  }

  /** The seams are what each of two neighbours found there. */
  void link(int tile, RunLengths seam, int other, RunLengths otherSeam) {
    Map<Long, Integer> overlaps = new TreeMap<>();
    Map<Long, Integer> areas = new HashMap<>();
    RunLengths.compare(
        seam,
        otherSeam,
        (first, second, length) -> {
          if (first > 0) areas.merge(key(tile, first), length, Integer::sum);
          if (second > 0) areas.merge(key(other, second), length, Integer::sum);
          if (first > 0 && second > 0) overlaps.merge(key(first, second), length, Integer::sum);
        });
    overlaps.forEach(
        (pair, overlap) -> {
          long first = key(tile, (int) (pair >> 32));
          long second = key(other, pair.intValue());
          if (2 * overlap > Math.min(areas.get(first), areas.get(second)))
            sets.join(sets.root(member(first)), sets.root(member(second)));
        });
  }

  private int member(long key) {
    return members.computeIfAbsent(key, unused -> sets.add());
  }

  /** After all links, each piece is added once. */
  void add(int tile, int number, Piece piece) {
    Integer member = members.get(key(tile, number));
    if (member != null) wholes.computeIfAbsent(sets.root(member), unused -> new Piece()).add(piece);
  }

  /** After all pieces: the whole object that one belongs to, which may be the piece itself. */
  Piece wholeOf(int tile, int number, Piece piece) {
    Integer member = members.get(key(tile, number));
    return member == null ? piece : wholes.get(sets.root(member));
  }
}
