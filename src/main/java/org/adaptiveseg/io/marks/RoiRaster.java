package org.adaptiveseg.io.marks;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/**
 * Outlines as an image: a number where one lies and 0 elsewhere, painted as it is read. A later
 * outline covers an earlier one.
 */
public final class RoiRaster implements Raster {
  /** The outlines are indexed by bands of this many rows, so a read looks only at those nearby. */
  private static final int BAND = 32;

  private final Layout layout;
  private final List<Outline> outlines;

  /** By plane and then by band: the rising indices of the outlines that reach into it. */
  private final Map<List<Integer>, Map<Integer, List<Integer>>> index = new HashMap<>();

  RoiRaster(Layout image, List<Outline> outlines) {
    layout = image.withChannels(1);
    this.outlines = outlines;
    for (int i = 0; i < outlines.size(); i++) {
      Rectangle box = outlines.get(i).pixels.bounds;
      Map<Integer, List<Integer>> bands =
          index.computeIfAbsent(outlines.get(i).plane(), unused -> new HashMap<>());
      for (int band = box.y / BAND; band * BAND < box.y + box.height; band++)
        bands.computeIfAbsent(band, unused -> new ArrayList<>()).add(i);
    }
  }

  /** One plane that is 1 inside an area. */
  public static Raster ofArea(Roi area, ImagePlus image) {
    Layout plane = new Layout(image.getWidth(), image.getHeight(), 1, 1, 1);
    return new RoiRaster(plane, Collections.singletonList(painted(area, plane, 1, 0, 0)));
  }

  /** Each selection's group number, on its own plane, or on the current one if it has none. */
  public static Raster ofGroups(List<Roi> strokes, ImagePlus image) {
    Layout size =
        new Layout(image.getWidth(), image.getHeight(), 1, image.getNSlices(), image.getNFrames());
    RoiPlaces places = new RoiPlaces(strokes, size, image.getNChannels());
    List<Outline> marks = new ArrayList<>();
    for (Roi roi : strokes) {
      int[] place = places.of(roi);
      marks.add(
          painted(
              roi,
              size,
              roi.getGroup(),
              place[0] == Outline.EVERY ? image.getZ() - 1 : place[0],
              place[1] == Outline.EVERY ? image.getT() - 1 : place[1]));
    }
    return new RoiRaster(size, marks);
  }

  private static Outline painted(Roi roi, Layout size, int number, int z, int frame) {
    Outline outline = new Outline("", Outline.Kind.AREA, PixelRuns.of(roi, size), z, frame);
    outline.number = number;
    return outline;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    Arrays.fill(out, 0, patch.size(), 0);
    Rectangle window = new Rectangle(patch.x, patch.y, patch.width, patch.height);
    for (int band = patch.y / BAND; band * BAND < patch.y + patch.height; band++) {
      Rectangle part = window.intersection(new Rectangle(0, band * BAND, layout.nx, BAND));
      for (int i : near(patch.z, patch.frame, band)) {
        Outline outline = outlines.get(i);
        outline.pixels.forEach(
            part,
            (y, from, end) -> {
              int row = (y - patch.y) * patch.width - patch.x;
              Arrays.fill(out, row + from, row + end, outline.number);
            });
      }
    }
  }

  /** Rising. */
  private int[] near(int z, int frame, int band) {
    IntStream.Builder found = IntStream.builder();
    for (List<Integer> plane : Outline.shownIn(z, frame))
      index
          .getOrDefault(plane, Collections.emptyMap())
          .getOrDefault(band, Collections.emptyList())
          .forEach(found::add);
    return found.build().sorted().toArray();
  }

  /** Whether any outline shows in a plane. */
  boolean marks(int z, int frame) {
    return Outline.shownIn(z, frame).stream().anyMatch(index::containsKey);
  }

  /** For each outline, its pixels that no later one covers. */
  long[] uncovered() {
    long[] counts = new long[outlines.size()];
    // The row in which each column was last covered. Rows are counted on through all planes.
    long[] covered = new long[layout.nx];
    long rows = 0;
    for (Map.Entry<List<Integer>, Map<Integer, List<Integer>>> plane : index.entrySet()) {
      for (int band : plane.getValue().keySet()) {
        int[] near = near(plane.getKey().get(0), plane.getKey().get(1), band);
        for (int y = band * BAND; y < (band + 1) * BAND; y++) {
          long row = ++rows;
          Rectangle line = new Rectangle(0, y, layout.nx, 1);
          for (int k = near.length - 1; k >= 0; k--) {
            int i = near[k];
            Outline outline = outlines.get(i);
            boolean isOwn =
                outline.z == plane.getKey().get(0) && outline.frame == plane.getKey().get(1);
            outline.pixels.forEach(
                line,
                (same, from, end) -> {
                  for (int x = from; x < end; x++) {
                    if (isOwn && covered[x] != row) counts[i]++;
                    covered[x] = row;
                  }
                });
          }
        }
      }
    }
    return counts;
  }
}
