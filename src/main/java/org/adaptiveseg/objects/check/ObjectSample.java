package org.adaptiveseg.objects.check;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.base.Hashes;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.NumberRuns;

/** Where a frame's objects lie and how wide they are, from a bounded number of its rows. */
final class ObjectSample {
  /** In pixels: the side of the squares that are read. */
  private static final int SIDE = 1024;

  private static final int MOST_SQUARES = 12;

  /** The most rows that are read of a square. */
  private static final int ROWS = 128;

  /** The stretches of rows that lie in one object each. */
  private final List<Patch> chords = new ArrayList<>();

  private final ValueCounts lengths = new ValueCounts();

  ObjectSample(Raster objects, int frame) {
    Box all = objects.layout().box();
    int across = (all.nx - 1) / SIDE + 1;
    int down = (all.ny - 1) / SIDE + 1;
    long squares = (long) across * down * all.nz;
    int count = (int) Math.min(MOST_SQUARES, squares);
    for (int i = 0; i < count; i++) {
      long index = Hashes.spread(i, count, squares);
      Box square =
          new Box(
                  (int) (index % across) * SIDE,
                  (int) (index / across % down) * SIDE,
                  (int) (index / across / down),
                  SIDE,
                  SIDE,
                  1)
              .within(all);
      for (int row = 0; row < square.ny; row += (square.ny - 1) / ROWS + 1)
        NumberRuns.forEach(
            objects,
            frame,
            new Box(square.x, square.y + row, square.z, square.nx, 1, 1),
            (number, from, end, y, z) -> {
              chords.add(new Patch((from + end) / 2, y, z, frame, 1, 1));
              lengths.add(end - from, end - from);
            });
    }
  }

  /** In pixels: the median chord of the objects' pixels, which specks cannot move. */
  double width() {
    return lengths.quantile(0.5);
  }

  /** Pixels of objects that are spread through the sample; none if it met no object. */
  List<Patch> places(int count) {
    List<Patch> places = new ArrayList<>();
    for (int i = 0; i < count && !chords.isEmpty(); i++)
      places.add(chords.get((int) ((i + 0.5) / count * chords.size())));
    return places;
  }
}
