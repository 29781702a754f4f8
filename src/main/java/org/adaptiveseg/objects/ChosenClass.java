package org.adaptiveseg.objects;

import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.raster.Raster;

/** The class that is to be split: where it lies in a frame, and how it differs from the rest. */
public final class ChosenClass {
  final Raster labels;
  final int label;
  final int[] channels;

  /** Null if objects are told apart by their shapes. */
  final ObjectCue cue;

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
    weights = new double[channels.length];
    double square = 0;
    for (int c = 0; c < weights.length; c++) square += (own[c] - rest[c]) * (own[c] - rest[c]);
    for (int c = 0; c < weights.length; c++) weights[c] = (own[c] - rest[c]) / square;
  }

  /**
   * How far some means, by the image's channel numbers, lie from the other classes' (0) towards
   * this class's (1). It is 0 where that cannot be told.
   */
  double likeness(IntToDoubleFunction meanInChannel) {
    double sum = 0;
    for (int c = 0; c < weights.length; c++)
      sum += weights[c] * (meanInChannel.applyAsDouble(channels[c]) - rest[c]);
    return Double.isFinite(sum) ? sum : 0;
  }
}
