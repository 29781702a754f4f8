package org.adaptiveseg.objects;

import java.util.Arrays;
import java.util.List;

/** What is too small to be an object, beside the others in its frame. */
final class SpeckFilter {
  /** A speck is narrower than this share of the typical object. */
  private static final double WIDTH_SHARE = 0.25;

  /** The border leaves a part of an object, so such a part counts as so many times its size. */
  private static final double CUT_OFF = 4;

  /**
   * In voxels: from this width on, what is as elliptic and as strong as below is an object at any
   * size.
   */
  private static final double RESOLVED = 7;

  private static final double CLEAN_ELLIPTICITY = 0.98;
  private static final double CLEAN_LIKENESS = 0.9;

  /**
   * Small objects are a population, and no specks, if so many are this wide, elliptic and strong,
   * and they are most of all objects.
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

  private final ChosenClass chosen;
  private final Slices space;
  private final int dimensions;
  private final double leastCount;
  private final boolean hasPopulation;
  private final double leastLength;

  SpeckFilter(List<Measures> objects, ChosenClass chosen, Slices space) {
    this.chosen = chosen;
    this.space = space;
    dimensions = space.dimensions;
    double typical =
        typical(objects.stream().mapToDouble(object -> object.moments.count).toArray());
    leastCount = StrictMath.pow(WIDTH_SHARE, dimensions) * typical;

    long members = objects.stream().filter(object -> isSmall(object) && isMember(object)).count();
    hasPopulation = members >= POPULATION && 2 * members > objects.size();
    leastLength = FIBRE_LENGTH * StrictMath.pow(typical * space.voxelSize(), 1.0 / dimensions);
  }

  /** The size of the object that the median voxel lies in, which specks cannot move. */
  static double typical(double[] counts) {
    Arrays.sort(counts);
    double left = Arrays.stream(counts).sum() / 2;
    for (double count : counts) {
      left -= count;
      if (left <= 0) return count;
    }
    return 0;
  }

  boolean isSpeck(Measures object) {
    if (chosen.cue != null)
      return object.moments.count * (object.atBorder ? 2 : 1) < chosen.cue.thresholds.area;
    return isSmall(object)
        && !isClean(object, RESOLVED, CLEAN_ELLIPTICITY, CLEAN_LIKENESS)
        && !(hasPopulation && isMember(object))
        && !isFibreOrRing(object);
  }

  /** What is ragged counts as smaller. */
  private boolean isSmall(Measures object) {
    double shape = Math.min(1, object.moments.ellipticity(dimensions));
    return object.moments.count * shape * shape * shape * (object.atBorder ? CUT_OFF : 1)
        <= leastCount;
  }

  private boolean isMember(Measures object) {
    return isClean(object, MEMBER_WIDTH, MEMBER_ELLIPTICITY, SOLID_LIKENESS);
  }

  private boolean isClean(Measures object, double width, double ellipticity, double likeness) {
    return object.moments.count >= StrictMath.pow(width, dimensions)
        && object.moments.ellipticity(dimensions) > ellipticity
        && chosen.likeness(object::mean) > likeness;
  }

  private boolean isFibreOrRing(Measures object) {
    double[] axes = object.moments.axes(space);
    return axes[0] >= leastLength
        && (axes[0] > FIBRE_ASPECT * axes[dimensions - 1]
            || object.moments.ellipticity(dimensions) < HOLLOW_ELLIPTICITY)
        && chosen.likeness(object::mean) > SOLID_LIKENESS;
  }
}
