package org.adaptiveseg.objects.measure;

import java.util.Arrays;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/**
 * The cell's size, and each channel in the cell outside its object. The mean leaves out the pixels
 * beside the object, into which its light spills, unless there are no others.
 */
final class Cytoplasm implements Measure {
  private static final long serialVersionUID = 1L;

  private final ValueSums[] sums;
  private final ValueSums[] apart;
  private long voxels;

  Cytoplasm(int channels) {
    sums = new ValueSums[channels];
    apart = new ValueSums[channels];
    Arrays.setAll(sums, channel -> new ValueSums());
    Arrays.setAll(apart, channel -> new ValueSums());
  }

  @Override
  public void add(VoxelRun run) {
    voxels += run.length();
  }

  @Override
  public void addCytoplasm(VoxelRun run) {
    voxels += run.length();
    for (int c = 0; c < sums.length; c++) sums[c].add(run.band.values[c], run.from, run.end);
    int[] numbers = run.band.numbers;
    for (int i = run.from; i < run.end; i++) {
      if ((numbers[i - 1]
              | numbers[i + 1]
              | numbers[i - run.band.stride]
              | numbers[i + run.band.stride])
          != 0) continue;
      for (int c = 0; c < apart.length; c++) apart[c].add(run.band.values[c], i, i + 1);
    }
  }

  @Override
  public void merge(Measure other) {
    Cytoplasm part = (Cytoplasm) other;
    voxels += part.voxels;
    for (int c = 0; c < sums.length; c++) {
      sums[c].merge(part.sums[c]);
      apart[c].merge(part.apart[c]);
    }
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    row.set(Quantity.CELL_SIZE, (double) voxels * context.grid.voxelSize());
    for (int c = 0; c < sums.length; c++) {
      double mean = Double.isNaN(apart[c].mean()) ? sums[c].mean() : apart[c].mean();
      row.set(Quantity.CYTOPLASM_MEAN, c, mean).set(Quantity.CYTOPLASM_SUM, c, sums[c].sum());
      if (mean != 0) row.set(Quantity.RATIO, c, row.get(Quantity.MEAN, c) / mean);
    }
  }
}
