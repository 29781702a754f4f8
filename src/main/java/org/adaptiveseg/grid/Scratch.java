package org.adaptiveseg.grid;

/** Rows of any content for a short while, which leave no garbage. */
public final class Scratch implements AutoCloseable {
  public final float[][] rows;

  public Scratch(int count, int length) {
    rows = new float[count][];
    for (int i = 0; i < count; i++) rows[i] = Slabs.take(length, length);
  }

  @Override
  public void close() {
    for (float[] row : rows) Slabs.give(row);
  }
}
