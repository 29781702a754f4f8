package org.adaptiveseg.classes.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.KMeans;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.cluster.Whitening;
import org.adaptiveseg.classes.fit.measure.ClassDiagnostics;
import org.adaptiveseg.classes.fit.measure.FitWarnings;
import org.adaptiveseg.classes.fit.measure.NoiseEstimator;
import org.adaptiveseg.classes.fit.propose.ClusterProposals;
import org.adaptiveseg.classes.fit.propose.GainSearch;
import org.adaptiveseg.classes.fit.propose.MarkedObjects;
import org.adaptiveseg.classes.fit.propose.ObjectSearch;
import org.adaptiveseg.classes.fit.propose.OneClassLight;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.classes.fit.score.Candidate;
import org.adaptiveseg.classes.fit.score.Criterion;
import org.adaptiveseg.classes.fit.score.DescriptionLength;
import org.adaptiveseg.classes.fit.score.OneClassTest;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.solver.EdgeWeights;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.ObjectContrast;
import org.adaptiveseg.solver.features.light.SmoothGain;

/**
 * Fits the classes of the default method. An image is modelled as
 *
 * <pre>offset(x) + gain(x) value(class) + noise,</pre>
 *
 * blurred by the optics. Each way to fit that model proposes {@link Candidate}s, and the {@link
 * Criterion} chooses one. Nothing overrules it; the diagnostics only warn.
 */
final class AdaptiveFit extends MethodFit {
  /**
   * In nats per factor of e in the number of classes: what splitting a mere texture further usually
   * saves.
   */
  private static final double TEXTURE_GAIN = 0.7;

  /**
   * Discounts the separation of the flatter points, since dropping steep points raises it even for
   * a mere texture.
   */
  private static final double FLAT_DISCOUNT = 0.85;

  private final Projection weighted;
  private final PointFeatures features;

  /** The uneven light, fitted with the sample taken as one class; null if there is none. */
  private final SmoothGain light;

  /** The signal without that light. The blurs are chosen by it. */
  private final SignalToNoise contrast;

  AdaptiveFit(PatchSample sample, Projection levels, int seed) {
    super(sample, levels, SignalToNoise::of, seed);
    float[][] weighting = weighting(false);
    weighted = levels.then(weighting);
    features = channels.times(weighting);
    light =
        sample.points().isPaired() && !signal.isFlat()
            ? OneClassLight.of(
                features.blurred(Math.max(EdgeWeights.BLUR, signal.blurToFit(2))).values(),
                sample.places())
            : null;
    contrast =
        light == null ? signal : SignalToNoise.of(sample.read(new FeatureMap(weighted, light)));
  }

  @Override
  FrameFit find(int wanted, int least) {
    if (signal.isFlat()) return oneClass(wanted);
    OneClassTest oneClass =
        new OneClassTest(features, sample.places(), judgingBlur(wanted == Keys.AUTO ? 2 : wanted));
    if (oneClass.holds() && least == 0) {
      FrameFit empty = oneClass(wanted);
      empty.isEmpty = true;
      empty.isSparse = true;
      return empty;
    }
    int labels = wanted == Keys.AUTO ? Math.max(least, count()) : wanted;
    Clusters plain = KMeans.plain(features.denoised(blur(labels)).values(), labels, seed);
    if (plain.size() < 2) return oneClass(labels);
    Criterion criterion = plain.size() < labels ? null : criterion(labels, labels);
    List<Candidate> candidates = candidates(plain, criterion);
    Candidate best = best(candidates, criterion);
    FrameFit fit = complete(best, labels);
    if (plain.size() < labels) return new FrameFit(fit.model, 0);
    if (fit.warnings.isEmpty()
        && (isLight(plain.points, best.groups, labels)
            || (fit.separation < Clusters.DISTINCT && isLight(plain.points, plain.groups, labels))))
      fit.warnings.add(FitWarnings.LIGHT);
    double rival =
        labels == 2 && criterion != null ? criterion.rareRivalShare(best, candidates) : Double.NaN;
    if (fit.warnings.isEmpty() && !Double.isNaN(rival)) fit.warnings.add(FitWarnings.RARE_RIVAL);
    int fewest = PointStatistics.fewest(best.groups, best.classes);
    // Close-ups would give undue weight to a rival that the sample shows well enough.
    fit.isSparse =
        rival < Clusters.SPECK_SHARE || fewest == 0 || plain.isSpecks(fewest) || oneClass.isFaint();
    return fit;
  }

  private boolean isLight(float[][] points, int[] groups, int classes) {
    return light != null
        && classes <= Keys.MOST_AUTO_LABELS
        && OneClassLight.explains(light, points, sample.places(), groups, classes);
  }

