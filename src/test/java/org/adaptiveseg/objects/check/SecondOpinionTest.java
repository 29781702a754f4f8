package org.adaptiveseg.objects.check;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Collections;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.junit.Test;

public class SecondOpinionTest {
  private final Image nuclei =
      Optics.camera(Phantoms.nuclei(8, 6, 32, 1).map(n -> n > 0 ? 500 : 100), 10, 1);
  private final Image rods = Phantoms.withSeams(Phantoms.rods(192, 1), 1);

  private static double[] agreements(Trial trial) {
    return trial.report().frames.rows().stream()
        .mapToDouble(row -> (Double) row.get(SecondOpinion.AGREEMENT))
        .toArray();
  }

  private static void assertAgrees(Trial trial) {
    assertEquals(Collections.emptyList(), trial.report().warnings());
    assertAtLeast("agreement", 0.7, agreements(trial)[0]);
  }

  @Test
  public void rightObjectsAgree() {
    assertAgrees(new Trial(nuclei, "objects=2"));
    assertAgrees(new Trial(nuclei.map(value -> 1e6 - value), "objects=1"));
    assertAgrees(new Trial(nuclei, "signal=shape"));
  }

  @Test
  public void clumpsAndTheWrongClassAreDoubted() {
    assertMentions(
        new Trial(rods, "objects=2").report().warnings().toString(),
        "other objects",
        "signal=shape");
    assertMentions(new Trial(nuclei, "objects=1").report().warnings().toString(), "'objects'");
  }

  @Test
  public void aNetworkAtTheWrongWidthDoubtsItself() {
    assertMentions(
        new Trial(rods, "signal=shape diameter=20").report().warnings().toString(),
        "another scale");
  }

  @Test
  public void objectsThatTheUserLeftOutAreNoDisagreement() {
    Image discs =
        Image.plane(
            256,
            256,
            (x, y) ->
                Math.hypot(x % 32 - 16, y % 32 - 16) < (x < 32 ? 12 : 8)
                    ? (y < 32 ? 900 : 500)
                    : 100);
    assertAgrees(new Trial(Optics.camera(discs, 10, 1), "objects=3 labels=3"));
    assertAgrees(
        new Trial(Optics.camera(discs.map(v -> Math.min(v, 500)), 10, 1), "objects=2 minsize=300"));
  }

  @Test
  public void aFilterExcusesOnlyWhatItWouldDrop() {
    Image missed =
        Image.plane(
            256,
            192,
            (x, y) ->
                x % 96 < 32
                    ? nuclei.at((int) x, (int) y)
                    : 100 + 0.4 * (nuclei.at((int) x, (int) y) - 100));
    double all = agreements(new Trial(missed, "values=100,500 objects=2"))[0];
    assertEquals(0.4, all, 0.2);
    assertEquals(
        all, agreements(new Trial(missed, "values=100,500 objects=2 excludeborder"))[0], 0.1);
  }

  @Test
  public void aLongSeriesIsCheckedInTenFrames() {
    Trial trial =
        new Trial(
            Image.of(
                new Layout(192, 192, 1, 1, 11),
                (x, y, c, z, t) -> (t < 10 ? nuclei : rods).at(x, y)),
            "objects=2");
    assertArrayEquals(
        new double[] {1, 1, 1, 1, 1, 1, 1, 1, 1, Double.NaN, 0}, agreements(trial), 0.3);
    assertMentions(trial.report().warnings().toString(), "in frame 11");
  }

  @Test
  public void objectsMatchIfTheyShareOverHalf() {
    assertEquals(
        1 / 3.0,
        new Matching().add(new int[] {1, 1, 1, 0, 2, 2}, new int[] {7, 7, 0, 0, 0, 5}).agreement(),
        0);
  }
}
