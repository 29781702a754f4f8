package org.adaptiveseg.objects.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the divisions among finished tracks. A division needs two daughters that last, that are
 * alike, and that together match their mother.
 */
final class Divisions {
  /**
   * In frames: how long a daughter lasts, unless the series ends first, and how old one must be to
   * divide again.
   */
  private static final int LASTS = 3;

  /** In the mother's diameters: how far from her a daughter starts, and the middle of the two. */
  private static final double REACH = 2;

  private static final double OFF_CENTRE = 0.75;

  /**
   * The daughters' sizes together over their mother's. A nucleus shrinks as its chromatin
   * condenses.
   */
  private static final double LEAST_SUM = 0.45;

  private static final double MOST_SUM = 1.6;

  /** The logarithm of the factor by which the daughters differ in size. */
  private static final double ALIKE = 0.7;

  private final List<List<Sighting>> frames;

  private Divisions(List<List<Sighting>> frames) {
    this.frames = frames;
  }

  /** Gives each daughter a track of its own, with its mother. */
  static void mark(List<List<Sighting>> frames) {
    Divisions divisions = new Divisions(frames);
    for (int frame = 1; frame < frames.size(); frame++) divisions.markIn(frame);
  }

  private void markIn(int frame) {
    double reach = Neighbours.diameters(frames.get(frame - 1), REACH);
    Neighbours mothers = new Neighbours(frames.get(frame - 1), reach);
    Neighbours sisters = new Neighbours(frames.get(frame), reach);
    List<Sighting[]> families = new ArrayList<>();
    for (Sighting born : frames.get(frame)) {
      if (!isBorn(born)) continue;
      for (Sighting mother : mothers.of(born)) {
        for (Sighting sister : sisters.of(mother)) {
          if (isFamily(mother, born, sister)) families.add(new Sighting[] {mother, born, sister});
        }
      }
    }
    families.sort(Comparator.comparingDouble(family -> offCentre(family[0], family[1], family[2])));
    Set<Sighting> taken = new HashSet<>();
    for (Sighting[] family : families) {
      if (Arrays.stream(family).anyMatch(taken::contains)) continue;
      Collections.addAll(taken, family);
      divide(family[0], family[1], family[2]);
    }
  }

  private static boolean isBorn(Sighting sighting) {
    return sighting.track.first().equals(sighting);
  }

  private boolean lasts(Sighting daughter) {
    return daughter.track.sightings.stream().filter(one -> one.frame >= daughter.frame).count()
        >= Math.min(LASTS, frames.size() - daughter.frame);
  }

  /** The sister carries on the mother's track, or starts where that ends. */
  private boolean isFamily(Sighting mother, Sighting born, Sighting sister) {
    boolean follows =
        sister.track.equals(mother.track) || (isBorn(sister) && mother.track.last().equals(mother));
    boolean isYoung =
        mother.track.mother != null && born.frame - mother.track.first().frame < LASTS;
    double[] sizes = {sizeFrom(born), sizeFrom(sister)};
    double sum = (sizes[0] + sizes[1]) / sizeUntil(mother);
    return follows
        && !isYoung
        && !sister.equals(born)
        && sum > LEAST_SUM
        && sum < MOST_SUM
        && Math.abs(Math.log(sizes[0] / sizes[1])) < ALIKE
        && offCentre(mother, born, sister) < OFF_CENTRE
        && lasts(born)
        && lasts(sister);
  }

  /** A daughter's mean size in her first frames, since one frame may cut her badly. */
  private static double sizeFrom(Sighting daughter) {
    return daughter.track.sightings.stream()
        .filter(one -> one.frame >= daughter.frame)
        .limit(LASTS)
        .mapToDouble(one -> one.size)
        .average()
        .orElse(daughter.size);
  }

  /** A mother's greatest size in her last frames, since she shrinks just before she divides. */
  private static double sizeUntil(Sighting mother) {
    return mother.track.sightings.stream()
        .filter(one -> one.frame <= mother.frame && one.frame > mother.frame - 2 * LASTS)
        .mapToDouble(one -> one.size)
        .max()
        .orElse(mother.size);
  }

  private static double offCentre(Sighting mother, Sighting first, Sighting second) {
    return mother.distance(
            IntStream.range(0, 3)
                .mapToDouble(axis -> (first.centre[axis] + second.centre[axis]) / 2)
                .toArray())
        / mother.diameter;
  }

  private static void divide(Sighting mother, Sighting born, Sighting sister) {
    if (sister.track.equals(mother.track)) {
      List<Sighting> all = mother.track.sightings;
      List<Sighting> later = all.subList(all.indexOf(sister), all.size());
      later.forEach(new Track()::add);
      later.clear();
    }
    born.track.mother = mother.track;
    sister.track.mother = mother.track;
  }
}
