package net.imagej.axis;

/** A stand-in. */
public record DefaultLinearAxis(AxisType type, String unit, double scale, double origin)
    implements LinearAxis {
  public DefaultLinearAxis(AxisType type) {
    this(type, null, 1, 0);
  }

  @Override
  public double calibratedValue(double pixel) {
    return origin + scale * pixel;
  }

  @Override
  public CalibratedAxis copy() {
    return new DefaultLinearAxis(type, unit, scale, origin);
  }
}
