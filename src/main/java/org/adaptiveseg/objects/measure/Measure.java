package org.adaptiveseg.objects.measure;

import java.io.Serializable;
import org.adaptiveseg.objects.table.TableRow;

/**
 * One measure of one object. It is added up run by run in scan order, and the parts from different
 * tiles are merged.
 */
interface Measure extends Serializable {
  void add(VoxelRun run);

  default void addCytoplasm(VoxelRun run) {}

  /** The other is of the same class, and of another part of the object. */
  void merge(Measure other);

  /**
   * The row holds the cells of the measures that come before this one in {@link ObjectMeasures}.
   */
  void write(TableRow row, MeasureContext context);
}
