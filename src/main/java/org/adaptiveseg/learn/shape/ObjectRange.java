package org.adaptiveseg.learn.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.network.NetworkInput;
import org.adaptiveseg.learn.shape.Glimpses.Glimpse;

/**
 * A frame's own range, widened until it holds its objects. Where they cover under a percent of the
 * frame, its quantiles show only the background, and objects would be clipped along with their
 * glow.
 */
final class ObjectRange {
  private static final int GLIMPSES = 3;

  private static final double UNCLIPPED = 1e4;

  /** This share of the objects' pixels lies within one range of the centre. */
  private static final double HELD = 0.75;

  private ObjectRange() {}

  /** A range in which no value is clipped, and all are nearly 0. */
  static IntensityRange unclipped(IntensityRange own) {
    return own.atLeast(c -> UNCLIPPED * own.ranges()[c], c -> 0);
  }

  static IntensityRange of(
      NetworkClasses classes,
      Scene scene,
      int frame,
      Box extent,
      IntensityRange own,
      Workers workers) {
    List<Glimpse> glimpses =
        Glimpses.of(scene, frame, extent, own, classes.binning, GLIMPSES, workers);
    IntensityRange wide = unclipped(own);
    List<double[][]> found =
        workers.map(
            glimpses.size(),
            i -> {
              Glimpse glimpse = glimpses.get(i);
              float[] object =
                  glimpse.outputs(classes.network, Shipped.OBJECTS.outputs)[ObjectCue.LABEL - 1];
              int[] inside =
                  IntStream.range(0, object.length)
                      .filter(at -> object[at] > 0.5f && glimpse.holds(at))
                      .toArray();
              return Arrays.stream(Glimpses.read(scene, wide, classes.binning, glimpse.bins).values)
                  .map(
                      values ->
                          Arrays.stream(inside).mapToDouble(at -> Math.abs(values[at])).toArray())
                  .toArray(double[][]::new);
            });
    return own.atLeast(
        c -> {
          double[] sizes = found.stream().flatMapToDouble(one -> Arrays.stream(one[c])).toArray();
          return sizes.length == 0
              ? 0
              : Quantiles.select(sizes, (int) (HELD * sizes.length))
                  / NetworkInput.scaled(1, 0, wide.ranges()[c]);
        },
        c -> 0);
  }
}
