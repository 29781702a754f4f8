package org.adaptiveseg.objects.track;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * Finds the sightings near a place in a grid of cells, so that the work grows in step with their
 * number.
 */
final class Neighbours {
  private final double side;
  private final Map<List<Long>, List<Sighting>> cells;

  /** The side of a cell is the farthest that is asked for. */
  Neighbours(Collection<Sighting> sightings, double side) {
    this.side = side;
    cells =
        sightings.stream().collect(Collectors.groupingBy(sighting -> cell(sighting.centre, 13)));
  }

  /**
   * A distance that is long for most of these objects, in their diameters. One that is far larger
   * than most moves no farther than they.
   */
  static double diameters(Collection<Sighting> sightings, double count) {
    double[] all = sightings.stream().mapToDouble(sighting -> sighting.diameter).toArray();
    return all.length == 0 ? 1 : count * Quantiles.select(all, all.length * 9 / 10);
  }

  /** One of the 27 cells around a place's own, which is number 13. */
  private List<Long> cell(double[] place, int neighbour) {
    return Arrays.asList(
        (long) Math.floor(place[0] / side) + neighbour % 3 - 1,
        (long) Math.floor(place[1] / side) + neighbour / 3 % 3 - 1,
        (long) Math.floor(place[2] / side) + neighbour / 9 - 1);
  }

  /** Those of its own kind within the side of a cell. */
  List<Sighting> of(Sighting sighting) {
    return IntStream.range(0, 27)
        .mapToObj(
            neighbour ->
                cells.getOrDefault(cell(sighting.centre, neighbour), Collections.emptyList()))
        .flatMap(List::stream)
        .filter(
            other -> other.kind.equals(sighting.kind) && other.distance(sighting.centre) <= side)
        .collect(Collectors.toList());
  }
}
