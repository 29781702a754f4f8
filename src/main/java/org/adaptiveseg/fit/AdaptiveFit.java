package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.Projection;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.features.light.SmoothGain;
import org.adaptiveseg.fit.cluster.ClusterRepair;
import org.adaptiveseg.fit.cluster.Clusters;
import org.adaptiveseg.fit.cluster.KMeans;
import org.adaptiveseg.fit.cluster.PointStatistics;
import org.adaptiveseg.fit.cluster.Whitening;
import org.adaptiveseg.fit.measure.ClassDiagnostics;
import org.adaptiveseg.fit.measure.FitWarnings;
import org.adaptiveseg.fit.measure.NoiseEstimator;
import org.adaptiveseg.fit.propose.GainSearch;
import org.adaptiveseg.fit.propose.MarkedObjects;
import org.adaptiveseg.fit.propose.ObjectSearch;
import org.adaptiveseg.fit.propose.OneClassLight;
import org.adaptiveseg.fit.sample.PatchSample;
import org.adaptiveseg.fit.sample.PointFeatures;
import org.adaptiveseg.fit.sample.SignalToNoise;
import org.adaptiveseg.fit.score.Candidate;
import org.adaptiveseg.fit.score.DescriptionLength;
import org.adaptiveseg.fit.score.OneClassTest;
import org.adaptiveseg.kernels.Quantiles;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.solver.EdgeWeights;

/**
 * The default method's classes. An image is taken to arise as
 *
 * <pre>offset(x) + gain(x) value(class) + noise,</pre>
 *
 * blurred by the optics. Each way to fit that proposes {@link Candidate}s, and the shortest {@link
 * DescriptionLength} decides between them, and on the number of classes.
 */
final class AdaptiveFit extends MethodFit {
  /** In nats per factor of e in the count: what cutting a texture finer usually saves. */
  private static final double TEXTURE_GAIN = 0.7;

  /** Leaving out the steep points thins out every cut, also one through a texture. */
  private static final double FLAT_DISCOUNT = 0.85;

  private final Projection weighted;
  private final PointFeatures features;

  /** What the blurs are chosen by: the signal, but without light that makes up most of it. */
  private SignalToNoise contrast = signal;

  AdaptiveFit(PatchSample sample, Projection levels, int seed) {
    super(sample, levels, SignalToNoise::of, seed);
    float[][] weighting = weighting(false);
    weighted = levels.then(weighting);
    features = channels.times(weighting);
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
    Clusters plain = KMeans.plain(features.blurred(blur(labels)).values(), labels, seed);
    if (plain.size() < 2) return oneClass(labels);
    if (plain.size() < labels) return new FrameFit(complete(Candidate.of(plain), labels).model, 0);
    OneClassLight first = OneClassLight.of(plain, sample);
    Candidate best = best(plain, first, blur(labels), criterion(labels, labels));
    if (first != null && first.explains(best)) {
      // The light passed for signal, so the blur may have been too little to show the classes.
      contrast = SignalToNoise.of(sample.read(new FeatureMap(weighted, first.light)));
      plain =
          new Clusters(features.blurred(blur(labels)).values(), plain.centres)
              .refine(KMeans.TOUCH_UP, 0);
      first = OneClassLight.of(plain, sample);
      best = best(plain, first, blur(labels), criterion(labels, labels));
    }
    best = withRareClass(best);
    FrameFit fit = complete(best, labels);
    if (fit.isMereCut()) {
      // A cut through a texture or a halo saves much, but finds no class. So it is no rival.
      Clusters start = repaired(plain);
      if (start.separation() > Clusters.DISTINCT) {
        best = Candidate.of(start);
        fit = complete(best, labels);
      }
    }
    if (fit.warnings.isEmpty() && first != null && first.leavesDoubt(best, fit.separation))
      fit.warnings.add(FitWarnings.LIGHT);
    int fewest = PointStatistics.fewest(best.groups, best.classes);
    fit.hasSpecks = plain.isSpecks(fewest);
    fit.isSparse = fewest == 0 || fit.hasSpecks || oneClass.isFaint();
    return fit;
  }

