package org.adaptiveseg.objects.measure;

import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/** The mean optical density of the stain that {@code positive} names. */
final class StainDensity implements Measure {
  private static final long serialVersionUID = 1L;

  private final ValueSums sums = new ValueSums();

  @Override
  public void add(VoxelRun run) {
    sums.add(run.band.values[run.band.values.length - 1], run.from, run.end);
  }

  @Override
  public void merge(Measure other) {
    sums.merge(((StainDensity) other).sums);
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    row.set(Quantity.MEAN_STAIN, sums.mean());
  }
}
