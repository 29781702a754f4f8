package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.FeatureMap;
import org.adaptiveseg.model.Noise;
import org.adaptiveseg.model.Projection;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/** The classes of one frame, found from scratch. */
final class FrameFit {
  /** The scatter of probabilities at which lambda starts to fall. */
  private static final float PROBABILITY_UNIT = 0.15f;

  final ClassParameters model;

  /** How clearly the frame shows all of its classes. */
  final double separation;

  private FrameFit(ClassParameters model, double separation) {
    this.model = model;
    this.separation = separation;
  }

  /** Each channel is a class already. */
  static ClassParameters ofProbabilities(FrameSurvey survey, String data) {
    int classes = survey.least.length;
    Projection unchanged = Projection.uniform(classes, 0, 1);
    return ClassParameters.plain(
        classes,
        new FeatureMap(unchanged, null, data),
        unchanged.matrix,
        new Noise(PROBABILITY_UNIT, 1, 0, 1));
  }

  /** One class, for an image that shows no more. */
  static ClassParameters ofBlank(FrameSurvey survey, int labels) {
    return ClassParameters.plain(
        Math.max(2, labels),
        new FeatureMap(survey.levels, null),
        new float[1][survey.least.length],
        Noise.UNIT);
  }

  /** Several surveys are pooled, which serves seeds that lie in several frames. */
  static FrameFit of(
      Scene scene, List<FrameSurvey> surveys, int labels, Settings settings, Workers workers) {
    FrameFit fit =
        of(new PatchSample(scene, surveys, false, workers), surveys.get(0), labels, settings);
    if (fit.model.classes() == fit.model.labels) return fit;
    // What is very rare may have slipped between the points.
    List<FrameSurvey> complete = new ArrayList<>();
    for (FrameSurvey survey : surveys) complete.add(FrameSurvey.of(scene, survey.frame, workers));
    return of(new PatchSample(scene, complete, true, workers), surveys.get(0), labels, settings);
  }

  private static FrameFit of(
      PatchSample sample, FrameSurvey survey, int labels, Settings settings) {
    FrameFit fit = new Attempt(sample, survey, settings).run(labels);
    sample.close();
    return fit;
  }

  private static final class Attempt {
    private final PatchSample sample;
    private final FrameSurvey survey;
    private final Settings settings;
    private final boolean paper;
    private final int seed;
    private final Projection levels;
    private final PointFeatures patches;
    private final SignalToNoise contrast;

    Attempt(PatchSample sample, FrameSurvey survey, Settings settings) {
      this.sample = sample;
      this.survey = survey;
      this.settings = settings;
      paper = settings.isPaper();
      seed = settings.get(Keys.SEED);
      levels = paper ? survey.range(settings.get(Keys.SCALE)) : survey.levels;
      patches = sample.read(new FeatureMap(levels, null));
      contrast = new SignalToNoise(sample, patches);
    }

    FrameFit run(int wanted) {
      if (sample.points().size() == 0) return new FrameFit(ofBlank(survey, wanted), 0);
      if (settings.has(Keys.VALUES)) return new FrameFit(withValues(settings.get(Keys.VALUES)), 0);
      int labels =
          wanted != Keys.AUTO
              ? wanted
              : Math.max(survey.highestMark(), LabelCount.choose(patches, contrast, seed));
      float[][] weighting = weighting(false);
      PointFeatures smooth =
          patches.blurred(paper ? 0 : contrast.blurToFit(labels)).times(weighting);
      float[][] points = smooth.values();
      Clusters clusters =
          paper ? KMeans.plain(points, labels, seed) : KMeans.robust(points, labels, seed);
      if (clusters.size() < 2) {
        return new FrameFit(ofBlank(survey, labels), 0);
      }
      ClassParameters model =
          paper
              ? darkestFirst(withCentres(labels, weighting, clusters.centres), clusters.groups)
              : adaptive(labels, weighting, points, clusters);
      if (sample.seeds().size() > 0) model = seeded(model, weighting, smooth);
      return new FrameFit(model, clusters.size() < labels ? 0 : clusters.separation());
    }

