package org.adaptiveseg.objects.measure;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Search;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/**
 * Some rows of one plane of a tile, with what lies around them. All arrays have one layout, and
 * numbers and labels are 0 beyond the image.
 */
final class Band {
  /** In pixels: how far around the rows is read. */
  static final int HALO = 5;

  final int stride;

  /** The objects' numbers in this plane, and in the one before it if objects are volumes. */
  final int[] numbers;

  final int[] numbersBefore;

  /** Null unless there are cells. */
  final int[] cells;

  final int[] labels;

  /** For each channel, and then for the stain if there is one. */
  final double[][] values;

  private final MeasuredImages images;
  private final double[] scratch;
  private final int[] scratchNumbers;
  private Patch rows;
  private Patch read;

  Band(MeasuredImages images, int width, int height) {
    this.images = images;
    stride = width + 2 * HALO;
    int size = stride * (height + 2 * HALO);
    scratch = new double[size];
    scratchNumbers = new int[size];
    numbers = new int[size];
    numbersBefore = new int[size];
    cells = images.cells == null ? null : new int[size];
    labels = new int[size];
    values = new double[images.image.layout().channels + (images.stain == null ? 0 : 1)][size];
  }

  /**
   * Planes come in rising order. Returns false, and reads no more than it must, if there is nothing
   * to measure in the rows.
   */
  boolean read(Patch patch, boolean deep) {
    boolean follows = deep && rows != null && rows.y == patch.y && rows.z == patch.z - 1;
    if (follows) System.arraycopy(numbers, 0, numbersBefore, 0, numbers.length);
    rows = patch;
    Box box =
        new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1)
            .grown(HALO, HALO, 0)
            .within(images.image.layout().box());
    read = new Patch(box.x, box.y, box.z, patch.frame, box.nx, box.ny);
    boolean hasCells = cells != null && readNumbers(images.cells, read, cells);
    if (!readNumbers(images.objects, read, numbers) && !hasCells) return false;
    if (deep && patch.z > 0 && !follows)
      readNumbers(images.objects, read.at(patch.z - 1, patch.frame), numbersBefore);
    readNumbers(images.labels, read, labels);
    for (int c = 0; c < images.image.layout().channels; c++) readValues(images.image, c, values[c]);
    if (images.stain != null) readValues(images.stain, 0, values[values.length - 1]);
    return true;
  }

  /** Where a pixel of the image lies in the arrays. */
  int index(int x, int y) {
    return (y - rows.y + HALO) * stride + x - rows.x + HALO;
  }

  private boolean readNumbers(Raster raster, Patch patch, int[] out) {
    raster.readNumbers(patch, scratchNumbers);
    Arrays.fill(out, 0);
    place(scratchNumbers, out);
    return Search.nextPositive(scratchNumbers, 0, patch.size()) < patch.size();
  }

  private void readValues(Raster raster, int channel, double[] out) {
    raster.read(channel, read, scratch);
    place(scratch, out);
  }

  /** Copies what was read into an array of the band's layout. */
  private void place(Object rowsRead, Object out) {
    for (int j = 0; j < read.height; j++)
      System.arraycopy(rowsRead, j * read.width, out, index(read.x, read.y + j), read.width);
  }
}
