package org.adaptiveseg.objects;

import java.util.Arrays;

/** Disjoint sets of the numbers from 1. */
final class UnionFind {
  private int[] parents = new int[64];
  private int last;

  /** A new set of one number. */
  int add() {
    if (++last == parents.length) parents = Arrays.copyOf(parents, 2 * last);
    parents[last] = last;
    return last;
  }

  int last() {
    return last;
  }

  /** The number that stands for this one's set; 0 for 0. */
  int root(int number) {
    int at = number;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Both must be roots; the first stays one. */
  void join(int kept, int other) {
    parents[other] = kept;
  }
}
