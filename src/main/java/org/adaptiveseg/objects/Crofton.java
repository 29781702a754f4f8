package org.adaptiveseg.objects;

/**
 * Crofton's formula: a perimeter or a surface follows from how often lines of every direction enter
 * the object. The lines are those of the grid, 4 in a plane and 13 in a volume, and each direction
 * stands for those that are closest to it.
 */
final class Crofton {
  private static final int SAMPLED_DIRECTIONS = 1024;
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private Crofton() {}

  /** What one entry adds to the boundary, for each neighbour that is visited earlier. */
  static double[] weights(Slices space) {
    double[] weights = new double[space.neighbours.length / 2];
    double[] lengths = new double[weights.length];
    for (int n = 0; n < weights.length; n++) lengths[n] = space.distance(space.neighbours[n]);
    double share = (space.dimensions == 2 ? Math.PI : 4) * space.voxelSize() / SAMPLED_DIRECTIONS;
    for (int i = 0; i < SAMPLED_DIRECTIONS; i++) {
      double[] direction = direction(i, space.dimensions);
      int closest = 0;
      double best = 0;
      for (int n = 0; n < weights.length; n++) {
        double along = 0;
        for (int axis = 0; axis < 3; axis++)
          along += direction[axis] * space.neighbours[n][axis] * space.step[axis];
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
      return new double[] {StrictMath.cos(Math.PI * place), 0, StrictMath.sin(Math.PI * place)};
    double radius = Math.sqrt(1 - place * place);
    return new double[] {
      radius * StrictMath.cos(GOLDEN_ANGLE * index),
      radius * StrictMath.sin(GOLDEN_ANGLE * index),
      place
    };
  }
}
