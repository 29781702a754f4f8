package org.adaptiveseg.objects.split;

import java.util.Arrays;

/** Disjoint sets of the numbers from 1. */
public final class UnionFind {
  private int[] parents = new int[64];
  private int last;

  /** A new set of one number. */
  public int add() {
    if (++last == parents.length) parents = Arrays.copyOf(parents, 2 * last);
    parents[last] = last;
    return last;
  }

  int last() {
    return last;
  }

  /** The number that stands for this one's set; 0 for 0. */
  public int root(int number) {
    int at = number;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Both must be roots; the first stays one. */
  public void join(int kept, int other) {
    parents[other] = kept;
  }
}
