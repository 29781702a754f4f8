package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.TileEntries;

/**
 * Keeps an image of numbers as it was before any edit, so that other edits can start from there.
 */
public final class Unedited {
  private Unedited() {}

  /** The first time, it keeps the frame's canvas under a name. Later, it puts that back. */
  public static void restore(ObjectContext context, Frame frame, String name) throws IOException {
    if (!context.isEditable) return;
    TileEntries entries = context.entries(frame.index);
    Box all = context.scene.layout.box();
    if (!entries.has(name)) {
      IntStream.Builder runs = IntStream.builder();
      NumberRuns.forEach(
          frame.canvas,
          frame.index,
          all,
          (number, from, end, y, z) -> runs.add(number).add(from).add(end).add(z * all.ny + y));
      entries.put(name, runs.build().toArray());
      return;
    }
    int[] runs = entries.get(name, int[].class);
    int[] numbers = new int[all.bandSize()];
    for (int band = 0, next = 0; band < all.bands(); band++) {
      Patch patch = all.band(band, frame.index);
      int firstRow = patch.z * all.ny + patch.y;
      Arrays.fill(numbers, 0);
      for (; next < runs.length && runs[next + 3] < firstRow + patch.height; next += 4) {
        int start = (runs[next + 3] - firstRow) * all.nx;
        Arrays.fill(numbers, start + runs[next + 1], start + runs[next + 2], runs[next]);
      }
      frame.canvas.writeNumbers(patch, numbers);
    }
  }
}
