package org.adaptiveseg.objects.split;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;

/**
 * Splits a stack plane by plane, and joins each plane's objects to those that they continue in the
 * plane before.
 */
public final class PlaneLinker implements NumberedSlices {

  /** The share of the smaller of two sections that must lie in the other. */
  private static final double LEAST_OVERLAP = 0.5;

  /** An object ends at a waist: a section that is no more than this share of one on either side. */
  private static final double WAIST = 0.6;

  /** An object's part in one plane. */
  private static final class Section {
    int area;

    /** The section in the neighbouring plane that it overlaps most, and by how much. */
    Section partner;

    int overlap;
    int object;

    /** The object's largest section so far, and its smallest since then. */
    int largest;

    int smallest;

    void offer(Section other, int pixels) {
      if (pixels <= overlap) return;
      overlap = pixels;
      partner = other;
    }
  }

  private final Slices volume;
  private final ChosenClass chosen;
  private final Raster image;
  private final Settings settings;
  private int[] numbersBefore;
  private List<Section> before = new ArrayList<>();
  private int count;

  public PlaneLinker(Slices volume, ChosenClass chosen, Raster image, Settings settings) {
    this.volume = volume;
    this.chosen = chosen;
    this.image = image;
    this.settings = settings;
    numbersBefore = new int[volume.length];
  }

  @Override
  public int[] numbers(int slice) throws IOException {
    int[] here = new int[volume.length];
    Slices plane = volume.plane(slice);
    try (Splitter rows = new Splitter(plane, chosen, Long.MAX_VALUE)) {
      rows.measureDepths(image);
      rows.split(settings);
      for (int row = 0; row < volume.rows; row++)
        System.arraycopy(rows.numbers(row), plane.start(0), here, volume.start(row), volume.width);
    }
    List<Section> sections = match(here);
    for (Section section : sections) link(section);
    before = sections;
    numbersBefore = here;
    return Arrays.stream(here)
        .map(number -> number > 0 ? sections.get(number - 1).object : number)
        .toArray();
  }

  private List<Section> match(int[] here) {
    List<Section> sections = new ArrayList<>();
    Map<Long, Integer> overlaps = new TreeMap<>();
    for (int i = 0, end; i < here.length; i = end) {
      end =
          RunLengths.runEnd(
              numbersBefore,
              i,
              RunLengths.runEnd(here, i, Math.min(here.length, i + volume.width)));
      if (here[i] <= 0) continue;
      if (here[i] > sections.size()) sections.add(new Section());
      sections.get(here[i] - 1).area += end - i;
      if (numbersBefore[i] > 0)
        overlaps.merge((long) here[i] << 32 | numbersBefore[i], end - i, Integer::sum);
    }
    overlaps.forEach(
        (pair, pixels) -> {
          Section section = sections.get((int) (pair >> 32) - 1);
          Section earlier = before.get(pair.intValue() - 1);
          section.offer(earlier, pixels);
          earlier.offer(section, pixels);
        });
    return sections;
  }

  private void link(Section section) {
    Section earlier = section.partner;
    boolean continues =
        earlier != null
            && section.equals(earlier.partner)
            && section.overlap >= LEAST_OVERLAP * Math.min(section.area, earlier.area)
            && earlier.smallest > WAIST * Math.min(earlier.largest, section.area);
    section.object = continues ? earlier.object : ++count;
    section.largest = continues ? Math.max(earlier.largest, section.area) : section.area;
    section.smallest =
        section.area == section.largest ? section.area : Math.min(earlier.smallest, section.area);
    section.partner = null;
    section.overlap = 0;
  }
}
