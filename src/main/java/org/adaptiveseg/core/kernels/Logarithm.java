package org.adaptiveseg.core.kernels;

/** The natural logarithm from a table: faster than Java's, and the same on any JVM. */
public final class Logarithm {
  private static final int MANTISSA_BITS = 23;
  private static final int EXPONENT_BIAS = 127;

  /** With this many entries, linear interpolation is as exact as a float. */
  private static final int ENTRIES = 1 << 11;

  private static final int STEP = (1 << MANTISSA_BITS) / ENTRIES;
  private static final double[] OF_MANTISSA = new double[ENTRIES + 1];

  static {
    for (int i = 0; i <= ENTRIES; i++) OF_MANTISSA[i] = StrictMath.log1p(i / (double) ENTRIES);
  }

  private Logarithm() {}

  /** The value must be finite, and at least {@link Float#MIN_NORMAL}. */
  public static float of(float value) {
    int bits = Float.floatToRawIntBits(value);
    int entry = (bits / STEP) & (ENTRIES - 1);
    double below = OF_MANTISSA[entry];
    double beyond = (bits & (STEP - 1)) * (1.0 / STEP);
    int exponent = (bits >> MANTISSA_BITS) - EXPONENT_BIAS;
    return (float)
        (exponent * OF_MANTISSA[ENTRIES] + below + beyond * (OF_MANTISSA[entry + 1] - below));
  }
}