  /** The criterion is null where the image is too small for one. The first light may be, too. */
  private Candidate best(
      Clusters plain, OneClassLight first, double blur, DescriptionLength criterion) {
    if (criterion == null) return Candidate.of(plain);
    List<Candidate> all = candidates(repaired(plain), blur);
    Candidate lit = first == null ? null : first.candidate(seed);
    if (lit != null) all.add(lit);
    if (all.size() == 1) return all.get(0);
    Candidate best = Candidate.best(all, criterion);
    // Strong light does not quite cancel in a step, and labels that trace it earn from that.
    return first != null && first.explains(best)
        ? Candidate.best(all, criterion.without(first.light))
        : best;
  }

  /**
   * Cutting a texture finer always saves something, so more than two classes have to save more than
   * that does, and to stand apart. Of the counts that do, the clearest wins.
   */
  private int count() {
    DescriptionLength criterion = criterion(2, Keys.MOST_AUTO_LABELS);
    int best = 2;
    double clearest = Clusters.DISTINCT;
    double ofTwo = 0;
    for (int count = 2; count <= Keys.MOST_AUTO_LABELS; count++) {
      double blur = blur(count);
      float[][] points = features.blurred(blur).values();
      Clusters plain = KMeans.plain(points, count, seed);
      if (plain.size() < count) break;
      Candidate found = best(plain, OneClassLight.of(plain, sample), blur, criterion);
      double saving = criterion == null ? 0 : criterion.saving(found.groups, found.classes);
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

  /** Of all points or of the flatter half, where the rim between two classes cannot blur them. */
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

  /** The criterion sees the image under a light blur at least, so that it judges regions. */
  private double judgingBlur(int classes) {
    return Math.max(EdgeWeights.BLUR, blur(classes));
  }

  private DescriptionLength criterion(int classes, int mostClasses) {
    if (!sample.points().isPaired()) return null;
    return new DescriptionLength(features, judgingBlur(classes), mostClasses);
  }

  /** Objects on a background may be all rim, so a second class is sought among all points. */
  private Clusters repaired(Clusters plain) {
    Clusters repair =
        plain.size() == 2
            ? ClusterRepair.both(plain, seed)
            : ClusterRepair.withoutSpecks(plain, seed);
    return repair == plain ? plain : new Clusters(plain.points, repair.centres);
  }

  /** Among more classes, mixed pixels and light would hide a rare one, so both are taken off. */
  private Candidate withRareClass(Candidate chosen) {
    if (chosen.classes == 2) return chosen;
    PointFeatures soft = features.blurred(judgingBlur(chosen.classes));
    float[][] points = evened(soft.values(), chosen);
    float[][] centres =
        PointStatistics.means(points, chosen.groups, new float[chosen.classes][points.length]);
    Clusters flat = new Clusters(soft.flatterHalfOf(points), centres).refine(KMeans.TOUCH_UP, 0);
    Clusters repair = ClusterRepair.amongFlat(flat);
    return repair == flat
        ? chosen
        : new Candidate(
            null, chosen.lighting, Clusters.nearest(points, repair.centres), chosen.classes);
  }

  private List<Candidate> candidates(Clusters start, double blur) {
    List<Candidate> all = new ArrayList<>();
    all.add(Candidate.of(start));
    Candidate shaded = GainSearch.candidate(start, sample.places());
    if (shaded != null) all.add(shaded);
    if (start.size() == 2) {
      float[][] direction = Whitening.of(features.values(), start.groups, 2);
      all.addAll(new ObjectSearch(sample, weighted, direction, blur).candidates());
    }
    return all;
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
    // A mixture moves a class that is not real out into a tail, where it would seem to stand apart.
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

  /** A few points measure common classes. Two may be objects, whose brightness varies widely. */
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
    SmoothGain light = (SmoothGain) chosen.lighting;
    float[][] even = evened(features.thinned(groups.length).values(), chosen);
    float[][] whitening = Whitening.of(even, groups, chosen.classes);
    return new FeatureMap(weighted.then(whitening), light == null ? null : light.then(whitening));
  }

  private NoiseEstimator scatter(PointFeatures mapped, FeatureMap map, int classes) {
    return new NoiseEstimator(mapped, map, blur(classes), contrast.blurToStart(classes));
  }

  @Override
  float[][] weighting(boolean keepAll) {
    return signal.weighting(keepAll);
  }

  @Override
  double blur(int classes) {
    return contrast.blurToFit(classes);
  }

  @Override
  ClassParameters around(int labels, float[][] weighting, float[][] centres) {
    FeatureMap map = new FeatureMap(levels.then(weighting), null);
    return scatter(featuresOf(map), map, centres.length).around(labels, centres);
  }
}
