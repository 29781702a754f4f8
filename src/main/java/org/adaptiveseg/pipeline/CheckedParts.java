package org.adaptiveseg.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.NumberRuns;

/** The rectangles of an image in which the user has checked every object. Immutable. */
public final class CheckedParts {
  public static final CheckedParts NONE = new CheckedParts(Collections.emptyList());

  public final List<Patch> parts;

  private CheckedParts(List<Patch> parts) {
    this.parts = Collections.unmodifiableList(parts);
  }

  /** With the rectangle around some points, which are given as x and y in turn. */
  public CheckedParts with(int[] points, int margin, int z, int frame, Layout image) {
    Box box =
        IntStream.range(0, points.length / 2)
            .mapToObj(i -> new Box(points[2 * i], points[2 * i + 1], z, 1, 1, 1))
            .reduce(Box::with)
            .get()
            .grown(margin, margin, 0)
            .within(image.box());
    if (box.voxels() == 0) return this;
    List<Patch> more = new ArrayList<>(parts);
    more.add(new Patch(box.x, box.y, z, frame, box.nx, box.ny));
    return new CheckedParts(more);
  }

  /** With the surroundings of each edit that begins in none of the parts. */
  public CheckedParts around(List<Edit> edits, int margin, Layout image) {
    CheckedParts all = this;
    for (Edit edit : edits) {
      if (all.parts.stream()
          .noneMatch(
              part ->
                  part.frame == edit.frame
                      && box(part).holds(edit.points[0], edit.points[1], edit.z)))
        all = all.with(edit.points, margin, edit.z, edit.frame, image);
    }
    return all;
  }

  private static Box box(Patch patch) {
    return new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1);
  }

  /** The number of objects that lie in the parts, wholly or in part. */
  public int count(Raster objects) {
    Set<List<Integer>> found = new HashSet<>();
    for (Patch part : parts)
      NumberRuns.forEach(
          objects,
          part.frame,
          box(part),
          (number, from, end, y, z) -> found.add(Arrays.asList(part.frame, number)));
    return found.size();
  }

  /** The objects as annotations: NaN, which teaches nothing, outside the parts. */
  Raster annotations(Raster objects) {
    return new Raster() {
      @Override
      public Layout layout() {
        return objects.layout();
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        Arrays.fill(out, 0, patch.size(), Double.NaN);
        for (Patch part : parts) {
          Box common = box(part).within(box(patch));
          if (part.frame != patch.frame || common.voxels() == 0) continue;
          double[] row = new double[common.nx];
          for (int y = common.y; y < common.y + common.ny; y++) {
            objects.read(0, new Patch(common.x, y, patch.z, patch.frame, common.nx, 1), row);
            System.arraycopy(
                row, 0, out, (y - patch.y) * patch.width + common.x - patch.x, row.length);
          }
        }
      }
    };
  }
}
