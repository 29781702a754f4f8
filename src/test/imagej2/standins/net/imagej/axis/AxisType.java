package net.imagej.axis;

/** A stand-in. */
public interface AxisType {
  String getLabel();
}
