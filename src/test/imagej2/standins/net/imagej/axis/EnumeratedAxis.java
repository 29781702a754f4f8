package net.imagej.axis;

/** A stand-in, for whole pixels only. */
public record EnumeratedAxis(AxisType type, String unit, double[] values)
    implements CalibratedAxis {
  @Override
  public double calibratedValue(double pixel) {
    return values[(int) pixel];
  }

  @Override
  public CalibratedAxis copy() {
    return new EnumeratedAxis(type, unit, values.clone());
  }
}
