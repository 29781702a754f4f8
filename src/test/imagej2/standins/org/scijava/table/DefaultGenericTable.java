package org.scijava.table;

import java.util.Arrays;

/** A stand-in. */
public class DefaultGenericTable implements Table<Object, Object> {
  private final String[] headers;
  private final Object[][] cells;

  public DefaultGenericTable(int columns, int rows) {
    headers = new String[columns];
    cells = new Object[rows][columns];
  }

  public void setColumnHeader(int column, String header) {
    headers[column] = header;
  }

  public void set(int column, int row, Object cell) {
    cells[row][column] = cell;
  }

  @Override
  public int getRowCount() {
    return cells.length;
  }

  @Override
  public Object get(String column, int row) {
    return cells[row][Arrays.asList(headers).indexOf(column)];
  }
}
