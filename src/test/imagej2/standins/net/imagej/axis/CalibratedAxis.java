package net.imagej.axis;

/** A stand-in. */
public interface CalibratedAxis {
  AxisType type();

  String unit();

  double calibratedValue(double pixel);

  CalibratedAxis copy();
}