    private float[][] weighting(boolean keepAll) {
      return paper ? levels.matrix : contrast.weighting(keepAll);
    }

    private PointFeatures featuresOf(FeatureMap map) {
      return map.backdrop == null ? patches.times(map.projection.matrix) : sample.read(map);
    }

    private ClassScatter residuals(FeatureMap map, int classes) {
      return new ClassScatter(
          featuresOf(map), map, contrast.blurToFit(classes), contrast.blurToStart(classes));
    }

    private ClassParameters withCentres(int labels, float[][] weighting, float[][] centres) {
      FeatureMap map = new FeatureMap(levels.then(weighting), null);
      return paper
          ? ClassParameters.plain(labels, map, centres, Noise.UNIT)
          : residuals(map, centres.length).around(labels, centres);
    }

    private ClassParameters withValues(double[][] values) {
      float[][] weighting = weighting(true);
      Projection projection = levels.then(weighting);
      float[][] centres = Arrays.stream(values).map(projection::apply).toArray(float[][]::new);
      ClassParameters measured = withCentres(values.length, weighting, centres);
      return ClassParameters.plain(values.length, measured.map, centres, measured.noise);
    }

    private ClassParameters adaptive(
        int labels, float[][] weighting, float[][] points, Clusters found) {
      // The clusters may have left specks out.
      int[] groups =
          found.points == points ? found.groups : new Clusters(points, found.centres).groups;
      int classes = found.size();
      Projection projection = levels.then(weighting);
      if (weighting.length > 1) {
        float[][] whitening =
            Whitening.of(Projection.times(weighting, contrast.values), groups, found.centres);
        projection =
            projection.then(
                classes == 2 ? Whitening.discriminant(whitening, found.centres) : whitening);
      }
      FeatureMap map = new FeatureMap(projection, null);
      if (labels == 2) {
        double blur = contrast.blurToFit(2);
        PointFeatures single = sample.read(map);
        PointFeatures smooth = single.blurred(blur);
        if (!ObjectSearch.areBright(sample, smooth.blocks))
          projection = projection.then(new float[][] {{-1}});
        double noise = new SignalToNoise(sample, single).grain[0];
        ObjectSearch objects = ObjectSearch.find(sample, projection, blur, noise);
        if (objects != null) {
          int[] beneath =
              objects.classesBeneath(
                  smooth.values(), noise * Blur.noiseGain(sample.shape(), blur), seed);
          if (beneath == null) map = new FeatureMap(projection, objects.backdrop);
          groups = beneath == null ? objects.groups : beneath;
        }
      }
      return darkestFirst(residuals(map, labels).fit(labels, groups, classes), groups);
    }

    private ClassParameters darkestFirst(ClassParameters model, int[] groups) {
      return model.renumbered(ClassParameters.ranks(brightness(groups, model.classes())));
    }

    /** The sum over the channels of each group's mean, less a constant. */
    private double[] brightness(int[] groups, int classes) {
      float[][] means = PointStatistics.robustMeans(contrast.values, groups, classes);
      double[] sums = new double[classes];
      for (int k = 0; k < classes; k++) {
        for (int c = 0; c < levels.scale.length; c++) sums[k] += means[k][c] / levels.scale[c];
      }
      return sums;
    }

    /** Strokes that agree with the classes found only name them; others define them. */
    private ClassParameters seeded(
        ClassParameters found, float[][] weighting, PointFeatures smooth) {
      SeedMarks strokes = new SeedMarks(sample.seeds().marks(patches.blocks), found.labels);
      PointFeatures features =
          featuresOf(found.map).blurred(paper ? 0 : contrast.blurToFit(found.labels));
      int[] numbers =
          strokes.name(new Clusters(features.at(sample.seeds()).values(), found.centres));
      if (numbers != null) return found.renumbered(numbers);
      float[][] held = strokes.means(smooth.at(sample.seeds()).values());
      Clusters clusters = KMeans.around(smooth.values(), held, found.labels, seed);
      return withCentres(found.labels, weighting, clusters.centres)
          .renumbered(strokes.number(brightness(clusters.groups, clusters.size())));
    }
  }
}