  private static Candidate best(List<Candidate> candidates, Criterion criterion) {
    return criterion == null ? candidates.get(0) : criterion.best(candidates);
  }

  /**
   * The criterion is null where the image is too small for one. The clusters are then the only
   * candidate.
   */
  private List<Candidate> candidates(Clusters plain, Criterion criterion) {
    int classes = plain.size();
    List<Candidate> all = new ArrayList<>();
    all.add(Candidate.of(null, plain.points, plain.centres));
    if (criterion == null) return all;
    Clusters start = ClusterProposals.withoutSpecks(plain, seed);
    if (start != plain) all.add(Candidate.of(null, plain.points, start.centres));
    all.add(GainSearch.candidate(start, sample.places()));
    if (light != null) {
      Clusters even =
          ClusterProposals.withoutSpecks(
              KMeans.plain(light.removedFrom(plain.points, sample.places()), classes, seed), seed);
      if (even.size() == classes) {
        all.add(GainSearch.fromGuess(plain.points, sample.places(), even.centres, light));
        if (classes == 2) all.add(Candidate.of(light, even.points, even.centres));
      }
    }
    all.removeIf(Objects::isNull);
    for (int i = all.size() - 1; i >= 0; i--) all.add(withRareClass(all.get(i)));
    all.removeIf(Objects::isNull);
    if (classes == 2)
      all.addAll(
          new ObjectSearch(
                  sample, weighted, Whitening.of(features.values(), start.groups, 2), blur(2))
              .candidates(criterion.fade()));
    // Whitening turns away from pale objects that lie among the background, so the plain direction
    // between the classes is tried too.
    if (classes == 2 && start.centres[0].length > 1)
      all.addAll(
          new ObjectSearch(sample, weighted, direction(start.centres), blur(2)).evenCandidates());
    return all;
  }

  /** Of length 1, from the darker of two centres to the brighter. */
  private static float[][] direction(float[][] centres) {
    float[] step = new float[centres[0].length];
    Rows.mix(1, centres[1], -1, centres[0], step);
    Rows.affine(
        step,
        (float) (Math.copySign(1, Rows.sum(step)) / Rows.euclidean(centres[0], centres[1])),
        0,
        step);
    return new float[][] {step};
  }

  /**
   * Null if there is no rare class. Mixed pixels would hide one among three classes or more, so it
   * is sought among the flat points.
   */
  private Candidate withRareClass(Candidate other) {
    PointFeatures soft = features.blurred(judgingBlur(other.classes));
    float[][] points = other.classes == 2 ? other.points : evened(soft.values(), other);
    float[][] centres =
        ClusterProposals.withRareClass(
            other.classes == 2 ? points : soft.flatterHalfOf(points), other.centres());
    return centres == null ? null : Candidate.of(other.lighting, other.points, centres);
  }

  /**
   * Chooses the number of classes. Splitting a texture always saves something, so more than two
   * classes must save more than {@link #TEXTURE_GAIN} and be distinct. Among those counts, the best
   * separated wins.
   */
  private int count() {
    Criterion criterion = criterion(2, Keys.MOST_AUTO_LABELS);
    int best = 2;
    double clearest = Clusters.DISTINCT;
    double ofTwo = 0;
    for (int count = 2; count <= Keys.MOST_AUTO_LABELS; count++) {
      double blur = blur(count);
      float[][] points = features.denoised(blur).values();
      Clusters plain = KMeans.plain(points, count, seed);
      if (plain.size() < count) break;
      Candidate found = best(candidates(plain, criterion), criterion);
      double saving = criterion == null ? 0 : criterion.saving(found);
      if (count == 2) {
        ofTwo = saving;
        continue;
      }
      double separation = separation(evened(points, found), count);
      double gain = (saving - ofTwo) / Math.log(count / 2.0);

      if (separation > clearest
          && (criterion == null || gain > TEXTURE_GAIN)
          && !ClassDiagnostics.hasRims(features, blur, plain.centres)) {
        best = count;
        clearest = separation;
      }
    }
    return best;
  }

  /**
   * The greater separation, of all points or of the flatter half. The latter leaves out the mixed
   * pixels at edges.
   */
  private double separation(float[][] points, int count) {
    Clusters flat =
        KMeans.plain(features.blurred(judgingBlur(count)).flatterHalfOf(points), count, seed);
    return Math.max(
        KMeans.plain(points, count, seed).separation(),
        flat.size() < count ? 0 : FLAT_DISCOUNT * flat.separation());
  }

  private float[][] evened(float[][] points, Candidate chosen) {
    return chosen.lighting instanceof SmoothGain
        ? ((SmoothGain) chosen.lighting)
            .removedFrom(points, PointStatistics.thinned(sample.places(), points[0].length))
        : points;
  }

