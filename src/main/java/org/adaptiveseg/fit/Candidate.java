package org.adaptiveseg.fit;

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
      double worth = saving - next.price() * Math.abs(saving);
      if (best == null || worth > most) {
        best = next;
        most = worth;
      }
    }
    return best;
  }

  private double price() {
    if (!(lighting instanceof ObjectRelief)) return lighting == null ? 0 : LIGHT_PRICE;
    // A backdrop can also swallow a large object, and so pays twice.
    return ((ObjectRelief) lighting).radius == 0 ? 0 : 2 * LIGHT_PRICE;
  }
}
