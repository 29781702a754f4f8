package org.adaptiveseg.objects.track;

import java.util.ArrayList;
import java.util.List;

/** One object over time. */
final class Track {
  /** In the order of their frames. */
  final List<Sighting> sightings = new ArrayList<>();

  /** The track that it divided from; null if there is none. */
  Track mother;

  /** From 1; 0 until all tracks are known. */
  int number;

  void add(Sighting sighting) {
    sightings.add(sighting);
    sighting.track = this;
  }

  Sighting first() {
    return sightings.get(0);
  }

  Sighting last() {
    return sightings.get(sightings.size() - 1);
  }
}
