package org.adaptiveseg.objects.edit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.NumberRuns;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.TileEntries;

/**
 * Keeps an image of numbers as it was before any edit, so that other edits can start from there.
 */
public final class Unedited {
  static final String OBJECTS = "unedited objects";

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
    for (int band = 0; band < all.bands(); band++) {
      Patch patch = all.band(band, frame.index);
      paint(runs, all.ny, patch, numbers);
      frame.canvas.writeNumbers(patch, numbers);
    }
  }

  /** The objects of an editable run, before its edits. */
  public static Raster objects(ObjectContext context) {
    return new Raster() {
      @Override
      public Layout layout() {
        return context.scene.layout.withChannels(1);
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        int[] numbers = new int[patch.size()];
        try {
          paint(
              context.entries(patch.frame).get(OBJECTS, int[].class), layout().ny, patch, numbers);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        for (int i = 0; i < numbers.length; i++) out[i] = numbers[i];
      }
    };
  }

  /** A run is its number, its first and its end column, and its row among those of all planes. */
  private static void paint(int[] runs, int height, Patch patch, int[] numbers) {
    int firstRow = patch.z * height + patch.y;
    int low = 0;
    for (int high = runs.length / 4; low < high; ) {
      int middle = (low + high) >>> 1;
      if (runs[4 * middle + 3] < firstRow) low = middle + 1;
      else high = middle;
    }
    Arrays.fill(numbers, 0);
    for (int at = 4 * low; at < runs.length && runs[at + 3] < firstRow + patch.height; at += 4) {
      int start = (runs[at + 3] - firstRow) * patch.width - patch.x;
      int from = Math.max(patch.x, runs[at + 1]);
      int end = Math.min(patch.x + patch.width, runs[at + 2]);
      if (from < end) Arrays.fill(numbers, start + from, start + end, runs[at]);
    }
  }
}
