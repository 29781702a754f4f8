package org.adaptiveseg.solver;

import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** Turns the costs of a block into memberships and lambda, by the method that the settings name. */
public final class BlockSolver {
  /** The local class means take two floats per class and feature in each cell of 8 x 8 voxels. */
  private static final double LOCAL_MEAN_BYTES = 8.0 / 64;

  private BlockSolver() {}

  public static SolvedBlock solve(
      BlockCosts costs, Settings settings, Workers workers, Monitor monitor) {
    double smoothness =
        Math.min(Keys.MOST_SMOOTHNESS, settings.get(Keys.SMOOTHNESS) * costs.smoothnessFactor());
    Settings scaled = settings.with(Keys.SMOOTHNESS, Text.exact(smoothness));
    if (costs.classes() == 1) return new OneClassBlock(scaled);
    return SolverMethod.of(settings).solve(costs, scaled, workers, monitor);
  }

  /** The most memory that a solve takes per voxel, with one feature for each channel. */
  public static double bytesPerVoxel(int classes, Scene scene, Settings settings) {
    int layers = SolverMethod.of(settings).layers(classes);
    int features = scene.layout.channels;
    int solving = SolverMethod.of(settings).floatsWhileSolving(layers);
    return 4 * Math.max(solving, layers + features)
        + 4 * features
        + (scene.deep ? 16 : 12)
        + classes * (features + 1) * LOCAL_MEAN_BYTES;
  }

  /** Whether the smoothing reaches so far that the solve starts on coarser grids. */
  public static boolean startsCoarse(Noise noise, int classes, double smoothness, Shape shape) {
    return IterationSchedule.levels(noise, classes, smoothness, shape) > 0;
  }
}
