package org.adaptiveseg.fit.score;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.adaptiveseg.features.Lighting;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.fit.cluster.Clusters;
import org.adaptiveseg.fit.cluster.PointStatistics;
import org.adaptiveseg.fit.sample.PointFeatures;
import org.adaptiveseg.solver.MixedPixels;

/**
 * The one score that chooses between candidates: what their labels save in {@link
 * DescriptionLength}, less a penalty for uneven light and one for classes that are not distinct.
 */
public final class Criterion {
  /** Uneven light can always follow the specimen a little, so it must save this share more. */
  public static final double LIGHT_PENALTY = 0.03;

  /**
   * In nats per pair. Cutting a texture or a blurred rim also saves much, but finds no class. A
   * rare class saves little, however clear it is. This penalty lets the rare class win.
   */
  private static final double CUT_PENALTY = 0.3;

  /** Two faint classes may be all that an image holds, so they pay less, and may lie closer. */
  private static final double CUT_PENALTY_OF_TWO = 0.1;

  private static final double DISTINCT_OF_TWO = 3.05;
  private static final double CUT_NOISE_OF_TWO = 2.2;

  private final DescriptionLength length;
  private final PointFeatures soft;
  private final Predicate<Candidate> cutsLight;

  /**
   * @param soft the features of the description length, under its blur
   * @param cutsLight whether a candidate's classes are only the bright and the dim part of the
   *     field
   */
  public Criterion(DescriptionLength length, PointFeatures soft, Predicate<Candidate> cutsLight) {
    this.cutsLight = cutsLight;
    this.length = length;
    this.soft = soft;
  }

  /** Of equals, the first. */
  public Candidate best(List<Candidate> candidates) {
    Candidate best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (Candidate next : candidates) {
      double saving = saving(next);
      double score = saving - lightPenalty(next.lighting) * Math.abs(saving);
      if (score > highest)
        score -= (next.classes == 2 ? CUT_PENALTY_OF_TWO : CUT_PENALTY) * cutShare(next);

      if (best == null || score > highest) {
        best = next;
        highest = score;
      }
    }
    return best;
  }

  /**
   * Whether the winner may be a cut through a texture, while a rare and distinct class lost to it.
   */
  public boolean hasRareRival(Candidate winner, List<Candidate> candidates) {
    return cutShare(winner) > 0
        && candidates.stream()
            .anyMatch(
                other ->
                    saving(other) > 0
                        && PointStatistics.fewest(other.groups, other.classes)
                            < 2 * Clusters.SPECK_SHARE * other.groups.length
                        && cutShare(other) == 0);
  }

  public double saving(Candidate candidate) {
    return length.saving(candidate.groups, candidate.classes);
  }

  private static double lightPenalty(Lighting lighting) {
    if (!(lighting instanceof ObjectContrast)) return lighting == null ? 0 : LIGHT_PENALTY;
    // A background that is subtracted can also remove a large object, so it counts twice.
    return ((ObjectContrast) lighting).radius == 0 ? 0 : 2 * LIGHT_PENALTY;
  }

  /** From 0 if all classes are distinct, to 1 if two lie as close as the halves of cut noise. */
  private double cutShare(Candidate candidate) {
    if (cutsLight.test(candidate)) return 1;
    // Rims are left out where they could pass for a class. Of two classes, the objects may be all
    // rim.
    float[][] points =
        candidate.classes == 2 ? candidate.points : soft.flatterHalfOf(candidate.points);
    Clusters classes = new Clusters(points, candidate.centres());
    BitSet between = MixedPixels.classesBetween(classes.centres);
    if (between.stream()
        .anyMatch(k -> classes.counts()[k] == 0 || classes.isSpecks(classes.counts()[k]))) return 1;

    double high = candidate.classes == 2 ? DISTINCT_OF_TWO : Clusters.DISTINCT;
    double low = candidate.classes == 2 ? CUT_NOISE_OF_TWO : Clusters.CUT_NOISE;
    return Math.max(0, Math.min(1, (high - classes.separation()) / (high - low)));
  }
}
