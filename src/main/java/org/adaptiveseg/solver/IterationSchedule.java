package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.solver.admm.AdaptiveAdmm;

/**
 * Plans a solve: on which grid it starts, how many iterations each round has, and when the energy
 * (costs and lambda) is updated. An update takes as long as three iterations, so it is done only
 * after many labels have changed.
 */
class IterationSchedule {
  /**
   * The rounds that always run, with each iteration's share of tau. Exclusivity would freeze the
   * initial labels, so it is raised gradually.
   */
  private static final float[][] OPENING = {{0}, {0.8f, 0.8f}, {1}};

  /** A later round, after which the solver may stop. */
  private static final float[] ROUND = {1, 1};

  /**
   * After the opening the labels hardly change the energy, so it is updated only at this interval
   * of iterations.
   */
  private static final int UPDATE_INTERVAL = 20;

  /**
   * In the opening, it is updated after a round that changed the label of this share of the voxels.
   */
  private static final double MANY_CHANGED = 0.02;

  /**
   * The same after a blurred start. All its outlines move a little, which does not change the
   * energy.
   */
  private static final double MANY_CHANGED_AFTER_BLUR = 0.07;

  /** The iterations on each coarser grid, from the finest of them. */
  private static final int[] COARSE = {24, 48, 96};

  /** A regularizer up to this multiple of the plain one needs no coarser grid. */
  private static final double PLAIN_STRENGTH = 3;

  final BlockCosts costs;
  final int levels;
  private final float[][] opening;

  private IterationSchedule(BlockCosts costs, int levels, float[][] opening) {
    this.costs = costs;
    this.levels = levels;
    this.opening = opening;
  }

  static IterationSchedule of(BlockCosts costs, double smoothness) {
    int levels = levels(costs.noise, costs.classes(), smoothness, costs.block.domain.shape);
    if (costs.noise.hidesDetail) return new Gradual(costs, levels);
    return isSmoothedFar(costs, levels)
        ? new CoarseFirst(costs, levels)
        : new IterationSchedule(costs, levels, OPENING);
  }

  /**
   * Whether to solve mainly on the coarser grids. With two classes, a long solve on the fine grid
   * is better.
   */
  private static boolean isSmoothedFar(BlockCosts costs, int levels) {
    return costs.classes() > 2 && levels > 1;
  }

  /** One level for each doubling of the distance over which the regularizer acts. */
  static int levels(Noise noise, int classes, double smoothness, Shape shape) {
    double strength =
        smoothness * (1 + EdgeWeights.extraWeight(noise, classes, shape)) / PLAIN_STRENGTH;
    int levels = 0;
    for (; strength > 1 && levels < COARSE.length; levels++) strength /= 4;
    return levels;
  }

  /**
   * Blur creates a rim of a middle class between two other classes, and the solver removes such
   * rims slowly. So the initial labels treat pixels on slopes as mixed.
   */
  boolean startsWithMixedPixels() {
    return costs.noise.startBlur > 0 && !MixedPixels.classesBetween(costs.centres).isEmpty();
  }

  int[] coarseIterations() {
    return Arrays.copyOf(COARSE, levels);
  }

  /** In pixels: the unit of an outline's movement. */
  int movementUnit() {
    return 1;
  }

  /** Whether lambda and the local class means may be measured on fewer rows. */
  boolean isRough() {
    return false;
  }

  final boolean isOpening(int round) {
    return round < opening.length;
  }

  /** For each iteration of a round, but no more than those that are left, the share of tau. */
  final float[] exclusivities(int round, int left) {
    float[] all = isOpening(round) ? opening[round] : ROUND;
    return Arrays.copyOf(all, Math.min(all.length, left));
  }

  /** Whether the energy is to be set before a round. */
  final boolean updatesEnergy(int round, AdaptiveAdmm solver) {
    return solver.history().size() % UPDATE_INTERVAL == 0
        || (isOpening(round) && hasChangedMuch(round, solver));
  }

  boolean hasChangedMuch(int round, AdaptiveAdmm solver) {
    // With two classes, sparse objects can change much while few voxels change. Changes on the
    // coarser grids are not counted either. So the energy is always updated once.
    return (round == 1 && costs.classes() == 2)
        || solver.relabelled()
            > (costs.noise.startBlur > 0 ? MANY_CHANGED_AFTER_BLUR : MANY_CHANGED);
  }

  /**
   * For strong smoothing of three classes or more. The coarser grids place the outlines, and the
   * fine one only sharpens them.
   */
  private static final class CoarseFirst extends IterationSchedule {
    private static final float[][] ONE_ROUND = {{0, 0.8f, 1}};
    private static final int[] BRIEF_COARSE = {6, 20, 32};

    CoarseFirst(BlockCosts costs, int levels) {
      super(costs, levels, ONE_ROUND);
    }

    /** The coarser grids remove all rims. */
    @Override
    boolean startsWithMixedPixels() {
      return false;
    }

    @Override
    int[] coarseIterations() {
      return Arrays.copyOf(BRIEF_COARSE, levels);
    }

    /**
     * Strong smoothing makes an outline's position less certain, so its movement is measured in
     * larger units.
     */
    @Override
    int movementUnit() {
      return levels + 1;
    }

    @Override
    boolean isRough() {
      return true;
    }
  }

  /**
   * For a start that has lost fine detail to its blur. The detail comes back only if lambda is
   * updated often.
   */
  private static final class Gradual extends IterationSchedule {
    private static final float[][] LONG_OPENING = {{0, 0}, {0.8f, 0.8f, 0.8f}, {1, 1, 1}};
    private static final int FINEST_COARSE = 8;

    /** In pixels per iteration. */
    private static final double FAST = 0.025;

    Gradual(BlockCosts costs, int levels) {
      super(costs, levels, LONG_OPENING);
    }

    @Override
    boolean startsWithMixedPixels() {
      return false;
    }

    @Override
    int[] coarseIterations() {
      int[] counts = super.coarseIterations();
      if (isSmoothedFar(costs, levels)) counts[0] = FINEST_COARSE;
      return counts;
    }

    @Override
    boolean hasChangedMuch(int round, AdaptiveAdmm solver) {
      return round == 1 || (levels == 0 && solver.movement() > FAST);
    }
  }
}
