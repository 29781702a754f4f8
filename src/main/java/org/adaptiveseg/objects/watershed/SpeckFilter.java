package org.adaptiveseg.objects.watershed;

import java.util.Arrays;
import java.util.PriorityQueue;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.objects.geometry.VoxelGrid;

/**
 * Decides which objects are specks, relative to the others of their class and frame. All objects
 * must go through {@link #addSize} and then {@link #addShape} before {@link #isSpeck}.
 */
final class SpeckFilter {
  /** A speck is narrower than this share of the typical object. */
  private static final double WIDTH_SHARE = 0.25;

  /** An object that the border cuts off counts as this many times its size. */
  private static final double CUT_OFF = 4;

  /**
   * In voxels: an object this wide is never a speck if it exceeds {@link #CLEAN_ELLIPTICITY} and
   * {@link #CLEAN_LIKENESS}.
   */
  private static final double RESOLVED = 7;

  private static final double CLEAN_ELLIPTICITY = 0.98;
  private static final double CLEAN_LIKENESS = 0.9;

  /**
   * Small objects are a population, and not specks, if at least this many pass {@link #isMember}
   * and they are the majority.
   */
  private static final int POPULATION = 5;

  private static final double MEMBER_WIDTH = 4;
  private static final double MEMBER_ELLIPTICITY = 0.95;
  private static final double SOLID_LIKENESS = 0.7;

  /**
   * What is thin or hollow is a fibre or a ring if it is this long, in widths of the typical
   * object. Lettering is shorter.
   */
  private static final double FIBRE_LENGTH = 0.7;

  private static final double FIBRE_ASPECT = 4;
  private static final double HOLLOW_ELLIPTICITY = 0.7;

  /** Null unless a model knows how small its objects can be. */
  private final ObjectCue cue;

  private final VoxelGrid grid;
  private final ValueCounts sizes = new ValueCounts();

  /** The sizes of the largest round objects, the least first. */
  private final PriorityQueue<Double> largestRound = new PriorityQueue<>();

  private double typical = Double.NaN;
  private long objects;
  private long members;
  private long round;

  SpeckFilter(ObjectCue cue, VoxelGrid grid) {
    this.cue = cue;
    this.grid = grid;
  }

  void addSize(Piece object) {
    sizes.add(object.moments.count);
    objects++;
    if (object.moments.count >= StrictMath.pow(RESOLVED, grid.dimensions)
        && object.moments.ellipticity(grid.dimensions) > MEMBER_ELLIPTICITY) {
      round++;
      largestRound.add(object.moments.count);
      if (largestRound.size() > POPULATION) largestRound.remove();
    }
  }

  void addShape(Piece object) {
    if (isSmall(object) && isMember(object)) members++;
  }

  /**
   * The median size, weighted by size so that specks cannot move it. Where most objects are round,
   * a clump weighs no more than a large one of them.
   */
  private double typical() {
    if (!Double.isNaN(typical)) return typical;
    double[] values = sizes.values();
    double cap =
        round < POPULATION || 2 * round < objects
            ? Double.POSITIVE_INFINITY
            : largestRound.element();
    double left =
        Arrays.stream(values).map(size -> Math.min(size, cap) * (double) sizes.count(size)).sum()
            / 2;
    for (int i = 0; left > 0; i++) {
      typical = values[i];
      left -= Math.min(typical, cap) * (double) sizes.count(typical);
    }
    return typical;
  }

  boolean isSpeck(Piece object) {
    if (cue != null)
      return object.moments.count * (object.isAtBorder() ? 2 : 1)
          < Math.max(cue.thresholds.area, cue.thresholds.share * typical());
    return isSmall(object)
        && !isClean(object, RESOLVED, CLEAN_ELLIPTICITY, CLEAN_LIKENESS)
        && !(members >= POPULATION && 2 * members > objects && isMember(object))
        && !isFibreOrRing(object);
  }

  /**
   * Whether an object is small beside the typical one. A ragged object counts as smaller than it
   * is.
   */
  private boolean isSmall(Piece object) {
    double shape = Math.min(1, object.moments.ellipticity(grid.dimensions));
    return object.moments.count * shape * shape * shape * (object.isAtBorder() ? CUT_OFF : 1)
        <= StrictMath.pow(WIDTH_SHARE, grid.dimensions) * typical();
  }

  private boolean isMember(Piece object) {
    return isClean(object, MEMBER_WIDTH, MEMBER_ELLIPTICITY, SOLID_LIKENESS);
  }

  private boolean isClean(Piece object, double width, double ellipticity, double likeness) {
    return object.moments.count >= StrictMath.pow(width, grid.dimensions)
        && object.moments.ellipticity(grid.dimensions) > ellipticity
        && object.likeness > likeness * object.moments.count;
  }

  private boolean isFibreOrRing(Piece object) {
    double[] axes = object.moments.axes(grid);
    return axes[0]
            >= FIBRE_LENGTH * StrictMath.pow(typical() * grid.voxelSize(), 1.0 / grid.dimensions)
        && (axes[0] > FIBRE_ASPECT * axes[grid.dimensions - 1]
            || object.moments.ellipticity(grid.dimensions) < HOLLOW_ELLIPTICITY)
        && object.likeness > SOLID_LIKENESS * object.moments.count;
  }
}
