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

  private final ChosenClass chosen;
  private final int dimensions;
  private final double leastCount;

  SpeckFilter(List<Measures> objects, ChosenClass chosen, int dimensions) {
    this.chosen = chosen;
    this.dimensions = dimensions;
    double typical =
        typical(objects.stream().mapToDouble(object -> object.moments.count).toArray());
    leastCount = StrictMath.pow(WIDTH_SHARE, dimensions) * typical;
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
    double count = object.moments.count;
    double shape = Math.min(1, object.moments.ellipticity(dimensions));
    // What is ragged counts as smaller.
    if (count * shape * shape * shape * (object.atBorder ? CUT_OFF : 1) > leastCount) return false;
    boolean clean =
        count >= StrictMath.pow(RESOLVED, dimensions)
            && shape > CLEAN_ELLIPTICITY
            && chosen.likeness(object::mean) > CLEAN_LIKENESS;
    return !clean;
  }
}
