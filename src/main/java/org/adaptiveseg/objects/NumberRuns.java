package org.adaptiveseg.objects;

import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/** Visits the runs of one positive number in the rows of a label image. */
public final class NumberRuns {
  /** The end is exclusive. */
  public interface Visitor {
    void visit(int number, int from, int end, int y, int z);
  }

  private NumberRuns() {}

  /** In scan order. */
  public static void forEach(Raster image, int frame, Box box, Visitor visitor) {
    double[] numbers = new double[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      image.read(0, patch, numbers);
      for (int row = 0; row < patch.height; row++) {
        int start = row * box.nx;
        for (int x = 0, end; x < box.nx; x = end) {
          end = x + 1;
          while (end < box.nx && numbers[start + end] == numbers[start + x]) end++;
          if (numbers[start + x] > 0)
            visitor.visit((int) numbers[start + x], box.x + x, box.x + end, patch.y + row, patch.z);
        }
      }
    }
  }
}
