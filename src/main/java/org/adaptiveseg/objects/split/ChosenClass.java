package org.adaptiveseg.objects.split;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.raster.Raster;

/** The class that is to be split: where it lies in a frame, and how it differs from the rest. */
public final class ChosenClass {
  public final Raster labels;
  public final int label;
  public final int[] channels;

  /** Null if objects are told apart by their shapes. */
  public final ObjectCue cue;

  /** The labels that a hole is never filled over: 0, and the other classes that are split. */
  final BitSet kept = new BitSet();

  private final double[] rest;
  private final double[] weights;

  /** The means of the class and of the other classes are those in these channels, from 0. */
  public ChosenClass(
      Raster labels, int label, int[] channels, double[] own, double[] rest, ObjectCue cue) {
    this.cue = cue;
    this.labels = labels;
    this.label = label;
    this.channels = channels;
    this.rest = rest;
    kept.set(0);
    weights = new double[channels.length];
    double square = 0;
    for (int c = 0; c < weights.length; c++) square += (own[c] - rest[c]) * (own[c] - rest[c]);
    for (int c = 0; c < weights.length; c++) weights[c] = (own[c] - rest[c]) / square;
  }

  /** Keeps this class's objects out of these other classes. Returns this. */
  public ChosenClass beside(int[] splitClasses) {
    for (int other : splitClasses) kept.set(other, other != label);
    return this;
  }

  /**
   * How far some means, by the image's channel numbers, lie from the other classes' (0) towards
   * this class's (1). It is 0 where that cannot be told.
   */
  double likeness(IntToDoubleFunction meanInChannel) {
    double sum = 0;
    for (int c = 0; c < weights.length; c++)
      sum += likeness(c, meanInChannel.applyAsDouble(channels[c]));
    return sum;
  }

  /** What a value of one of {@link #channels} adds to that. */
  public double likeness(int index, double value) {
    double share = weights[index] * (value - rest[index]);
    return Double.isFinite(share) ? share : 0;
  }
}
