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

  /** The ratio where the cytoplasm is no brighter than the background. */
  private static final double HIGHEST_RATIO = 100;

  private final ValueSums[] sums;
  private final ValueSums[] apart;
  private long voxels;

  /**
   * Whether the pixels on the outline are left out of the mean too, as they are partly background.
   */
  private final boolean trims;

  Cytoplasm(int channels, boolean trims) {
    this.trims = trims;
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
              != 0
          || (trims && isOnOutline(run.band, i))) continue;
      for (int c = 0; c < apart.length; c++) apart[c].add(run.band.values[c], i, i + 1);
    }
  }

  private static boolean isOnOutline(Band band, int at) {
    int[] cells = band.cells;
    return cells[at - 1] == 0
        || cells[at + 1] == 0
        || cells[at - band.stride] == 0
        || cells[at + band.stride] == 0;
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
    double[] place = row.voxel(context.scale);
    row.set(Quantity.CELL_SIZE, (double) voxels * context.grid.voxelSize());
    for (int c = 0; c < sums.length; c++) {
      double mean = Double.isNaN(apart[c].mean()) ? sums[c].mean() : apart[c].mean();
      row.set(Quantity.CYTOPLASM_MEAN, c, mean).set(Quantity.CYTOPLASM_SUM, c, sums[c].sum());
      if (context.backgrounds == null) continue;
      double background = context.backgrounds[c].at(place[0], place[1], place[2]);
      double inside = row.get(Quantity.MEAN, c) - background;
      row.set(Quantity.BACKGROUND, c, background)
          .set(
              Quantity.RATIO,
              c,
              Math.max(0, inside) / Math.max(mean - background, Math.abs(inside) / HIGHEST_RATIO));
    }
  }
}
