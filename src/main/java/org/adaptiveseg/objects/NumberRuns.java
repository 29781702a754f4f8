package org.adaptiveseg.objects;

import org.adaptiveseg.core.kernels.RunLengths;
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
    int[] numbers = new int[box.bandSize()];
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, frame);
      image.readNumbers(patch, numbers);
      for (int row = 0; row < patch.height; row++) {
        int start = row * box.nx;
        for (int i = start, end; i < start + box.nx; i = end) {
          end = RunLengths.runEnd(numbers, i, start + box.nx);
          if (numbers[i] > 0)
            visitor.visit(
                numbers[i], box.x + i - start, box.x + end - start, patch.y + row, patch.z);
        }
      }
    }
  }
}
