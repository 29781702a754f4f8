package org.adaptiveseg.objects.measure;

import java.util.Arrays;
import org.adaptiveseg.kernels.ValueCounts;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * Each channel's median over the pixels that lie {@link Band#HALO} outside the outline, along a row
 * or a column, and in no object.
 */
final class LocalBackground implements Measure {
  private static final long serialVersionUID = 1L;

  private final ValueCounts[] counts;

  LocalBackground(int channels) {
    counts = new ValueCounts[channels];
    Arrays.setAll(counts, channel -> new ValueCounts());
  }

  @Override
  public void add(VoxelRun run) {
    Band band = run.band;
    sample(band, run.from, -1);
    sample(band, run.end - 1, 1);
    for (int i = run.from; i < run.end; i++) {
      sample(band, i, -band.stride);
      sample(band, i, band.stride);
    }
  }

  private void sample(Band band, int inside, int step) {
    int outside = inside + Band.HALO * step;
    if (band.numbers[inside + step] != 0 || band.numbers[outside] != 0 || band.labels[outside] == 0)
      return;
    for (int c = 0; c < counts.length; c++) {
      if (Double.isFinite(band.values[c][outside])) counts[c].add(band.values[c][outside]);
    }
  }

  @Override
  public void merge(Measure other) {
    for (int c = 0; c < counts.length; c++) counts[c].add(((LocalBackground) other).counts[c]);
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    for (int c = 0; c < counts.length; c++)
      row.set(Quantity.BACKGROUND, c, counts[c].quantile(0.5));
  }
}
