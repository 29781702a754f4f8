package org.adaptiveseg.learn.shape;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.fit.measure.FitWarnings;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.network.NetworkScene;

/** What the shipped networks need to know of each frame: its range, and its objects' width. */
final class Frames {
  private static final int GLIMPSES = 8;

  final IntensityRange[] ranges;
  private final Scene scene;
  private final Workers workers;
  private final Box[] extents;

  /** In pixels; 0 for a frame that is empty. */
  private final double[] widths;

  Frames(Scene scene, Settings settings, Workers workers) {
    this.scene = scene;
    this.workers = workers;
    extents = NetworkScene.extents(scene, settings, ObjectCue.LABEL, workers);
    ranges = new IntensityRange[extents.length];
    Arrays.setAll(ranges, t -> IntensityRange.of(scene, t));
    widths = new double[extents.length];
    Arrays.setAll(
        widths,
        t ->
            extents[t] == null
                ? 0
                : ObjectWidth.of(scene, t, extents[t], ranges[t], GLIMPSES, workers));
  }

  /** In pixels: the median over the frames that show objects; 0 if none does. */
  double width() {
    double[] shown = Arrays.stream(widths).filter(width -> width > 0).sorted().toArray();
    return shown.length == 0 ? 0 : shown[shown.length / 2];
  }

  SceneClasses classes(NetworkClasses network) {
    IntensityRange[] fitting = new IntensityRange[ranges.length];
    // In its own range, the grain of an empty frame looks like objects. In a wide one, it is flat.
    Arrays.setAll(
        fitting,
        t ->
            widths[t] > 0
                ? ObjectRange.of(network, scene, t, extents[t], ranges[t], workers)
                : ObjectRange.unclipped(ranges[t]));
    SceneClasses classes =
        new NetworkScene(network, scene, extents, unused -> t -> fitting[t], workers);
    if (width() == 0)
      classes.messages.warn(
          Message.Kind.CLASSES,
          "No objects of any size stand out, so the field is taken for empty. For very faint ones, try signal=brightness.");
    int[] empty = IntStream.range(0, widths.length).filter(t -> widths[t] == 0).toArray();
    if (empty.length > 0 && empty.length < widths.length)
      classes.messages.warn(Message.Kind.CLASSES, FitWarnings.emptyFrames(empty));
    return classes;
  }
}
