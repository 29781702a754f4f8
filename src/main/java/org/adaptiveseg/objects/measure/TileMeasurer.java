package org.adaptiveseg.objects.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.kernels.RunLengths;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.objects.table.ObjectTable;

/** Measures the objects in one tile, a band of rows at a time. */
public final class TileMeasurer {
  /** The approximate number of values in one band. */
  private static final int BAND_VALUES = 1 << 18;

  private final MeasuredImages images;
  private final MeasureContext context;
  private final Map<Integer, ObjectFacts> facts;
  private final Map<Integer, Long> spots;
  private final Map<Integer, ObjectMeasures> open = new HashMap<>();

  /**
   * The facts are of the objects that have a voxel in the tile, and the spots are those in it, both
   * by the objects' numbers.
   */
  public TileMeasurer(
      MeasuredImages images,
      MeasureContext context,
      Map<Integer, ObjectFacts> facts,
      Map<Integer, Long> spots) {
    this.images = images;
    this.context = context;
    this.facts = facts;
    this.spots = spots;
  }

  /**
   * Hands over the row of each object as soon as it is whole. Returns the others, which reach into
   * other tiles or have cells.
   */
  public List<ObjectMeasures> measure(Box tile, ObjectTable.RowVisitor rows, Monitor monitor)
      throws IOException {
    int height =
        Math.min(
            tile.ny,
            Math.max(2 * Band.HALO, BAND_VALUES / tile.nx / images.image.layout().channels));
    VoxelRun run = new VoxelRun(new Band(images, tile.nx, height));
    for (run.z = tile.z; run.z < tile.z + tile.nz; run.z++) {
      for (int top = tile.y; top < tile.y + tile.ny; top += height) {
        monitor.checkCancelled();
        Patch patch =
            new Patch(
                tile.x,
                top,
                run.z,
                context.frame,
                tile.nx,
                Math.min(height, tile.y + tile.ny - top));
        if (!run.band.read(patch, context.grid.dimensions == 3)) continue;
        for (run.y = top; run.y < top + patch.height; run.y++) addRow(run, tile, rows);
      }
    }
    return new ArrayList<>(open.values());
  }

  private void addRow(VoxelRun run, Box tile, ObjectTable.RowVisitor rows) throws IOException {
    int[] numbers = run.band.numbers;
    int[] cells = run.band.cells;
    int start = run.band.index(tile.x, run.y);
    for (run.from = start; run.from < start + tile.nx; run.from = run.end) {
      run.end = RunLengths.runEnd(cells == null ? numbers : cells, run.from, start + tile.nx);
      if (cells != null) run.end = RunLengths.runEnd(numbers, run.from, run.end);
      run.x = tile.x + run.from - start;
      if (numbers[run.from] > 0) {
        ObjectMeasures object = measuresOf(numbers[run.from]);
        object.add(run);
        if (cells == null && object.hasAllVoxels())
          rows.visit(open.remove(object.number).row(context));
      } else if (cells != null && cells[run.from] > 0) {
        measuresOf(cells[run.from]).addCytoplasm(run);
      }
    }
  }

  private ObjectMeasures measuresOf(int number) {
    return open.computeIfAbsent(
        number,
        key ->
            new ObjectMeasures(
                key,
                facts.get(key),
                spots.getOrDefault(key, 0L),
                images.image.layout().channels,
                context));
  }
}
