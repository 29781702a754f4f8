package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.solver.AdaptiveAdmm;

/**
 * How a solve goes: where it starts, how many iterations each round takes, and when the energy is
 * renewed. A renewal costs as much as three iterations, so it waits for labels that have changed.
 */
class Course {
  /**
   * The rounds that always run, with each iteration's share of tau. Exclusivity hardens whatever it
   * finds, so it comes in over them.
   */
  private static final float[][] OPENING = {{0}, {0.8f, 0.8f}, {1}};

  /** A later round, after which the solver may stop. */
  private static final float[] ROUND = {1, 1};

  /**
   * After the opening the labels hardly change the energy, so it is renewed only every so many
   * iterations.
   */
  private static final int RENEWAL = 20;

  /**
   * In the opening, it is renewed after a round that changed the label of this share of the voxels.
   */
  private static final double RESTLESS = 0.02;

  /**
   * The same after a blurred start, whose outlines all shift a little to no effect on the energy.
   */
  private static final double RESTLESS_FROM_BLUR = 0.07;

  /** The iterations on each coarser grid, from the finest of them. */
  private static final int[] COARSE = {24, 48, 96};

  /** The fine grid alone copes with a regularizer this many times the plain one. */
  private static final double PLAIN_STRENGTH = 3;

  final ClassParameters model;
  final int levels;
  private final float[][] opening;

  private Course(ClassParameters model, int levels, float[][] opening) {
    this.model = model;
    this.levels = levels;
    this.opening = opening;
  }

  static Course of(ClassParameters model, ClassCosts costs, int levels) {
    if (model.noise.hidesDetail || costs.overruleNearestClass()) return new Patient(model, levels);
    return isSmoothedFar(model, levels)
        ? new Brief(model, levels)
        : new Course(model, levels, OPENING);
  }

  /** Only two classes were seen to gain from a long solve under strong smoothing. */
  private static boolean isSmoothedFar(ClassParameters model, int levels) {
    return model.classes() > 2 && levels > 1;
  }

  /** One level for each doubling of the distance over which the regularizer acts. */
  static int levels(ClassParameters model, double smoothness, Shape shape) {
    double strength = smoothness * (1 + EdgePrice.surcharge(model, shape)) / PLAIN_STRENGTH;
    int levels = 0;
    for (; strength > 1 && levels < COARSE.length; levels++) strength /= 4;
    return levels;
  }

  /**
   * Blur paints rims of a middle class between two others. They are slow to dissolve, so the start
   * takes them for mixed pixels.
   */
  boolean avoidsRims() {
    return model.noise.startBlur > 0 && !MixedPixels.classesBetween(model.centres).isEmpty();
  }

  int[] coarseIterations() {
    return Arrays.copyOf(COARSE, levels);
  }

  /** In pixels: the unit of an outline's movement. */
  int leeway() {
    return 1;
  }

  /** Whether lambda and the drift may be measured on fewer rows. */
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
  final boolean renews(int round, AdaptiveAdmm solver) {
    return solver.history().size() % RENEWAL == 0
        || (isOpening(round) && isRestless(round, solver));
  }

  boolean isRestless(int round, AdaptiveAdmm solver) {
    // Two classes may be sparse objects, which change much without changing many voxels. Nor is it
    // measured what the coarser grids changed.
    return (round == 1 && model.classes() == 2)
        || solver.relabelled() > (model.noise.startBlur > 0 ? RESTLESS_FROM_BLUR : RESTLESS);
  }

  /**
   * For strong smoothing of three classes or more. The coarser grids place the outlines, and the
   * fine one only sharpens them.
   */
  private static final class Brief extends Course {
    private static final float[][] ONE_ROUND = {{0, 0.8f, 1}};
    private static final int[] BRIEF_COARSE = {6, 20, 32};

    Brief(ClassParameters model, int levels) {
      super(model, levels, ONE_ROUND);
    }

    /** No rim outlasts the coarser grids. */
    @Override
    boolean avoidsRims() {
      return false;
    }

    @Override
    int[] coarseIterations() {
      return Arrays.copyOf(BRIEF_COARSE, levels);
    }

    /** Strong smoothing leaves an outline's place that much less certain. */
    @Override
    int leeway() {
      return levels + 1;
    }

    @Override
    boolean isRough() {
      return true;
    }
  }

  /**
   * For a poor start. Detail that it has melted comes back only if lambda follows step by step.
   * Models of format 1 were saved for this course.
   */
  private static final class Patient extends Course {
    private static final float[][] LONG_OPENING = {{0, 0}, {0.8f, 0.8f, 0.8f}, {1, 1, 1}};
    private static final int FINEST_COARSE = 8;

    /** In pixels per iteration. */
    private static final double FAST = 0.025;

    Patient(ClassParameters model, int levels) {
      super(model, levels, LONG_OPENING);
    }

    @Override
    boolean avoidsRims() {
      return false;
    }

    @Override
    int[] coarseIterations() {
      int[] counts = super.coarseIterations();
      if (isSmoothedFar(model, levels)) counts[0] = FINEST_COARSE;
      return counts;
    }

    @Override
    boolean isRestless(int round, AdaptiveAdmm solver) {
      return round == 1 || (levels == 0 && solver.movement() > FAST);
    }
  }
}
