package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.ClassModel;
import org.adaptiveseg.model.FeatureMap;
import org.adaptiveseg.model.Noise;
import org.adaptiveseg.model.Projection;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/** The classes of one frame, found from scratch. */
final class Fit {
  /** The scatter of probabilities at which lambda starts to fall. */
  private static final float PROBABILITY_UNIT = 0.15f;

  final ClassModel model;

  /** How clearly the frame shows all of its classes. */
  final double separation;

  private Fit(ClassModel model, double separation) {
    this.model = model;
    this.separation = separation;
  }

  /** Each channel is a class already. */
  static ClassModel ofProbabilities(Survey survey, String data) {
    int classes = survey.least.length;
    Projection unchanged = Projection.uniform(classes, 0, 1);
    return ClassModel.plain(
        classes,
        new FeatureMap(unchanged, null, data),
        unchanged.matrix,
        new Noise(PROBABILITY_UNIT, 1, 0, 1));
  }

  /** One class, for an image that shows no more. */
  static ClassModel ofBlank(Survey survey, int labels) {
    return ClassModel.plain(
        Math.max(2, labels),
        new FeatureMap(survey.levels, null),
        new float[1][survey.least.length],
        Noise.UNIT);
  }

  /** Several surveys are pooled, which serves seeds that lie in several frames. */
  static Fit of(Scene scene, List<Survey> surveys, int labels, Settings settings, Workers workers) {
    Fit fit = of(new Sample(scene, surveys, false, workers), surveys.get(0), labels, settings);
    if (fit.model.classes() == fit.model.labels) return fit;
    // What is very rare may have slipped between the points.
    List<Survey> complete = new ArrayList<>();
    for (Survey survey : surveys) complete.add(Survey.of(scene, survey.frame, workers));
    return of(new Sample(scene, complete, true, workers), surveys.get(0), labels, settings);
  }

  private static Fit of(Sample sample, Survey survey, int labels, Settings settings) {
    Fit fit = new Attempt(sample, survey, settings).run(labels);
    sample.close();
    return fit;
  }

  private static final class Attempt {
    private final Sample sample;
    private final Survey survey;
    private final Settings settings;
    private final boolean paper;
    private final int seed;
    private final Projection levels;
    private final Patches patches;
    private final Contrast contrast;

    Attempt(Sample sample, Survey survey, Settings settings) {
      this.sample = sample;
      this.survey = survey;
      this.settings = settings;
      paper = settings.isPaper();
      seed = settings.get(Keys.SEED);
      levels = paper ? survey.range(settings.get(Keys.SCALE)) : survey.levels;
      patches = sample.read(new FeatureMap(levels, null));
      contrast = new Contrast(sample, patches);
    }

    Fit run(int wanted) {
      if (sample.points().size() == 0) return new Fit(ofBlank(survey, wanted), 0);
      if (settings.has(Keys.VALUES)) return new Fit(withValues(settings.get(Keys.VALUES)), 0);
      int labels =
          wanted != Keys.AUTO
              ? wanted
              : Math.max(survey.highestMark(), LabelCount.choose(patches, contrast, seed));
      float[][] weighting = weighting(false);
      Patches smooth = patches.blurred(paper ? 0 : contrast.blurToFit(labels)).times(weighting);
      float[][] points = smooth.values();
      Clusters clusters =
          paper ? KMeans.plain(points, labels, seed) : KMeans.robust(points, labels, seed);
      if (clusters.size() < 2) {
        return new Fit(ofBlank(survey, labels), 0);
      }
      ClassModel model =
          paper
              ? darkestFirst(withCentres(labels, weighting, clusters.centres), clusters.groups)
              : adaptive(labels, weighting, points, clusters);
      if (sample.seeds().size() > 0) model = seeded(model, weighting, smooth);
      return new Fit(model, clusters.size() < labels ? 0 : clusters.separation());
    }

    private float[][] weighting(boolean keepAll) {
      return paper ? levels.matrix : contrast.weighting(keepAll);
    }

    private Patches featuresOf(FeatureMap map) {
      return map.backdrop == null ? patches.times(map.projection.matrix) : sample.read(map);
    }

    private Residuals residuals(FeatureMap map, int classes) {
      return new Residuals(
          featuresOf(map), map, contrast.blurToFit(classes), contrast.blurToStart(classes));
    }

    private ClassModel withCentres(int labels, float[][] weighting, float[][] centres) {
      FeatureMap map = new FeatureMap(levels.then(weighting), null);
      return paper
          ? ClassModel.plain(labels, map, centres, Noise.UNIT)
          : residuals(map, centres.length).around(labels, centres);
    }

    private ClassModel withValues(double[][] values) {
      float[][] weighting = weighting(true);
      Projection projection = levels.then(weighting);
      float[][] centres = Arrays.stream(values).map(projection::apply).toArray(float[][]::new);
      ClassModel measured = withCentres(values.length, weighting, centres);
      return ClassModel.plain(values.length, measured.map, centres, measured.noise);
    }

    private ClassModel adaptive(int labels, float[][] weighting, float[][] points, Clusters found) {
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
        Patches single = sample.read(map);
        Patches smooth = single.blurred(blur);
        if (!ObjectSearch.areBright(sample, smooth.blocks))
          projection = projection.then(new float[][] {{-1}});
        double noise = new Contrast(sample, single).grain[0];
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

    private ClassModel darkestFirst(ClassModel model, int[] groups) {
      return model.renumbered(ClassModel.ranks(brightness(groups, model.classes())));
    }

    /** The sum over the channels of each group's mean, less a constant. */
    private double[] brightness(int[] groups, int classes) {
      float[][] means = Statistics.robustMeans(contrast.values, groups, classes);
      double[] sums = new double[classes];
      for (int k = 0; k < classes; k++) {
        for (int c = 0; c < levels.scale.length; c++) sums[k] += means[k][c] / levels.scale[c];
      }
      return sums;
    }

    /** Strokes that agree with the classes found only name them; others define them. */
    private ClassModel seeded(ClassModel found, float[][] weighting, Patches smooth) {
      Strokes strokes = new Strokes(sample.seeds().marks(patches.blocks), found.labels);
      Patches features =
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
