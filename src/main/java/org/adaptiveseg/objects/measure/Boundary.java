package org.adaptiveseg.objects.measure;

import java.util.Arrays;
import org.adaptiveseg.objects.geometry.Crofton;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;

/** The perimeter or the surface, by {@link Crofton}'s formula, and the roundness. */
final class Boundary implements Measure {
  private static final long serialVersionUID = 1L;

  private final int[][] neighbours;

  /** For each neighbour, how often it is not of this object. */
  private final long[] entries;

  Boundary(int[][] neighbours) {
    this.neighbours = neighbours;
    entries = new long[neighbours.length];
  }

  @Override
  public void add(VoxelRun run) {
    int number = run.band.numbers[run.from];
    int count = 0;
    for (int n = 0; n < neighbours.length; n++) {
      int[] shift = neighbours[n];
      int[] numbers = shift[2] < 0 ? run.band.numbersBefore : run.band.numbers;
      int from = run.from + shift[0] + shift[1] * run.band.stride;
      int end = from + run.length();
      // The neighbours in one row differ by a shift of one voxel, so the count is updated at the
      // ends only.
      if (shift[0] < 0) count = countOthers(numbers, from, end, number);
      else count += isOther(numbers[end - 1], number) - isOther(numbers[from - 1], number);
      entries[n] += count;
    }
  }

  private static int countOthers(int[] numbers, int from, int end, int number) {
    int count = 0;
    for (int i = from; i < end; i++) count += isOther(numbers[i], number);
    return count;
  }

  /** 1 or 0, without a branch. Neither number is negative. */
  private static int isOther(int first, int second) {
    return -(first ^ second) >>> 31;
  }

  @Override
  public void merge(Measure other) {
    Arrays.setAll(entries, n -> entries[n] + ((Boundary) other).entries[n]);
  }

  @Override
  public void write(TableRow row, MeasureContext context) {
    double boundary = 0;
    for (int n = 0; n < entries.length; n++)
      boundary += (double) entries[n] * context.boundaryWeights[n];
    int dimensions = context.grid.dimensions;
    // The boundary of the disc or ball of this size, over the object's.
    double ratio = 2 * dimensions * row.get(Quantity.SIZE) / row.get(Quantity.DIAMETER) / boundary;
    row.set(dimensions == 3 ? Quantity.SURFACE : Quantity.PERIMETER, boundary);
    row.set(Quantity.ROUNDNESS, Math.min(1, StrictMath.pow(ratio, dimensions)));
  }
}
