package org.adaptiveseg.classes.drawn;

import org.adaptiveseg.core.kernels.Search;

/** A value that something was drawn in. Values are those of a {@link GreyWindow}. */
public final class DrawnValue {
  public final float value;

  /** How far compression has moved its pixels; 0 if they are exact. */
  public final float tolerance;

  /** In pixels: the ramp that resampling has put on its edges. */
  public final float ramp;

  public DrawnValue(float value, float tolerance, float ramp) {
    this.value = value;
    this.tolerance = tolerance;
    this.ramp = ramp;
  }

  boolean matches(float pixel) {
    return Math.abs(pixel - value) <= tolerance;
  }

  /** The place of the next pixel that {@link #matches}, or the end. */
  int next(float[] pixels, int from, int end) {
    return Search.nextNear(pixels, from, end, value, tolerance);
  }
}
