package org.adaptiveseg.classes.fit.score;

import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.solver.features.Lighting;

/** One way to explain a sample: the light, and a class for each point. */
public final class Candidate {
  /** Maps the weighted channels to the features that the lighting works on; null to keep them. */
  public final float[][] direction;

  /** Null if the light is even. */
  public final Lighting lighting;

  /** The points without the light, a row per feature. */
  public final float[][] points;

  public final int[] groups;
  public final int classes;

  public Candidate(
      float[][] direction, Lighting lighting, float[][] points, int[] groups, int classes) {
    this.direction = direction;
    this.lighting = lighting;
    this.points = points;
    this.groups = groups;
    this.classes = classes;
  }

  /** Each point goes to the nearest of the centres. The lighting may be null. */
  public static Candidate of(Lighting lighting, float[][] points, float[][] centres) {
    return new Candidate(null, lighting, points, Clusters.nearest(points, centres), centres.length);
  }

  public float[][] centres() {
    return PointStatistics.means(points, groups, new float[classes][points.length]);
  }
}
