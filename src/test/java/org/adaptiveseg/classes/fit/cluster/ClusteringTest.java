package org.adaptiveseg.classes.fit.cluster;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.Test;

public class ClusteringTest {
  /** Points in one feature: so many around each centre, with a standard deviation of 1. */
  private static float[][] points(double[] centres, int... counts) {
    Random random = new Random(1);
    List<Float> values = new ArrayList<>();
    for (int k = 0; k < centres.length; k++) {
      for (int i = 0; i < counts[k]; i++) values.add((float) (centres[k] + random.nextGaussian()));
    }
    Collections.shuffle(values, random);
    float[][] points = new float[1][values.size()];
    for (int i = 0; i < values.size(); i++) points[0][i] = values.get(i);
    return points;
  }

  private static double[] sorted(float[][] centres) {
    return Arrays.stream(centres).mapToDouble(centre -> centre[0]).sorted().toArray();
  }

  @Test
  public void kMeansFindsSeparateClustersFromAnySeed() {
    double[] centres = {0, 8, 20, 27};
    float[][] points = points(centres, 3000, 1000, 2000, 1500);
    for (int seed = 0; seed < 10; seed++) {
      Clusters found = KMeans.plain(points, 4, seed);
      assertArrayEquals(centres, sorted(found.centres), 0.1);
      assertEquals(7, found.separation(), 0.3);
    }
  }

  @Test
  public void noiseThatIsCutInTwoHasTheDerivedSeparation() {
    assertEquals(
        Clusters.CUT_NOISE, KMeans.plain(points(new double[] {0}, 20000), 2, 0).separation(), 0.05);
  }

  @Test
  public void thereAreNoMoreClustersThanDistinctValues() {
    assertArrayEquals(
        new double[] {1, 5},
        sorted(KMeans.plain(new float[][] {{1, 5, 1, 5, 5}}, 4, 0).centres),
        0);
  }

  @Test
  public void givenCentresStay() {
    Clusters found =
        KMeans.around(points(new double[] {0, 10}, 2000, 2000), new float[][] {{1}}, 2, 0);
    assertEquals(1, found.centres[0][0], 0);
    assertEquals(10, found.centres[1][0], 0.1);
  }

  @Test
  public void aMixtureKeepsARareMiddleClassAtItsShare() {
    float[][] points = points(new double[] {0, 3, 6}, 9000, 1000, 9000);
    float[][] start = {{0}, {3}, {6}};
    assertAtLeast("by the nearest centre", 1900, new Clusters(points, start).counts()[1]);
    assertTrue(PointStatistics.counts(ClassMixture.of(points, start).groups(points), 3)[1] < 1200);
  }
}
