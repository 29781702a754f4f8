package org.adaptiveseg.io.imagej2;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.raster.Scale;

/** One dimension of an image: what it is, and where its pixels lie. Immutable. */
public final class SpaceAxis {
  private static final String LETTERS = "XYZCT";
  private static final List<String> TYPES = Arrays.asList("X", "Y", "Z", "Channel", "Time");

  /** ImageJ2's name for the axis type. */
  public final String type;

  /** From one pixel to the next. It may be negative. */
  public final double step;

  /** The position of pixel 0. */
  public final double origin;

  /** Null if there is none. */
  public final String unit;

  /** Whether all steps are equal. If not, {@link #step} is their mean. */
  final boolean even;

  /** ImageJ2's own axis, for a result to copy; null if this one differs from it. */
  final Object source;

  public SpaceAxis(String type, double step, double origin, String unit) {
    this(type, step, origin, unit, true, null);
  }

  SpaceAxis(String type, double step, double origin, String unit, boolean even, Object source) {
    this.type = type;
    this.step = step;
    this.origin = origin;
    this.unit = unit == null || unit.trim().isEmpty() ? null : unit;
    this.even = even;
    this.source = source;
  }

  static SpaceAxis uncalibrated(char letter) {
    return new SpaceAxis(typeOf(letter), 1, 0, null);
  }

  private static String typeOf(char letter) {
    return TYPES.get(LETTERS.indexOf(letter));
  }

  boolean isKnown() {
    return TYPES.contains(type);
  }

  /** Only for a known type. */
  char letter() {
    return LETTERS.charAt(TYPES.indexOf(type));
  }

  /**
   * This axis as another type. It loses its calibration unless both types are spatial or its own is
   * unknown.
   */
  SpaceAxis as(char letter) {
    if (isKnown() && letter() == letter) return this;
    boolean keeps = !isKnown() || (isSpatial(letter()) && isSpatial(letter));
    return keeps
        ? new SpaceAxis(typeOf(letter), step, origin, unit, even, null)
        : uncalibrated(letter);
  }

  private static boolean isSpatial(char letter) {
    return letter >= 'X';
  }

  /** With another step. It starts where it did. */
  SpaceAxis resized(double size, String newUnit) {
    return new SpaceAxis(
        type,
        size,
        unit == null || newUnit == null ? origin : origin * Scale.conversion(unit, newUnit),
        newUnit);
  }

  /** Some readers leave 0 or NaN where a file gave no size. */
  boolean hasStep() {
    return Double.isFinite(step) && step != 0;
  }

  boolean isCalibrated() {
    return hasStep() && (step != 1 || (unit != null && !unit.startsWith("pixel")));
  }
}
