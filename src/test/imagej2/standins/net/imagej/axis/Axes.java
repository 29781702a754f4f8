package net.imagej.axis;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A stand-in. There is one type per label. */
public final class Axes {
  private static final Map<String, AxisType> TYPES = new ConcurrentHashMap<>();

  public static final AxisType X = get("X");
  public static final AxisType Y = get("Y");
  public static final AxisType Z = get("Z");
  public static final AxisType CHANNEL = get("Channel");
  public static final AxisType TIME = get("Time");

  private Axes() {}

  public static AxisType get(String label) {
    return TYPES.computeIfAbsent(label, key -> () -> key);
  }
}
