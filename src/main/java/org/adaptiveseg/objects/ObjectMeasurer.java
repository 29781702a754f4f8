package org.adaptiveseg.objects;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.raster.Raster;

/** Gives each voxel its object, fills holes or leaves them, and measures the objects. */
final class ObjectMeasurer {
  /** Stands for a voxel with label 0, which cuts an object off as the image's border does. */
  private static final int UNKNOWN = -1;

  /** In the order of their first voxels. */
  final List<Measures> objects = new ArrayList<>();

  private final Slices space;
  private final ChosenClass chosen;
  private final Raster image;
  private final BackgroundRegions gaps;
  private final Basins basins;
  private final int[] numberOfObject;
  private final double[] pixels;

  ObjectMeasurer(
      Slices space, ChosenClass chosen, Raster image, BackgroundRegions gaps, Basins basins) {
    this.space = space;
    this.chosen = chosen;
    this.image = image;
    this.gaps = gaps;
    this.basins = basins;
    numberOfObject = new int[basins.last() + 1];
    pixels = space.newPixels();
  }

  /** Replaces the basins' numbers by the objects', from 1; any other voxel is 0 or less. */
  void measure(SliceStore depths, SliceStore numbers, boolean fillHoles, double[] crofton)
      throws IOException {
    int[] enclosers = fillHoles ? basins.enclosers() : null;
    int[] before = numbers.get(-1);
    for (int s = 0; s < space.count; s++) {
      int[] here = numbers.get(s);
      int[] stored = depths.get(s);
      chosen.labels.read(0, space.patch(s), pixels);
      for (int row = 0; row < space.rows; row++) {
        if (fillHoles) fill(here, stored, row, enclosers);
        number(here, row, fillHoles);
      }
      numbers.put(s, here);
      for (int row = 0; row < space.rows; row++) addShapes(here, before, row, s, crofton);
      for (int c = 0; c < image.layout().channels; c++) {
        image.read(c, space.patch(s), pixels);
        for (int row = 0; row < space.rows; row++) addValues(here, row, c);
      }
      before = here;
    }
  }

  private void fill(int[] here, int[] stored, int row, int[] enclosers) {
    int limit = space.start(row) + space.width;
    for (int i = space.start(row), end; i < limit; i = end) {
      end = Slices.runEnd(stored, i, limit);
      int encloser = enclosers[gaps.enclosed(stored[i])];
      if (encloser > 0) Arrays.fill(here, i, end, encloser);
    }
  }

  private void number(int[] here, int row, boolean fillHoles) {
    int start = space.start(row);
    for (int x = 0; x < space.width; x++) {
      double label = pixels[row * space.width + x];
      int basin = here[start + x];
      if (basin == 0) {
        if (label == 0) here[start + x] = UNKNOWN;
      } else if (label == chosen.label) {
        here[start + x] = numberOf(basin);
      } else if (fillHoles && label != 0) {
        here[start + x] = numberOf(basin);
        objects.get(here[start + x] - 1).filled++;
      } else {
        here[start + x] = 0;
      }
    }
  }

  private int numberOf(int basin) {
    if (numberOfObject[basin] > 0) return numberOfObject[basin];
    int root = basins.objectOf(basin);
    if (numberOfObject[root] == 0) {
      objects.add(new Measures(image.layout().channels));
      numberOfObject[root] = objects.size();
    }
    numberOfObject[basin] = numberOfObject[root];
    return numberOfObject[root];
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
      if (other != 0 && Math.min(other, number) == UNKNOWN)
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
