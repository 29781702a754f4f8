package org.adaptiveseg.core.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The axes and transformations of an OME-Zarr image as its store gives them. Results take them
 * over, so that they lie exactly on it in a viewer.
 */
public final class StoreAxes {
  /** One dimension. Its type and unit are empty if the store gives none. */
  public static final class Axis {
    /** One of x, y, z, c and t. */
    public final char letter;

    public final String name;
    public final String type;
    public final String unit;

    /** The scale and then the translation: of the level, and then of the whole pyramid. */
    public final double[][] transformations = {{1, 0}, {1, 0}};

    public Axis(char letter, String name, String type, String unit) {
      this.letter = letter;
      this.name = name;
      this.type = type;
      this.unit = unit;
    }

    /** With the usual name and type. */
    public Axis(char letter, String unit) {
      this(
          letter,
          String.valueOf(letter),
          letter == 't' ? "time" : letter == 'c' ? "channel" : "space",
          unit);
    }

    public double step() {
      return transformations[0][0] * transformations[1][0];
    }

    public double shift() {
      return transformations[0][1] * transformations[1][0] + transformations[1][1];
    }
  }

  /** Slowest first. */
  public final List<Axis> axes = new ArrayList<>();

  public String letters() {
    return axes.stream().map(axis -> String.valueOf(axis.letter)).collect(Collectors.joining());
  }

  /** Null if there is none. */
  public Axis find(char letter) {
    return axes.stream().filter(axis -> axis.letter == letter).findFirst().orElse(null);
  }
}
