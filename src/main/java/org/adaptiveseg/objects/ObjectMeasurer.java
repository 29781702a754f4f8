package org.adaptiveseg.objects;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.raster.Raster;

/** Measures the objects of a space, in one pass over its slices. */
final class ObjectMeasurer {

  /** In the order of their first voxels. */
  final List<Measures> objects = new ArrayList<>();

  private final Slices space;
  private final ChosenClass chosen;
  private final Raster image;
  private final double[] pixels;

  ObjectMeasurer(Slices space, ChosenClass chosen, Raster image) {
    this.space = space;
    this.chosen = chosen;
    this.image = image;
    pixels = space.newPixels();
  }

  /** Also keeps the slices in the store. */
  void measure(NumberedSlices slices, SliceStore numbers, double[] crofton, Monitor monitor)
      throws IOException {
    int[] before = numbers.get(-1);
    for (int s = 0; s < space.count; s++) {
      int[] here = slices.numbers(s);
      numbers.put(s, here);
      chosen.labels.read(0, space.patch(s), pixels);
      for (int row = 0; row < space.rows; row++) addObjects(here, row);
      for (int row = 0; row < space.rows; row++) addShapes(here, before, row, s, crofton);
      for (int c = 0; c < image.layout().channels; c++) {
        image.read(c, space.patch(s), pixels);
        for (int row = 0; row < space.rows; row++) addValues(here, row, c);
      }
      before = here;
      monitor.progress((s + 1.0) / space.count);
    }
  }

  /** Lists the objects that start in a row, and counts its filled voxels. */
  private void addObjects(int[] here, int row) {
    for (int x = 0, start = space.start(row); x < space.width; x++) {
      int number = here[start + x];
      if (number > objects.size()) objects.add(new Measures(image.layout().channels));
      if (number > 0 && pixels[row * space.width + x] != chosen.label)
        objects.get(number - 1).filled++;
    }
  }

  private void addShapes(int[] here, int[] before, int row, int slice, double[] crofton) {
    int start = space.start(row);
    for (int i = start, end; i < start + space.width; i = end) {
      end = Slices.runEnd(here, i, start + space.width);
      int number = here[i];
      if (number == 0) continue;
      if (number > 0) {
        objects.get(number - 1).addRun(i - start, end - start, row, slice);
        objects.get(number - 1).atBorder |= space.isAtBorder(i - start, end - start, row, slice);
      }
      for (int n = 0; n < crofton.length; n++) {
        int[] shift = space.neighbours[n];
        int offset = space.offset(shift);
        int entries = entries(number, shift[2] < 0 ? before : here, i + offset, end + offset);
        if (number > 0) objects.get(number - 1).boundary += entries * crofton[n];
      }
    }
  }

  /** Counts a run's neighbours that differ from it, and marks objects that meet the unknown. */
  private int entries(int number, int[] others, int from, int end) {
    int entries = 0;
    for (int i = from; i < end; i++) {
      int other = others[i];
      if (other == number) continue;
      entries++;
      if (other != 0 && Math.min(other, number) == NumberedSlices.UNKNOWN)
        objects.get(Math.max(other, number) - 1).atBorder = true;
    }
    return entries;
  }

  private void addValues(int[] here, int row, int channel) {
    int start = space.start(row);
    int shift = row * space.width - start;
    for (int i = start, end; i < start + space.width; i = end) {
      end = Slices.runEnd(here, i, start + space.width);
      if (here[i] > 0) objects.get(here[i] - 1).addValues(channel, pixels, i + shift, end + shift);
    }
  }
}
