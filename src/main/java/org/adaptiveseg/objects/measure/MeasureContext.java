package org.adaptiveseg.objects.measure;

import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.objects.geometry.Crofton;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.table.TableColumns;

/** What all objects of one frame share. */
public final class MeasureContext {
  public final TableColumns columns;
  final Scale scale;
  final VoxelGrid grid;
  final int frame;

  /** Whether cells were grown into a channel, as rings are not. */
  final boolean hasGrownCells;

  /**
   * For each channel, the level outside all cells; null if there are no cells, or no background
   * shows.
   */
  final BackgroundField[] backgrounds;

  /** Crofton's weight for each of the earlier neighbours. */
  final double[] boundaryWeights;

  final int[][] neighbours;

  public MeasureContext(
      TableColumns columns,
      Scale scale,
      VoxelGrid grid,
      int frame,
      BackgroundField[] backgrounds,
      boolean hasGrownCells) {
    this.hasGrownCells = hasGrownCells;
    this.backgrounds = backgrounds;
    this.columns = columns;
    this.scale = scale;
    this.grid = grid;
    this.frame = frame;
    boundaryWeights = Crofton.weights(grid);
    neighbours = grid.earlierNeighbours();
  }
}
