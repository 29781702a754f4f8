package org.adaptiveseg.io.marks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One ROI, or one feature of a GeoJSON file, as pixels in its plane. */
final class Outline {
  /** As a slice or a frame: the outline lies in each of them. */
  static final int EVERY = -1;

  /** What the file says that it is. */
  enum Kind {
    AREA,
    /** QuPath's word for what a person drew. */
    ANNOTATION,
    /** QuPath's word for what was found within an annotation. */
    DETECTION,
    /** A line, a point or a text. */
    NO_AREA
  }

  final String name;
  final Kind kind;
  final PixelRuns pixels;

  /** Both from 0. */
  int z;

  int frame;

  /** The frame that it is taught on if it lies in each; negative if the file does not tell. */
  int drawnFrame = -1;

  /** What it is painted with. */
  int number;

  Outline(String name, Kind kind, PixelRuns pixels, int z, int frame) {
    this.name = name;
    this.kind = kind;
    this.pixels = pixels;
    this.z = z;
    this.frame = frame;
  }

  /** The slice and the frame, as a key. */
  List<Integer> plane() {
    return Arrays.asList(z, frame);
  }

  /** The keys of the outlines that show in a plane. */
  static List<List<Integer>> shownIn(int z, int frame) {
    return Arrays.asList(
            Arrays.asList(z, frame),
            Arrays.asList(z, EVERY),
            Arrays.asList(EVERY, frame),
            Arrays.asList(EVERY, EVERY))
        .stream()
        .distinct()
        .collect(Collectors.toList());
  }
}
