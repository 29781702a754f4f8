package org.adaptiveseg.objects.split;

import java.util.Arrays;
import org.adaptiveseg.objects.geometry.Moments;

/**
 * Merges the basins of a distance map. Two stay apart if a neck lies between them, more readily if
 * each is more elliptic than both together, or if both together are unusually large. All of these
 * are ratios, so no size is needed.
 */
final class NeckRule {
  /**
   * The evidence that a cut needs, as the share by which a neck is narrower than the lesser part.
   */
  private static final double CUT = 0.11;

  /**
   * Weaker necks are artefacts of the pixel grid, and are merged before the typical size is
   * measured.
   */
  private static final double RIPPLE = 0.03;

  private static final double ELLIPTICITY_WEIGHT = 1.5;
  private static final double SIZE_WEIGHT = 0.08;

  /**
   * In typical objects: two basins that together are larger than this are more readily kept apart.
   */
  private static final double PAIR_SIZE = 1.5;

  /** The grid alone makes necks of about this depth in voxels, and at worst of twice as much. */
  private static final double GRID_DEPTH = 0.5;

  /**
   * The cap on the neck that is put down to the grid, as a share. Very small objects have no deeper
   * necks.
   */
  private static final double GRID_NECK = 0.06;

  /** The gain in ellipticity that cutting a straight bar can give. */
  private static final double BAR_GAIN = 0.02;

  /** The least {@link #slenderness} of a rod, and of a fibre. */
  private static final double SLENDER = 2.5;

  private static final double FIBRE = 5;

  /** The share by which a fibre's width may vary without being cut. */
  private static final double FIBRE_NECK = 0.2;

  private final Slices space;
  private double typicalCount;

  private NeckRule(Slices space) {
    this.space = space;
  }

  /** A readiness of 0 leaves the connected parts whole. */
  static void merge(Basins basins, Slices space, double readiness) {
    NeckRule rule = new NeckRule(space);
    double cut = CUT / readiness;
    // Pair by pair, a fibre's basins look like a row of small objects. Only the whole group is
    // slender enough to show that its necks are grid artefacts.
    basins.mergeGroups(
        2 * GRID_DEPTH / readiness,
        (a, b, pass) -> Math.max(a.peak, b.peak) - pass,
        whole -> rule.slenderness(whole) > FIBRE);
    basins.mergeBelow(Math.min(RIPPLE, cut), rule::evidence);
    rule.typicalCount = typical(basins.counts());
    basins.mergeBelow(cut, rule::evidence);
  }

  /** The median basin size, weighted by size so that specks cannot move it. */
  private static double typical(double[] counts) {
    Arrays.sort(counts);
    double left = Arrays.stream(counts).sum() / 2;
    for (double count : counts) {
      left -= count;
      if (left <= 0) return count;
    }
    return 0;
  }

  private double evidence(Basins.Basin a, Basins.Basin b, double pass) {
    double lesser = Math.min(a.peak, b.peak);
    double neck = 1 - pass / lesser;
    if (Math.min(slenderness(a), slenderness(b)) > FIBRE && neck < FIBRE_NECK + GRID_DEPTH / lesser)
      return neck - 1;
    Moments both = new Moments();
    both.add(a.moments);
    both.add(b.moments);
    int dimensions = space.dimensions;
    double apart =
        (a.moments.count * a.moments.ellipticity(dimensions)
                + b.moments.count * b.moments.ellipticity(dimensions))
            / both.count;
    double gain = apart - both.ellipticity(dimensions);
    // Shape and size only support a neck: a rod, straight or bent, has none and stays whole.
    boolean rod = gain < BAR_GAIN || Math.max(slenderness(a), slenderness(b)) > SLENDER;
    if (neck < Math.min(GRID_NECK, GRID_DEPTH / lesser) * (rod ? 2 : 1)) return neck - 1;
    double support = ELLIPTICITY_WEIGHT * gain;
    if (typicalCount > 0)
      support +=
          SIZE_WEIGHT
              * Math.max(-1, Math.min(1, StrictMath.log(both.count / typicalCount / PAIR_SIZE)));
    return neck + support;
  }

  /** A basin's size over that of the disc or ball that fits into it. */
  private double slenderness(Basins.Basin basin) {
    double radius = basin.peak * space.grid.finestStep();
    double inscribed = Math.PI * radius * radius * (space.dimensions == 3 ? 4 * radius / 3 : 1);
    return basin.moments.count * space.grid.voxelSize() / inscribed;
  }
}
