package org.adaptiveseg.fit.score;

import java.util.List;
import org.adaptiveseg.features.Lighting;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.fit.cluster.Clusters;

/** One way to explain a sample: the light, and a class for each point. */
public final class Candidate {
  /**
   * Light that bends can always follow the specimen a little, so it has to save this share more.
   */
  public static final double LIGHT_PENALTY = 0.03;

  /** Maps the weighted channels to the features that the lighting works on; null to keep them. */
  public final float[][] direction;

  /** Null if the light is even. */
  public final Lighting lighting;

  public final int[] groups;
  public final int classes;

  public Candidate(float[][] direction, Lighting lighting, int[] groups, int classes) {
    this.direction = direction;
    this.lighting = lighting;
    this.groups = groups;
    this.classes = classes;
  }

  /** Classes under even light. */
  public static Candidate of(Clusters clusters) {
    return new Candidate(null, null, clusters.groups, clusters.size());
  }

  /** Of equals, the first. */
  public static Candidate best(List<Candidate> candidates, DescriptionLength criterion) {
    Candidate best = null;
    double most = 0;
    for (Candidate next : candidates) {
      double saving = criterion.saving(next.groups, next.classes);
      double worth = saving - next.penalty() * Math.abs(saving);
      if (best == null || worth > most) {
        best = next;
        most = worth;
      }
    }
    return best;
  }

  private double penalty() {
    if (!(lighting instanceof ObjectContrast)) return lighting == null ? 0 : LIGHT_PENALTY;
    // A background can also swallow a large object, and so pays twice.
    return ((ObjectContrast) lighting).radius == 0 ? 0 : 2 * LIGHT_PENALTY;
  }
}
