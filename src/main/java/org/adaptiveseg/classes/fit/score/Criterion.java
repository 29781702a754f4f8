package org.adaptiveseg.classes.fit.score;

import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.solver.MixedPixels;
import org.adaptiveseg.solver.features.Lighting;
import org.adaptiveseg.solver.features.light.ObjectContrast;

/**
 * The one score that chooses between candidates: what their labels save in {@link
 * DescriptionLength}, less a penalty for uneven light, and weighed by how distinct their classes
 * are.
 */
public final class Criterion {
  /**
   * A model of uneven light can always absorb some of the specimen, so it must save this share
   * more.
   */
  public static final double LIGHT_PENALTY = 0.03;

  /**
   * In nats per pair: the penalty for indistinct classes. Splitting a texture or a blurred rim
   * saves much, and a rare class saves little however clear it is. This lets the rare class win.
   */
  private static final double CUT_PENALTY = 0.3;

  /** How much of the mixture gain of two classes is added to their saving. */
  private static final double GAIN_WEIGHT = 0.5;

  /**
   * In nats per point: the floor of the mixture gain. It is mild, as two faint classes may be all
   * that an image holds.
   */
  private static final double LEAST_GAIN = -0.1;

  /** The mixture gain of a split that only separates the bright and the dim part of the field. */
  private static final double GAIN_OF_LIGHT = 2 * LEAST_GAIN;

  /** The cap on the mixture gain. A higher one would favour flat, saturated regions. */
  private static final double MOST_GAIN = 0.5;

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

  /** The candidate with the highest score; the first one in a tie. */
  public Candidate best(List<Candidate> candidates) {

    Candidate best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (Candidate next : candidates) {
      double saving = saving(next);
      double score = saving - lightPenalty(next.lighting) * Math.abs(saving);
      // Distinctness is costly to measure, so it is skipped where it cannot win.
      if (next.classes == 2 && score + GAIN_WEIGHT * MOST_GAIN > highest)
        score += GAIN_WEIGHT * mixtureGain(next);
      else if (next.classes > 2 && score > highest) score -= CUT_PENALTY * cutShare(next);

      if (best == null || score > highest) {
        best = next;
        highest = score;
      }
    }
    return best;
  }

  /**
   * The share of a rare and distinct class that lost to a winner which may be a cut through a
   * texture; NaN if there is none.
   */
  public double rareRivalShare(Candidate winner, List<Candidate> candidates) {
    if (mixtureGain(winner) > LEAST_GAIN) return Double.NaN;
    return candidates.stream()
        .filter(
            other ->
                saving(other) > 0
                    && rarestShare(other) < 2 * Clusters.SPECK_SHARE
                    && mixtureGain(other) > 0)
        .mapToDouble(Criterion::rarestShare)
        .max()
        .orElse(Double.NaN);
  }

  private static double rarestShare(Candidate candidate) {
    return PointStatistics.fewest(candidate.groups, candidate.classes)
        / (double) candidate.groups.length;
  }

  public double saving(Candidate candidate) {
    return length.saving(candidate.groups, candidate.classes);
  }

  private static double lightPenalty(Lighting lighting) {
    if (!(lighting instanceof ObjectContrast)) return lighting == null ? 0 : LIGHT_PENALTY;
    // Subtracting a background can also remove a large object, so the penalty doubles.
    return ((ObjectContrast) lighting).radius == 0 ? 0 : 2 * LIGHT_PENALTY;
  }

  /** From 0 if all classes are distinct, to 1 if two lie as close as the halves of cut noise. */
  private double cutShare(Candidate candidate) {
    if (cutsLight.test(candidate)) return 1;
    // Rims are left out, as they could pass for a class.
    Clusters classes = new Clusters(soft.flatterHalfOf(candidate.points), candidate.centres());
    BitSet between = MixedPixels.classesBetween(classes.centres);
    if (between.stream()
        .anyMatch(k -> classes.counts()[k] == 0 || classes.isSpecks(classes.counts()[k]))) return 1;

    double missing = Clusters.DISTINCT - classes.separation();
    return Math.max(0, Math.min(1, missing / (Clusters.DISTINCT - Clusters.CUT_NOISE)));
  }

  /**
   * In nats per point: how much better two Gaussians describe the values than one does, after the
   * labels are paid for. It is below 0 for a texture that is cut in two.
   */
  private double mixtureGain(Candidate candidate) {
    Clusters classes = new Clusters(candidate.points, candidate.centres());
    double share = classes.counts()[0] / (double) classes.groups.length;
    if (cutsLight.test(candidate)) return GAIN_OF_LIGHT;
    if (share == 0 || share == 1) return LEAST_GAIN;
    double entropy = -share * StrictMath.log(share) - (1 - share) * StrictMath.log1p(-share);
    double gain =
        StrictMath.log1p(share * (1 - share) * Math.pow(classes.separation(), 2)) / 2 - entropy;
    return Math.max(LEAST_GAIN, Math.min(MOST_GAIN, gain));
  }

  /** See {@link DescriptionLength#fade}. */
  public float fade() {
    return length.fade();
  }
}
