package org.adaptiveseg.objects.watershed;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.objects.ObjectTiles;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.split.NumberedSlices;
import org.adaptiveseg.objects.split.PlaneLinker;
import org.adaptiveseg.objects.split.Slices;
import org.adaptiveseg.objects.split.Splitter;

/**
 * Splits one class in a tile and its margin, and keeps what lies in the tile: each voxel's number,
 * the pieces, and the seams with its neighbours.
 */
final class TilePieces {
  /**
   * The initial margin in 2D and in 3D, in units of the finest step. If it is less than {@link
   * #LEAST_DEPTHS} times the thickest object's depth, it grows to {@link #USUAL_DEPTHS} times that,
   * by a factor of at most {@link #WIDEST}.
   */
  private static final int[] MARGIN = {128, 32};

  private static final double LEAST_DEPTHS = 4.0 / 3;
  private static final double USUAL_DEPTHS = 2;
  private static final int WIDEST = 4;

  /** In scan order. */
  final RunLengths voxels = new RunLengths();

  final Map<Integer, Piece> pieces = new LinkedHashMap<>();

  /** For each of the tile's neighbours, the numbers in {@link ObjectTiles#seam}. */
  final RunLengths[] seams;

  private final Raster image;
  private final ChosenClass chosen;
  private final Box tile;
  private final Box[] seamBoxes;
  private final BitSet besideUnknown = new BitSet();

  TilePieces(Raster image, ChosenClass chosen, ObjectTiles tiles, int index) {
    this.image = image;
    this.chosen = chosen;
    tile = tiles.box(index);
    seamBoxes =
        Arrays.stream(tiles.neighbours(index))
            .mapToObj(other -> tiles.seam(index, other))
            .toArray(Box[]::new);
    seams = Arrays.stream(seamBoxes).map(box -> new RunLengths()).toArray(RunLengths[]::new);
  }

  /** What does not fit into the budget of bytes goes to temporary files. */
  void split(VoxelGrid grid, int frame, Settings settings, long budget, Monitor monitor)
      throws IOException {
    double margin = MARGIN[grid.dimensions - 2];
    if (chosen.cue != null && grid.dimensions == 3) {
      Slices space = new Slices(grid, grown(grid, 2 * margin), frame, monitor);
      scan(space, new PlaneLinker(space, chosen, image, settings));
      return;
    }
    for (boolean mayWiden = true; ; mayWiden = false) {
      Slices space = new Slices(grid, grown(grid, margin), frame, monitor);
      try (Splitter splitter = new Splitter(space, chosen, budget)) {
        double depth = splitter.measureDepths(image);
        if (margin < LEAST_DEPTHS * depth) margin = Math.min(WIDEST * margin, USUAL_DEPTHS * depth);
        if (mayWiden && grown(grid, margin).voxels() > space.box.voxels()) continue;
        splitter.split(settings);
        scan(space, splitter);
        return;
      }
    }
  }

  private Box grown(VoxelGrid grid, double margin) {
    IntUnaryOperator along =
        axis ->
            axis < grid.dimensions
                ? Math.max(2, (int) Math.ceil(margin * grid.finestStep() / grid.voxel[axis]))
                : 0;
    return tile.grown(along.applyAsInt(0), along.applyAsInt(1), along.applyAsInt(2))
        .within(image.layout().box());
  }

  private void scan(Slices space, NumberedSlices slices) throws IOException {
    int[] labels = space.newNumbers();
    double[][] values = new double[chosen.channels.length][labels.length];
    int[] before = new int[space.length];
    for (int s = 0; s < space.count; s++) {
      int[] here = slices.numbers(s);
      if (holdsUnknown(here) || holdsUnknown(before))
        space.markBeside(NumberedSlices.UNKNOWN, here, before, besideUnknown);
      before = here;
      boolean isRead = false;
      for (int row = 0; row < space.rows; row++) {
        int y = space.y(row, s);
        int origin = space.start(row) - space.box.x;
        for (int n = 0; n < seams.length; n++) {
          if (seamBoxes[n].holds(seamBoxes[n].x, y, space.z(s)))
            seams[n].append(
                here, origin + seamBoxes[n].x, origin + seamBoxes[n].x + seamBoxes[n].nx);
        }
        if (!tile.holds(tile.x, y, space.z(s))) continue;
        if (!isRead) chosen.labels.readNumbers(space.patch(s), labels);
        for (int c = 0; !isRead && c < values.length; c++)
          image.read(chosen.channels[c], space.patch(s), values[c]);
        isRead = true;
        voxels.append(here, origin + tile.x, origin + tile.x + tile.nx);
        addRow(space, here, row, s, labels, values);
      }
    }
    pieces.forEach((number, piece) -> piece.atSide |= besideUnknown.get(number));
  }

  private static boolean holdsUnknown(int[] numbers) {
    int signs = 0;
    for (int number : numbers) signs |= number;
    return signs < 0;
  }

  private void addRow(
      Slices space, int[] here, int row, int slice, int[] labels, double[][] values) {
    Layout layout = image.layout();
    int y = space.y(row, slice);
    int z = space.z(slice);
    int origin = space.start(row) - space.box.x;
    int pixels = row * space.width - space.box.x;
    for (int x = tile.x, end; x < tile.x + tile.nx; x = end) {
      end = RunLengths.runEnd(here, origin + x, origin + tile.x + tile.nx) - origin;
      if (here[origin + x] <= 0) continue;
      Piece piece = pieces.computeIfAbsent(here[origin + x], unused -> new Piece());
      piece.moments.addRun(x, end, y, z);
      piece.first = Math.min(piece.first, ((long) z * layout.ny + y) * layout.nx + x);
      piece.atSide |= x == 0 || end == layout.nx || y == 0 || y == layout.ny - 1;
      piece.atEnd |= space.grid.dimensions == 3 && (z == 0 || z == layout.nz - 1);
      for (int i = pixels + x, next; i < pixels + end; i = next) {
        next = RunLengths.runEnd(labels, i, pixels + end);
        if (labels[i] != chosen.label) piece.filled += next - i;
      }
      for (int c = 0; c < values.length; c++) {
        double sum = 0;
        for (int i = pixels + x; i < pixels + end; i++) sum += values[c][i];
        piece.likeness += (end - x) * chosen.likeness(c, sum / (end - x));
      }
    }
  }
}
