package org.scijava.table;

import org.scijava.display.AbstractDisplay;
import org.scijava.display.Display;
import org.scijava.plugin.Plugin;

/** A stand-in. */
@Plugin(type = Display.class)
public class TableDisplay extends AbstractDisplay<Table<?, ?>> {
  @SuppressWarnings("unchecked")
  public TableDisplay() {
    super((Class<Table<?, ?>>) (Class<?>) Table.class);
  }
}
