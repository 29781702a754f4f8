package org.scijava.table;

/** A stand-in. */
public interface Table<C, T> {
  int getRowCount();

  T get(String column, int row);
}
