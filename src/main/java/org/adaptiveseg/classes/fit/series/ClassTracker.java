package org.adaptiveseg.classes.fit.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.ClassProbe;
import org.adaptiveseg.classes.exposure.Exposure;
import org.adaptiveseg.classes.exposure.ModelExposure;
import org.adaptiveseg.classes.fit.FitMethod;
import org.adaptiveseg.classes.fit.cluster.ClassMixture;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.measure.NoiseEstimator;
import org.adaptiveseg.classes.fit.propose.ClusterProposals;
import org.adaptiveseg.classes.fit.propose.ObjectSearch;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.classes.fit.score.OneClassTest;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Lighting;
import org.adaptiveseg.solver.features.light.ObjectContrast;
import org.adaptiveseg.solver.features.light.ObjectLighting;

/**
 * Carries classes from one frame to the next. Bleaching scales all classes together, so the classes
 * that are present in a frame also give the values of those that are absent.
 */
final class ClassTracker {
  /** From one frame to the next, a greater change of brightness is taken for another scene. */
  private static final double WIDEST_GAIN = 4;

  /** How many gains are tried in each direction. */
  private static final int GAINS = 28;

  /** In class steps per factor of e: of two explanations, the one with less change wins. */
  private static final double GAIN_PENALTY = 0.7;

  /** In class steps, for each class that a frame is taken to lack. */
  private static final double ABSENCE_PENALTY = 0.3;

  /** A frame in which one class has this share of the points counts as that class alone. */
  private static final double ONE_CLASS = 0.95;

  private final Scene scene;
  private final Settings settings;
  private final Workers workers;

  /** How clearly the reference frame shows its classes. Other frames are judged by it. */
  private final double separation;

  /** The frames so far that the classes may not suit. */
  final BitSet doubtful = new BitSet();

  private ClassParameters last;

  /** For each class, its median in each channel of the last frame; null until it has been seen. */
  private final double[][] levels;

  /** Starts from the classes of one frame. */
  ClassTracker(
      ClassParameters start,
      FrameSurvey survey,
      double separation,
      Scene scene,
      Settings settings,
      Workers workers) {
    this.scene = scene;
    this.settings = settings;
    this.workers = workers;
    this.separation = separation;
    last = start.withMap(ObjectContrast.withKnownExposure(start.map, true));
    levels = new double[start.classes()][];
    if (survey.isBlank()) return;
    try (ClassProbe probe = new ClassProbe(scene, survey, workers)) {
      noteLevels(probe);
    }
  }

  /** The classes of the next frame. */
  ClassParameters follow(FrameSurvey survey) {
    if (survey.isBlank()) return last;
    try (ClassProbe probe = new ClassProbe(scene, survey, workers)) {
      followSingleClass(probe);
      if (last.classes() > 1) {
        last = follow(last, separation, probe.sample, settings);
        // A sudden change is followed only if the frame's own classes confirm it.
        ModelExposure judged =
            new ModelExposure(last, false, scene, survey.frame, settings, workers);
        last = judged.classes.withMap(ObjectContrast.withKnownExposure(judged.classes.map, true));
        doubtful.set(survey.frame, judged.isDoubtful());
      }
      noteLevels(probe);
      return last;
    }
  }

  private void noteLevels(ClassProbe probe) {
    Clusters classes = probe.classify(last);
    double[][] now = probe.levels(classes, last.map.projection);
    for (int k = 0; k < levels.length; k++) {
      if (classes.counts()[k] > Clusters.SPECK_SHARE * classes.groups.length) levels[k] = now[k];
    }
  }

  /**
   * An empty or a full frame shows one class. All classes follow its change, by a gain if its
   * values are positive, and else by an offset.
   */
  private void followSingleClass(ClassProbe probe) {
    Clusters classes = probe.classify(last);
    for (int k = 0; k < levels.length; k++) {
      if (classes.counts()[k] <= ONE_CLASS * classes.groups.length || levels[k] == null) continue;
      Exposure change = changeBetween(levels[k], probe.levels(classes, last.map.projection)[k]);
      last = last.withMap(change.adapt(last.map));
      for (double[] level : levels) {
        if (level != null) Arrays.setAll(level, c -> change.apply(c, level[c]));
      }
    }
  }

  private Exposure changeBetween(double[] before, double[] now) {
    Exposure change = Exposure.unchanged(now.length);
    for (int c = 0; c < now.length; c++) {
      // A ratio of values near 0 is no reliable gain.
      boolean farFromBlack = Math.min(before[c], now[c]) * last.map.projection.scale[c] > 1;
      if (farFromBlack) change.gains[c] = now[c] / before[c];
      else change.offsets[c] = now[c] - before[c];
    }
    return change;
  }

