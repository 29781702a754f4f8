package org.adaptiveseg.objects.given;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.split.UnionFind;

/** Counts the connected pieces of a label image with few numbers, to tell if it is a mask. */
final class PieceCount implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With more numbers, it is taken for an image of objects. */
  private static final int FEW_NUMBERS = 8;

  /** A mask or a class image has at least this many pieces per number. */
  private static final int MANY_PIECES = 3;

  /** A tile is judged by this many runs. */
  private static final int MOST_RUNS = 1 << 20;

  /** At most one more than {@link #FEW_NUMBERS}. */
  private final HashSet<Integer> numbers = new HashSet<>();

  /** The pieces beyond one per number in each tile, so the seams of tiles add none. */
  private long further;

  void add(PieceCount other) {
    if (numbers.size() <= FEW_NUMBERS) numbers.addAll(other.numbers);
    further += other.further;
  }

  int numbers() {
    return numbers.size();
  }

  long pieces() {
    return numbers.size() + further;
  }

  boolean looksLikeMask() {
    return further > 0
        && numbers() <= FEW_NUMBERS
        && (numbers() == 1 || pieces() >= (long) MANY_PIECES * numbers());
  }

  /** Takes the runs of one tile, in scan order. Pieces that touch at a corner are one. */
  NumberRuns.Visitor counter() {
    return new Counter();
  }

  private final class Counter implements NumberRuns.Visitor {
    private final UnionFind pieces = new UnionFind();

    /** By row and then by first column: each run's end, its number and its piece. */
    private Map<Integer, NavigableMap<Integer, int[]>> plane = new HashMap<>();

    private Map<Integer, NavigableMap<Integer, int[]>> before = new HashMap<>();
    private int slice;
    private int runs;

    @Override
    public void visit(int number, int from, int end, int y, int z) {
      if (numbers.size() > FEW_NUMBERS || runs == MOST_RUNS) return;
      runs++;
      if (!numbers.add(number)) further++;
      if (z != slice) {
        before = z == slice + 1 ? plane : new HashMap<>();
        plane = new HashMap<>();
        slice = z;
      }
      int[] run = {end, number, pieces.add()};
      join(plane.get(y - 1), from, run);
      for (int row = y - 1; row <= y + 1; row++) join(before.get(row), from, run);
      plane.computeIfAbsent(y, unused -> new TreeMap<>()).put(from, run);
    }

    /** The row is null if it has no runs. */
    private void join(NavigableMap<Integer, int[]> row, int from, int[] run) {
      if (row == null) return;
      for (int[] other : row.headMap(run[0], true).descendingMap().values()) {
        if (other[0] < from) return;
        if (other[1] != run[1] || pieces.root(other[2]) == pieces.root(run[2])) continue;
        pieces.join(pieces.root(other[2]), pieces.root(run[2]));
        further--;
      }
    }
  }
}
