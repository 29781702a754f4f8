package org.adaptiveseg.objects.track;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

/** Tracks survive what happens at a microscope. */
public class TrackerTest {
  private static final double[] PLACES = new Random(1).doubles(72, -7, 7).toArray();

  /**
   * 36 still nuclei. The stage jumps before the third frame, in which every third nucleus may be
   * missing.
   */
  private static RunReport tracked(int jump, boolean hasBadFrame) {
    return new Trial(
            Image.of(
                new Layout(280, 280, 1, 1, 5),
                (x, y, c, z, t) -> {
                  int left = x - 10 - (t >= 2 ? jump : 0);
                  int nucleus = (y - 10) / 36 * 6 + left / 36;
                  if (left < 0
                      || left >= 216
                      || y < 10
                      || y >= 226
                      || (hasBadFrame && t == 2 && nucleus % 3 == 0)) return 0;
                  return Math.hypot(
                              left % 36 - 18 - PLACES[2 * nucleus],
                              (y - 10) % 36 - 18 - PLACES[2 * nucleus + 1])
                          < 9
                      ? 100
                      : 0;
                }),
            "values=0,100 excludedrawn=false objects=2 track")
        .report();
  }

  private static void assertKeepsItsTracks(RunReport report) {
    double[] tracks = report.objects.column("track");
    assertArrayEquals(
        Arrays.copyOf(tracks, 36),
        Arrays.copyOfRange(tracks, tracks.length - 36, tracks.length),
        0);
    assertEquals(0, Arrays.stream(report.objects.column("parent_track")).sum(), 0);
  }

  @Test
  public void aJumpOfTheStageSwapsNoTrack() {
    assertKeepsItsTracks(tracked(25, false));
    assertEquals(Collections.emptyList(), tracked(25, false).warnings());
  }

  @Test
  public void aBadFrameIsBridgedAndNamed() {
    RunReport report = tracked(0, true);
    assertKeepsItsTracks(report);
    assertMentions(report.warnings().toString(), "frame 3");
  }

  @Test
  public void theAssignmentHasTheLeastTotalCost() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      List<Map<Integer, Double>> costs = new ArrayList<>();
      for (int row = 0; row < 5; row++) {
        costs.add(new TreeMap<>());
        for (int i = 0; i < 3; i++) costs.get(row).put(random.nextInt(5), random.nextDouble());
      }
      int[] chosen = Assignment.solve(costs, 0.8);
      assertEquals(5, Arrays.stream(chosen).distinct().count());
      assertEquals(
          least(costs, 0, 0),
          IntStream.range(0, 5)
              .mapToDouble(row -> costs.get(row).getOrDefault(chosen[row], 0.8))
              .sum(),
          1e-9);
    }
  }

  /** By trying all. The taken columns are bits. */
  private static double least(List<Map<Integer, Double>> costs, int row, int taken) {
    if (row == costs.size()) return 0;
    double best = 0.8 + least(costs, row + 1, taken);
    for (Map.Entry<Integer, Double> cost : costs.get(row).entrySet()) {
      if ((taken >> cost.getKey() & 1) == 0)
        best = Math.min(best, cost.getValue() + least(costs, row + 1, taken | 1 << cost.getKey()));
    }
    return best;
  }

  @Test
  public void objectsThatMoveAsFarAsTheyLieApartGetAWarning() {
    double[] steps = new Random(1).doubles(36 * 5, -1, 1).toArray();
    Image series =
        Image.of(
            new Layout(200, 200, 1, 1, 5),
            (x, y, c, z, t) ->
                IntStream.range(0, 36)
                        .anyMatch(
                            i ->
                                Math.hypot(
                                        x
                                            - 40
                                            - i % 6 * 22
                                            - 11 * Math.signum(steps[t]) * (i / 6 % 2) * (t % 2),
                                        y - 30 - i / 6 * 28 - 2 * steps[36 * t + i])
                                    < 8)
                    ? 100
                    : 0);
    assertMentions(
        new Trial(series, "values=0,100 excludedrawn=false objects=2 track")
            .report()
            .warnings()
            .toString(),
        "may be swapped");
  }
}
