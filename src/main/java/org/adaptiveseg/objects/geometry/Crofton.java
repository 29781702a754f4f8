package org.adaptiveseg.objects.geometry;

import java.util.Arrays;

/**
 * Crofton's formula: a perimeter or a surface follows from how often lines of every direction enter
 * the object. The lines are those of the grid, 4 in a plane and 13 in a volume, and each direction
 * stands for those that are closest to it.
 */
public final class Crofton {
  private static final int SAMPLED_DIRECTIONS = 1024;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private Crofton() {}

  /** What one entry adds to the boundary, for each of the grid's earlier neighbours. */
  public static double[] weights(VoxelGrid grid) {
    int[][] neighbours = grid.earlierNeighbours();
    double[] weights = new double[neighbours.length];
    double[] lengths =
        Arrays.stream(neighbours)
            .mapToDouble(shift -> grid.distance(shift[0], shift[1], shift[2]))
            .toArray();
    double share = (grid.dimensions == 2 ? Math.PI : 4) * grid.voxelSize() / SAMPLED_DIRECTIONS;
    for (int i = 0; i < SAMPLED_DIRECTIONS; i++) {
      double[] direction = direction(i, grid.dimensions);
      int closest = 0;
      double best = 0;
      for (int n = 0; n < weights.length; n++) {
        double along = 0;
        for (int axis = 0; axis < 3; axis++)
          along += direction[axis] * neighbours[n][axis] * grid.voxel[axis];
        if (Math.abs(along) / lengths[n] > best) {
          best = Math.abs(along) / lengths[n];
          closest = n;
        }
      }
      weights[closest] += share / lengths[closest];
    }
    return weights;
  }

  /** Evenly spread over half a circle or half a sphere. */
  private static double[] direction(int index, int dimensions) {
    double place = (index + 0.5) / SAMPLED_DIRECTIONS;
    if (dimensions == 2)
      return new double[] {StrictMath.cos(Math.PI * place), StrictMath.sin(Math.PI * place), 0};
    double radius = Math.sqrt(1 - place * place);
    return new double[] {
      radius * StrictMath.cos(GOLDEN_ANGLE * index),
      radius * StrictMath.sin(GOLDEN_ANGLE * index),
      place
    };
  }
}
