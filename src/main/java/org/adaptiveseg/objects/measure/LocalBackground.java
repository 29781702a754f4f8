package org.adaptiveseg.objects.measure;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.ValueCounts;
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
    sampleOutline(band, run.from, run.from + 1, -1);
    sampleOutline(band, run.end - 1, run.end, 1);
    sampleOutline(band, run.from, run.end, -band.stride);
    sampleOutline(band, run.from, run.end, band.stride);
  }

  private void sampleOutline(Band band, int from, int end, int step) {
    int[] numbers = band.numbers;
    for (int i = from; i < end; i++) {
      if (numbers[i + step] == 0) sample(band, i + Band.HALO * step);
    }
  }

  private void sample(Band band, int outside) {
    if (band.numbers[outside] != 0 || band.labels[outside] == 0) return;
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
