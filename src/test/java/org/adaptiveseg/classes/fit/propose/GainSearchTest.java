package org.adaptiveseg.classes.fit.propose;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertTrue;

import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.score.Candidate;
import org.adaptiveseg.lab.FitSample;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Test;

public class GainSearchTest {
  private final Image truth = Phantoms.regions(200, 200, 1, 1, 3, 6, 1);

  /** The light is a function of the class's value and of x, which runs from -1 to 1. */
  private void assertFinds(java.util.function.DoubleBinaryOperator light) {
    Image image =
        Image.plane(
                200, 200, (x, y) -> light.applyAsDouble(truth.at((int) x, (int) y), x / 100 - 1))
            .withNoise(0.1, 1);
    try (FitSample sample = new FitSample(image)) {
      Clusters start = KMeans.plain(sample.features.values(), 3, 0);
      assertTrue(
          "k-means alone suffices",
          FitSample.agreement(start.groups, sample.groups(truth), 3) < 0.92);
      Candidate found = GainSearch.candidate(start, sample.patches.places());
      assertAtLeast("agreement", 0.99, FitSample.agreement(found.groups, sample.groups(truth), 3));
    }
  }

  @Test
  public void findsClassesUnderLightThatMultiplies() {
    assertFinds((value, x) -> (value + 2) * (1 + 0.17 * x));
  }

  @Test
  public void findsClassesUnderLightThatAdds() {
    assertFinds((value, x) -> value + 0.7 * x);
  }

  @Test
  public void findsClassesUnderVignetting() {
    assertFinds((value, x) -> (value + 2) * (1 - 0.28 * x * x));
  }

  @Test
  public void leavesTheClassesOfEvenLightAsTheyAre() {
    try (FitSample sample = new FitSample(truth.withNoise(0.1, 1))) {
      Candidate found =
          GainSearch.candidate(
              KMeans.plain(sample.features.values(), 3, 0), sample.patches.places());
      assertAtLeast("agreement", 0.999, FitSample.agreement(found.groups, sample.groups(truth), 3));
    }
  }
}