  /**
   * The blur for the criterion: at least {@link EdgeWeights#BLUR}, so that it judges regions and
   * not single pixels.
   */
  private double judgingBlur(int classes) {
    return Math.max(EdgeWeights.BLUR, blur(classes));
  }

  private Criterion criterion(int classes, int mostClasses) {
    if (!sample.points().isPaired()) return null;
    double blur = judgingBlur(classes);
    return new Criterion(
        new DescriptionLength(features, blur, mostClasses),
        features.blurred(blur),
        candidate -> isLight(features.blurred(blur).values(), candidate.groups, candidate.classes));
  }

  /** Measures a candidate's classes, and numbers them from the darkest. */
  private FrameFit complete(Candidate chosen, int labels) {
    int classes = chosen.classes;
    int[] groups = PointStatistics.thinned(chosen.groups, pointsToMeasure(chosen));
    FeatureMap map = mapOf(chosen, groups);
    PointFeatures mapped = featuresOf(map).thinned(groups.length);
    int[] numbers = ClassParameters.ranks(brightness(groups, classes, signal.noise()));
    ClassParameters model =
        scatter(mapped, map, classes).fit(labels, groups, classes).renumbered(numbers);
    float[][] centres = model.centres.clone();
    // The mixture model moves a spurious class into a tail, where it would look well separated. So
    // diagnose on the plain means.
    if (model.hasPriorCosts()) {
      float[][] means =
          PointStatistics.robustMeans(mapped.values(), model.noise.unit, groups, classes);
      for (int k = 0; k < classes; k++) centres[numbers[k] - 1] = means[k];
    }
    ClassDiagnostics diagnostics = new ClassDiagnostics(mapped, blur(classes), centres);
    FrameFit fit = new FrameFit(model, diagnostics.separation);
    fit.warnings.addAll(diagnostics.warnings());
    return fit;
  }

  @Override
  ClassParameters sharpened(ClassParameters found, int[] numbers) {
    if (!(found.map.lighting instanceof ObjectContrast)) return found;
    int objects = numbers[found.centres[1][0] > found.centres[0][0] ? 1 : 0];
    ObjectContrast contrast =
        MarkedObjects.contrast(sample, channels.blocks, found.map, objects, blur(2));
    if (contrast == null) return found;
    FeatureMap map = new FeatureMap(found.map.projection, contrast);
    PointFeatures mapped = featuresOf(map);
    int[] groups = Clusters.nearest(mapped.blurred(blur(2)).values(), found.centres);
    return scatter(mapped, map, 2).fit(found.labels, groups, 2);
  }

  /**
   * How many points to measure the classes on. A subsample suffices for three or more common
   * classes. Two may be objects of widely varying brightness.
   */
  private static int pointsToMeasure(Candidate chosen) {
    int all = chosen.groups.length;
    int few = Math.min(all, PointStatistics.MANY);
    long rarest = (long) PointStatistics.fewest(chosen.groups, chosen.classes) * few / all;
    return chosen.classes > 2 && rarest >= Quantiles.ENOUGH / 4 ? few : all;
  }

  /** The groups are the candidate's, thinned. */
  private FeatureMap mapOf(Candidate chosen, int[] groups) {
    if (chosen.direction != null)
      return new FeatureMap(weighted.then(chosen.direction), chosen.lighting);
    SmoothGain gain = (SmoothGain) chosen.lighting;
    float[][] even = evened(features.thinned(groups.length).values(), chosen);
    float[][] whitening = Whitening.of(even, groups, chosen.classes);
    return new FeatureMap(weighted.then(whitening), gain == null ? null : gain.then(whitening));
  }

  private NoiseEstimator scatter(PointFeatures mapped, FeatureMap map, int classes) {
    return new NoiseEstimator(mapped, map, blur(classes), contrastOf(classes).blurToStart(classes));
  }

  @Override
  float[][] weighting(boolean keepAll) {
    return signal.weighting(keepAll);
  }

  @Override
  double blur(int classes) {
    return contrastOf(classes).blurToFit(classes);
  }

  /**
   * The signal-to-noise ratio with or without the light, whichever needs more blur. Always with it
   * for very many classes, which can mimic smooth light.
   */
  private SignalToNoise contrastOf(int classes) {
    return classes > Keys.MOST_AUTO_LABELS
            || signal.blurToStart(classes) > contrast.blurToStart(classes)
        ? signal
        : contrast;
  }

  @Override
  ClassParameters around(int labels, float[][] weighting, float[][] centres) {
    FeatureMap map = new FeatureMap(levels.then(weighting), null);
    return scatter(featuresOf(map), map, centres.length).around(labels, centres);
  }
}
