package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.FeatureMap;
import org.adaptiveseg.model.Noise;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/**
 * Carries classes from one frame to its neighbour. Bleaching scales all classes together, so the
 * classes that a frame shows tell where its absent ones have gone.
 */
final class Drift {
  private static final double WIDEST_GAIN = 4;
  private static final int GAINS = 28;

  /** In class steps: how far a cluster may lie from where the gain puts its class. */
  private static final double MOST_MISFIT = 0.4;

  /** In class steps per factor of e: of two explanations, the one with less change wins. */
  private static final double GAIN_PRICE = 0.7;

  /** In class steps, for each class that a frame is taken to lack. */
  private static final double ABSENCE_PRICE = 0.3;

  private Drift() {}

  /** The separation is that of the reference frame, by which this one is judged. */
  static ClassParameters follow(
      ClassParameters last,
      double separation,
      Scene scene,
      FrameSurvey survey,
      Settings settings,
      Workers workers) {
    if (survey.isBlank() || last.classes() < 2) return last;
    try (PatchSample sample =
        new PatchSample(scene, Collections.singletonList(survey), false, workers)) {
      return follow(last, separation, sample, settings);
    }
  }

  private static ClassParameters follow(
      ClassParameters last, double separation, PatchSample sample, Settings settings) {
    PointFeatures patches = sample.read(new FeatureMap(last.map.projection, null));
    if (sample.points().size() == 0) return last;
    SignalToNoise contrast = new SignalToNoise(sample, patches);
    double blur = contrast.blurToFit(last.classes());
    FeatureMap map = last.map;
    float[][] centres = last.centres;
    if (map.backdrop != null) {
      ObjectSearch objects =
          ObjectSearch.at(
              sample, map.projection, map.backdrop.radius, blur, contrast.grain[0], null);
      double gain = objects == null ? 0 : objects.backdrop.height / map.backdrop.height;
      if (gain > 1 / WIDEST_GAIN && gain < WIDEST_GAIN)
        map = new FeatureMap(map.projection, objects.backdrop);
    } else {
      float[][] points = patches.blurred(blur).values();
      centres =
          matched(
              last,
              points,
              Math.min(Clusters.DISTINCT - 0.2, 0.85 * separation),
              settings.get(Keys.SEED));
    }
    if (settings.isPaper())
      return new ClassParameters(last.labels, last.numbers, map, centres, last.spreads, last.noise);
    Noise noise =
        new ClassScatter(
                map.backdrop == null ? patches : sample.read(map),
                map,
                blur,
                contrast.blurToStart(last.classes()))
            .around(last.labels, centres)
            .noise;
    return new ClassParameters(last.labels, last.numbers, map, centres, last.spreads, noise);
  }

  private static float[][] matched(
      ClassParameters last, float[][] points, double distinct, int seed) {
    Match best = new Match(last.centres, Double.POSITIVE_INFINITY);
    for (int count = last.classes(); count >= 2; count--) {
      double absences = ABSENCE_PRICE * (last.classes() - count);
      if (absences >= best.price) break;
      Clusters clusters = KMeans.robust(points, count, seed);
      if (clusters.size() == count && clusters.separation() >= distinct)
        best = bestMatch(last, clusters.centres, absences, best);
    }
    return best.centres;
  }

  private static final class Match {
    final float[][] centres;
    final double price;

    Match(float[][] centres, double price) {
      this.centres = centres;
      this.price = price;
    }
  }

  /** Tries gains about black and about the first class, and with all classes seen, any offset. */
  private static Match bestMatch(
      ClassParameters last, float[][] seen, double absences, Match toBeat) {
    float[] black = last.map.projection.apply(new double[last.channels()]);
    List<float[][]> pivots = new ArrayList<>();
    pivots.add(new float[][] {black, black});
    pivots.add(new float[][] {last.centres[0], last.centres[0]});
    if (seen.length == last.classes())
      pivots.add(new float[][] {middle(last.centres), middle(seen)});
    Match best = toBeat;
    for (float[][] pivot : pivots) {
      for (int i = -GAINS; i <= GAINS; i++) {
        double logGain = Math.log(WIDEST_GAIN) * i / GAINS;
        float[][] expected = scaled(last.centres, pivot[0], pivot[1], (float) Math.exp(logGain));
        double misfit = adopt(seen, expected);
        double price = absences + misfit + GAIN_PRICE * Math.abs(logGain);
        if (misfit < MOST_MISFIT && price < best.price) best = new Match(expected, price);
      }
    }
    return best;
  }

  private static float[] middle(float[][] centres) {
    float[] middle = new float[centres[0].length];
    for (float[] centre : centres) Rows.add(1f / centres.length, centre, middle);
    return middle;
  }

  private static float[][] scaled(float[][] centres, float[] from, float[] to, float gain) {
    float[][] scaled = new float[centres.length][from.length];
    for (int k = 0; k < centres.length; k++) {
      for (int f = 0; f < from.length; f++) scaled[k][f] = to[f] + gain * (centres[k][f] - from[f]);
    }
    return scaled;
  }

  /** Puts each seen centre in the place of the nearest expected one, and returns the worst miss. */
  private static double adopt(float[][] seen, float[][] expected) {
    float[][] taken = new float[expected.length][];
    double worst = 0;
    for (float[] centre : seen) {
      int nearest = 0;
      for (int k = 1; k < expected.length; k++) {
        if (PointStatistics.distance(centre, expected[k])
            < PointStatistics.distance(centre, expected[nearest])) nearest = k;
      }
      if (taken[nearest] != null) return Double.POSITIVE_INFINITY;
      taken[nearest] = centre;
      worst =
          Math.max(
              worst,
              PointStatistics.distance(centre, expected[nearest])
                  / PointStatistics.step(expected, nearest));
    }
    for (int k = 0; k < expected.length; k++) {
      if (taken[k] != null) expected[k] = taken[k];
    }
    return worst;
  }
}
