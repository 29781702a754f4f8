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

  /** Crofton's weight for each of the earlier neighbours. */
  final double[] boundaryWeights;

  final int[][] neighbours;

  public MeasureContext(TableColumns columns, Scale scale, VoxelGrid grid, int frame) {
    this.columns = columns;
    this.scale = scale;
    this.grid = grid;
    this.frame = frame;
    boundaryWeights = Crofton.weights(grid);
    neighbours = grid.earlierNeighbours();
  }
}
