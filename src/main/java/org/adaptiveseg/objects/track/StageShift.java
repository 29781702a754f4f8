package org.adaptiveseg.objects.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * The shift that most objects share between two frames. Each pair of like objects votes for the
 * step between them.
 */
final class StageShift {
  /**
   * In diameters: the largest shift that is looked for, and how near two steps must be to agree.
   */
  private static final double FARTHEST = 12;

  private static final double AGREEING = 0.3;

  private static final int MOST_VOTERS = 120;

  /** The logarithm of the factor by which like objects differ in size. */
  private static final double ALIKE = 0.4;

  /**
   * A shift needs this many votes, this share of the voters, and this many times the votes for
   * staying. Objects on a grid vote for its pitch too.
   */
  private static final int LEAST_VOTES = 3;

  private static final double LEAST_SHARE = 0.4;
  private static final double LEAD = 1.3;

  final double[] shift = new double[3];

  /** The share of the objects that agree with it. */
  final double support;

  StageShift(List<Sighting> before, List<Sighting> now) {
    double diameter = Neighbours.diameters(before, 1);
    Neighbours near = new Neighbours(before, FARTHEST * diameter);
    Map<List<Long>, List<double[]>> votes = new LinkedHashMap<>();
    int voters = Math.min(MOST_VOTERS, now.size());
    for (int i = 0; i < voters; i++) {
      Sighting voter = now.get((int) ((long) i * now.size() / voters));
      for (Sighting earlier : near.of(voter)) {
        double[] step =
            IntStream.range(0, 3)
                .mapToDouble(axis -> voter.centre[axis] - earlier.centre[axis])
                .toArray();
        if (voter.growth(earlier) < ALIKE) vote(step, AGREEING * diameter, votes);
      }
    }
    int staying =
        (int)
            votes.values().stream()
                .flatMap(List::stream)
                .distinct()
                .filter(
                    step ->
                        Arrays.stream(step).allMatch(part -> Math.abs(part) < AGREEING * diameter))
                .count();
    List<double[]> best =
        votes.values().stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(Collections.emptyList());
    double possible =
        Math.max(1, Math.min(voters, before.size() * (double) voters / Math.max(1, now.size())));
    boolean moved =
        best.size() >= Math.max(Math.max(LEAST_VOTES, LEAST_SHARE * possible), LEAD * staying);
    if (moved)
      Arrays.setAll(
          shift,
          axis ->
              Quantiles.select(
                  best.stream().mapToDouble(step -> step[axis]).toArray(), best.size() / 2));
    support = (moved ? best.size() : staying) / possible;
  }

  /** Bins are twice the width, and overlap by half, so steps that agree share one. */
  private static void vote(double[] step, double width, Map<List<Long>, List<double[]>> votes) {
    for (int corner = 0; corner < 8; corner++) {
      List<Long> bin =
          Arrays.asList(
              (long) Math.floor(step[0] / width) + corner % 2,
              (long) Math.floor(step[1] / width) + corner / 2 % 2,
              (long) Math.floor(step[2] / width) + corner / 4);
      votes.computeIfAbsent(bin, empty -> new ArrayList<>()).add(step);
    }
  }
}
