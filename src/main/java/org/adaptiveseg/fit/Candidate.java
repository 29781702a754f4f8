package org.adaptiveseg.fit;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.model.Lighting;
import org.adaptiveseg.model.ObjectRelief;

/** One way to explain a sample: the light, and a class for each point. */
final class Candidate {
  /**
   * Light that bends can always follow the specimen a little, so it has to save this share more.
   */
  static final double LIGHT_PRICE = 0.03;

  /** Maps the weighted channels to the features that the lighting works on; null to keep them. */
  final float[][] direction;

  /** Null if the light is even. */
  final Lighting lighting;

  final int[] groups;
  final int classes;

  Candidate(float[][] direction, Lighting lighting, int[] groups, int classes) {
    this.direction = direction;
    this.lighting = lighting;
    this.groups = groups;
    this.classes = classes;
  }

  /** Classes under even light. */
  static Candidate of(Clusters clusters) {
    return new Candidate(null, null, clusters.groups, clusters.size());
  }

  /** Of equals, the first. */
  static Candidate best(List<Candidate> candidates, DescriptionLength criterion) {
    Candidate best = null;
    double most = 0;
    for (Candidate next : candidates) {
      double saving = criterion.saving(next.groups, next.classes);
      double worth = next.bendsLight() ? saving - LIGHT_PRICE * Math.abs(saving) : saving;
      if (best == null || worth > most) {
        best = next;
        most = worth;
      }
    }
    return best;
  }

  private boolean bendsLight() {
    return lighting instanceof ObjectRelief
        ? ((ObjectRelief) lighting).radius > 0
        : lighting != null;
  }

  /** The number of points in its smallest class. */
  int fewestPoints() {
    return Arrays.stream(PointStatistics.counts(groups, classes)).min().orElse(0);
  }
}
