package org.adaptiveseg.objects.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The columns of a table, in their order. */
public final class TableColumns {
  public final List<String> names = new ArrayList<>();

  /** The place of each quantity's column, channel by channel. */
  private final Map<Quantity, List<Integer>> places = new EnumMap<>(Quantity.class);

  public TableColumns add(Quantity... quantities) {
    for (Quantity quantity : quantities) add(quantity, quantity.column());
    return this;
  }

  public TableColumns add(Quantity quantity, String name) {
    places.computeIfAbsent(quantity, unused -> new ArrayList<>()).add(names.size());
    names.add(name);
    return this;
  }

  public TableColumns addIf(boolean wanted, Quantity... quantities) {
    return wanted ? add(quantities) : this;
  }

  /** The quantities of the first channel, then those of the second, and so on. */
  public TableColumns addForEach(int channels, Quantity... quantities) {
    for (int c = 1; c <= channels; c++) {
      for (Quantity quantity : quantities) add(quantity, quantity.column() + "_" + c);
    }
    return this;
  }

  public boolean has(Quantity quantity) {
    return places.containsKey(quantity);
  }

  int place(Quantity quantity, int channel) {
    return places.get(quantity).get(channel);
  }
}