  private static ClassParameters follow(
      ClassParameters last, double separation, PatchSample sample, Settings settings) {
    Lighting lighting = last.map.lighting;
    boolean objects = lighting instanceof ObjectLighting;
    PointFeatures patches =
        sample.read(objects ? new FeatureMap(last.map.projection, null) : last.map);
    if (sample.points().size() == 0) return last;
    SignalToNoise signal = FitMethod.of(settings).signal(patches);
    double blur = signal.blurToFit(last.classes());
    FeatureMap map = last.map;
    float[][] centres = last.centres;
    if (!objects) {
      // Clusters count as classes if their separation is nearer to the reference frame's than to
      // that of split noise.
      double distinct = Math.min(Clusters.CUT_RAMP, (separation + Clusters.CUT_NOISE) / 2);
      centres = matched(last, patches.blurred(blur).values(), distinct, settings.get(Keys.SEED));
    } else {
      if (!new OneClassTest(patches, sample.places(), blur).holds())
        map =
            new FeatureMap(
                map.projection,
                followed(
                    (ObjectLighting) lighting,
                    new ObjectSearch(sample, map.projection, new float[][] {{1}}, blur)));
      patches = sample.read(map);
    }
    NoiseEstimator estimator =
        new NoiseEstimator(patches, map, blur, signal.blurToStart(last.classes()));
    float[][] moved = centres;
    Noise noise =
        FitMethod.of(settings).noise(last.noise, () -> estimator.around(last.labels, moved).noise);
    return new ClassParameters(last.labels, last.numbers, map, centres, last.spreads, noise)
        .withPriorCosts(last.priorCosts);
  }

  /** For objects, the lighting is updated and the class values stay fixed. */
  private static Lighting followed(ObjectLighting last, ObjectSearch search) {
    ObjectContrast next = search.following(last);
    float gain = next == null ? 0 : next.height / last.height;
    return gain <= 1 / WIDEST_GAIN || gain >= WIDEST_GAIN ? last : last.movedTo(next);
  }

  private static float[][] matched(
      ClassParameters last, float[][] points, double distinct, int seed) {
    Match best = new Match(last.centres, Double.POSITIVE_INFINITY);
    for (int count = last.classes(); count >= 2; count--) {
      double absences = ABSENCE_PENALTY * (last.classes() - count);
      if (absences >= best.cost) break;
      Clusters plain = KMeans.plain(points, count, seed);
      if (plain.size() < count) continue;
      float[][] rare =
          plain.separation() < distinct
              ? ClusterProposals.withRareClass(points, plain.centres)
              : null;
      for (Clusters clusters :
          Arrays.asList(
              rare == null ? plain : new Clusters(points, rare),
              ClusterProposals.withoutSpecks(plain, seed))) {
        if (clusters.separation() >= distinct)
          best = bestMatch(last, valuesOf(clusters, last), absences, best);
      }
    }
    return best.centres;
  }

  /** The clusters' class values, measured in the same way as in the reference frame. */
  private static float[][] valuesOf(Clusters clusters, ClassParameters last) {
    ClassMixture mixture =
        last.hasPriorCosts() ? ClassMixture.of(clusters.points, clusters.centres) : null;
    return mixture == null
        ? clusters.centres
        : PointStatistics.means(clusters.points, mixture.groups(clusters.points), clusters.centres);
  }

  private static final class Match {
    final float[][] centres;
    final double cost;

    Match(float[][] centres, double cost) {
      this.centres = centres;
      this.cost = cost;
    }
  }

  /**
   * Matches the classes to the {@code seen} centres. Tries gains about black and about the first
   * class, and a free offset if all classes are seen.
   */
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
        double cost = absences + misfit + GAIN_PENALTY * Math.abs(logGain);
        // Beyond half a step, a cluster might as well be the next class.
        if (2 * misfit < 1 && cost < best.cost) best = new Match(expected, cost);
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
        if (Rows.euclidean(centre, expected[k]) < Rows.euclidean(centre, expected[nearest]))
          nearest = k;
      }
      if (taken[nearest] != null) return Double.POSITIVE_INFINITY;
      taken[nearest] = centre;
      worst =
          Math.max(
              worst,
              Rows.euclidean(centre, expected[nearest]) / PointStatistics.step(expected, nearest));
    }
    for (int k = 0; k < expected.length; k++) {
      if (taken[k] != null) expected[k] = taken[k];
    }
    return worst;
  }
}
