package org.adaptiveseg.objects.measure;

import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/** One channel's mean, deviation, sum, minimum, maximum and median. */
final class Intensity implements Measure {
  private static final long serialVersionUID = 1L;

  private final int channel;
  private final ValueSums sums = new ValueSums();
  private final ValueCounts counts = new ValueCounts();
  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;

  Intensity(int channel) {
    this.channel = channel;
  }

  @Override
  public void add(VoxelRun run) {
    double[] values = run.band.values[channel];
    sums.add(values, run.from, run.end);
    for (int i = run.from; i < run.end; i++) {
      if (!Double.isFinite(values[i])) continue;
      counts.add(values[i]);
      if (values[i] < least) least = values[i];
      if (values[i] > greatest) greatest = values[i];
    }
  }

  @Override
  public void merge(Measure other) {
    Intensity part = (Intensity) other;
    sums.merge(part.sums);
    counts.add(part.counts);
    least = Math.min(least, part.least);
    greatest = Math.max(greatest, part.greatest);
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    row.set(Quantity.MEAN, channel, sums.mean())
        .set(Quantity.SD, channel, sums.deviation())
        .set(Quantity.SUM, channel, sums.sum());
    if (least <= greatest)
      row.set(Quantity.MIN, channel, least)
          .set(Quantity.MAX, channel, greatest)
          .set(Quantity.MEDIAN, channel, counts.quantile(0.5));
  }
}
