package org.adaptiveseg.classes.drawn;

import java.util.Arrays;

/** Some pixels of a window, as stretches of its rows. */
final class Runs {
  private int[] entries = new int[3 * 64];
  int count;
  int area;

  void clear() {
    count = 0;
    area = 0;
  }

  void add(int row, int start, int end) {
    if (3 * count == entries.length) entries = Arrays.copyOf(entries, 2 * entries.length);
    entries[3 * count] = row;
    entries[3 * count + 1] = start;
    entries[3 * count + 2] = end;
    count++;
    area += end - start;
  }

  int row(int run) {
    return entries[3 * run];
  }

  int start(int run) {
    return entries[3 * run + 1];
  }

  /** The column after the last. */
  int end(int run) {
    return entries[3 * run + 2];
  }
}
