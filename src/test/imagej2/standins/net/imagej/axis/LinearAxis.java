package net.imagej.axis;

/** A stand-in. */
public interface LinearAxis extends CalibratedAxis {
  double scale();
}
