package org.adaptiveseg.objects.spots;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.geometry.VoxelGrid;

/**
 * What a few blocks of a frame show of its spots: their size, and how bright the bright ones are.
 */
public final class SpotSample implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A spot's diameter over its sigma. */
  private static final double DIAMETER = Math.sqrt(8);

  /**
   * In pixels: the diameter that the search starts from, the least and the greatest that it finds,
   * and the greatest that can be given.
   */
  private static final double USUAL_SIZE = 4;

  private static final double LEAST_SIZE = 2;
  private static final double LEAST_MEASURED = 3;
  private static final double GREATEST_MEASURED = 12;
  private static final double GREATEST_SIZE = 64;

  /** In pixels: what is wider says nothing of the size of spots. */
  private static final double WIDEST_SPOT = 15;

  /** The size has settled when it changes by less than this factor. */
  private static final double SETTLED = 1.15;

  private static final int ROUNDS = 3;

  /**
   * The bright spots are this share of all, and at least this many. A few specks of dirt are then
   * not taken for them.
   */
  private static final double BRIGHT_SHARE = 0.1;

  private static final int LEAST_BRIGHT = 5;

  /** In the finest steps. */
  final double sigma;

  /** The response of the dimmest of the bright spots; 0 if there are too few. */
  final double brightResponse;

  private SpotSample(double sigma, double brightResponse) {
    this.sigma = sigma;
    this.brightResponse = brightResponse;
  }

  public static SpotSample of(
      Scene scene, Scale scale, Settings settings, int frame, Workers workers) {
    Double given = givenSize(scene, scale, settings);
    double sigma = (given == null ? USUAL_SIZE : given) / DIAMETER;
    for (int round = 1; ; round++) {
      List<Spot> spots = new ArrayList<>();
      // The sensitivity must not change the size, so it is not used here.
      for (Box core : blocks(scene))
        spots.addAll(
            new SpotBlock(scene, settings.get(Keys.SPOTS) - 1, frame, core, sigma, workers)
                .spots(1));
      // A whole small nucleus is round and bright too.
      if (given == null) spots.removeIf(spot -> DIAMETER * spot.sigma > WIDEST_SPOT);
      // Wide spots may not stand out at the usual size.
      if (spots.isEmpty() && given == null && round == 1) {
        sigma *= 2;
        continue;
      }
      if (spots.isEmpty()) return new SpotSample(given == null ? USUAL_SIZE / DIAMETER : sigma, 0);
      spots.sort(Comparator.comparingDouble(spot -> -spot.response));
      int bright =
          Math.min(spots.size(), Math.max(LEAST_BRIGHT, (int) (BRIGHT_SHARE * spots.size())));
      double response = spots.get(bright - 1).response;
      double[] sigmas =
          spots.stream()
              .filter(spot -> spot.response > response / 2)
              .mapToDouble(spot -> spot.sigma)
              .toArray();
      double measured =
          Math.max(
                  LEAST_MEASURED,
                  Math.min(
                      GREATEST_MEASURED, DIAMETER * Quantiles.select(sigmas, sigmas.length / 2)))
              / DIAMETER;
      if (given != null
          || round == ROUNDS
          || Math.abs(Math.log(measured / sigma)) < Math.log(SETTLED))
        return new SpotSample(sigma, spots.size() < LEAST_BRIGHT ? 0 : response);
      sigma = measured;
    }
  }

  /** The whole of a small frame, or else four blocks of which no two share a row or a column. */
  private static List<Box> blocks(Scene scene) {
    Box all = scene.layout.box();
    int[] size = scene.deep ? new int[] {128, 128, 32} : new int[] {256, 256, 1};
    if (all.nz <= size[2] && (long) all.nx * all.ny <= 4L * size[0] * size[1])
      return Collections.singletonList(all);
    return IntStream.range(0, 4)
        .mapToObj(
            i ->
                new Box(
                        start(all.nx, size[0], i),
                        start(all.ny, size[1], (2 * i + 1) % 5),
                        start(all.nz, size[2], 1 + i % 2),
                        size[0],
                        size[1],
                        size[2])
                    .within(all))
        .collect(Collectors.toList());
  }

  /** Of a block that lies in one of four parts of an axis. */
  private static int start(int length, int size, int part) {
    return (int) Math.max(0, Math.min(length - size, (part + 0.5) * length / 4 - size / 2.0));
  }

  /**
   * In pixels; null if none is given. Refuses a size that is too large, as one in the wrong unit
   * would be.
   */
  public static Double givenSize(Scene scene, Scale scale, Settings settings) {
    if (settings.get(Keys.SPOT_SIZE) == null) return null;
    double size =
        settings.get(Keys.SPOT_SIZE)
            / new VoxelGrid(scene.deep, scale.voxelInOneUnit()).finestStep();
    if (size > GREATEST_SIZE)
      throw new Refusal(
          "'spot-size' is "
              + Math.round(size)
              + " pixels, and the limit is "
              + Text.exact(GREATEST_SIZE)
              + ". Give it in "
              + scale.units[0]
              + ", or use 'objects' for things that large.");
    return Math.max(LEAST_SIZE, size);
  }

  /** In the finest steps. */
  public double diameter() {
    return DIAMETER * sigma;
  }
}
