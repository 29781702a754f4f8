package org.adaptiveseg.classes.fit.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.score.Candidate;
import org.adaptiveseg.classes.fit.score.Fade;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.Surroundings;
import org.adaptiveseg.solver.features.light.Background;
import org.adaptiveseg.solver.features.light.LocalPeaks;
import org.adaptiveseg.solver.features.light.ObjectContrast;
import org.adaptiveseg.solver.features.light.ObjectLighting;

/**
 * Proposes objects on a background, in one feature. With the light taken off, a threshold is stable
 * if it lies a fixed share of the way between the medians of its two sides. The noise, the objects
 * and a few bright specks each give one.
 *
 * <p>Where objects differ in brightness by large factors, the threshold lies halfway between the
 * background's noise and the objects on a logarithmic scale.
 */
public final class ObjectSearch {
  /** In pixels: half the width of the widest object; 0 is for even light. */
  private static final int[] RADII = {0, 48, 96};

  /** Objects are bright or dark. */
  private static final int[] SIGNS = {1, -1};

  /** Where a threshold may lie: halfway if objects are alike, and lower if some are dim. */
  private static final double[] SHARES = {0.5, 0.4, 0.3, 0.2};

  /** A background is most of the image. Two phases of about equal shares are no objects. */
  private static final double LEAST_BACKGROUND = 0.6;

  /** The least share of the image that is background, for thresholds on the logarithmic scale. */
  private static final double LEAST_FLOOR = 0.01;

  /** In units of the noise. A flatter floor was clipped or drawn, and gives no scale. */
  private static final double LEAST_FLOOR_SPREAD = 0.01;

  private final PatchSample sample;
  private final PointFeatures patches;
  private final Projection projection;
  private final float[][] direction;
  private final float[] values;

  /** The direction gives the one feature, from those of the projection. */
  public ObjectSearch(PatchSample sample, Projection features, float[][] direction, double blur) {
    this.sample = sample;
    this.direction = direction;
    projection = features.then(direction);
    patches = sample.read(new FeatureMap(projection, null));
    values = patches.denoised(blur).values()[0];
  }

  /** Also proposes objects under a {@link Fade}, if its rate is not 0. */
  public List<Candidate> candidates(float fade) {
    float[][] peaks = new float[SIGNS.length][values.length];
    float[][][] lights = new float[SIGNS.length][RADII.length][values.length];
    for (int patch = 0; patch < patches.blocks.size(); patch++) {
      findPeaks(patch, peaks);
      findLights(patch, RADII, Background.Limit.NONE, lights);
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int s = 0; s < SIGNS.length; s++) {
      for (int r = 0; r < RADII.length; r++)
        propose(SIGNS[s], RADII[r], lights[s][r], peaks[s], peaks[1 - s], 0, candidates);
      if (fade != 0) propose(SIGNS[s], 0, lights[s][0], peaks[s], peaks[1 - s], fade, candidates);
    }
    return candidates;
  }

  /** Only those under even light. */
  public List<Candidate> evenCandidates() {
    float[][] peaks = new float[SIGNS.length][values.length];
    for (int patch = 0; patch < patches.blocks.size(); patch++) findPeaks(patch, peaks);
    List<Candidate> candidates = new ArrayList<>();
    for (int s = 0; s < SIGNS.length; s++)
      propose(SIGNS[s], 0, new float[values.length], peaks[s], peaks[1 - s], 0, candidates);
    return candidates;
  }

  /**
   * Bright objects as in another frame, whose floor and height may have changed; null if no
   * threshold is stable.
   */
  public ObjectContrast following(ObjectLighting last) {
    float[][][] lights = new float[1][1][values.length];
    for (int patch = 0; last.radius > 0 && patch < patches.blocks.size(); patch++)
      findLights(patch, new int[] {last.radius}, last.backgroundLimit(), lights);
    float[] sorted = new float[values.length];
    Rows.mix(1, values, -1, lights[0][0], sorted);
    ObjectContrast known = last instanceof ObjectContrast ? (ObjectContrast) last : null;
    float fade = known == null ? 0 : known.fade;
    Fade.remove(fade, sample.places()[2], last.floor, sorted);
    Arrays.sort(sorted);

    List<ObjectContrast> found =
        new StableThresholds(sorted, last.radius)
            .at(last.thresholdShare(), 0, known != null && known.fillsTroughs);
    return found.stream()
        .min(Comparator.comparingDouble(next -> Math.abs(Math.log(next.height / last.height))))
        .map(next -> next.withFade(fade).withBackground(highest(1, lights[0][0]), true))
        .orElse(null);
  }

  private void findPeaks(int patch, float[][] out) {
    FeatureBlock block = patches.blocks.get(patch);
    try (LocalPeaks peaks = new LocalPeaks(block, sample.workers)) {
      for (int s = 0; s < out.length; s++) {
        CoarseGrid.Sampler field = peaks.grid.sampler(peaks.highest(SIGNS[s]));
        sample.points().sample(patch, block.box.ny, 0, block.box.nz, field, out[s]);
      }
    }
  }

  private void findLights(int patch, int[] radii, Background.Limit limit, float[][][] out) {
    FeatureBlock block = patches.blocks.get(patch);
    Surroundings around = sample.surroundings(patch, projection);
    for (int z = 0; z < block.box.nz; z++) {
      try (Background background =
          new Background(block, z, radii[radii.length - 1], around, sample.workers)) {
        for (int s = 0; s < out.length; s++) {
          for (int r = 0; r < radii.length; r++) {
            if (radii[r] == 0) continue;
            CoarseGrid.Sampler field = background.sampler(radii[r], SIGNS[s], limit);
            sample.points().sample(patch, block.box.ny, z, z + 1, field, out[s][r]);
          }
        }
      }
    }
  }

  private void propose(
      int sign,
      int radius,
      float[] light,
      float[] peaks,
      float[] troughs,
      float fade,
      List<Candidate> out) {
    float[] flat = new float[values.length];
    Rows.mix(sign, values, -sign, light, flat);
    float[] sorted = flat.clone();
    float[] depths = sample.places()[2];
    if (fade != 0)
      Fade.remove(fade, depths, Quantiles.quantile(flat, LEAST_BACKGROUND / 2), sorted);
    Arrays.sort(sorted);
    StableThresholds thresholds = new StableThresholds(sorted, radius);
    List<ObjectContrast> contrasts = new ArrayList<>();
    for (double share : SHARES) contrasts.addAll(thresholds.at(share, LEAST_BACKGROUND, false));
    // Only without an opening, after which the background's spread no longer measures the noise.
    if (radius == 0 && fade == 0)
      contrasts.addAll(
          thresholds.logarithmic(SHARES[SHARES.length - 1], LEAST_FLOOR, LEAST_FLOOR_SPREAD));
    float[][] signed = Projection.times(new float[][] {{sign}}, direction);
    float[] nearby = new float[flat.length];
    for (ObjectContrast contrast : contrasts) {
      float[] scaled = flat.clone();
      Rows.mix(sign, peaks, -sign, light, nearby);
      Fade.remove(fade, depths, contrast.floor, scaled);
      Fade.remove(fade, depths, contrast.floor, nearby);
      contrast.scale(nearby, scaled);
      if (contrast.fillsTroughs) {
        Rows.mix(sign, troughs, -sign, light, nearby);
        contrast.fill(nearby, scaled);
      }
      int[] groups = aboveHalf(scaled);
      // Reject gaps between large dark objects: they rise above the estimated background, but are
      // no brighter than the rest of the image.
      float[][] means = PointStatistics.means(new float[][] {values}, groups, new float[2][1]);
      if (sign * (means[1][0] - means[0][0]) > contrast.leastHeight / 2)
        out.add(
            new Candidate(
                signed,
                contrast.withFade(fade).withBackground(highest(sign, light), false),
                new float[][] {scaled},
                groups,
                2));
    }
  }

  /**
   * The highest value of the background, after multiplying by {@code sign} so that objects are
   * bright.
   */
  private static float highest(int sign, float[] light) {
    return sign * Quantiles.quantile(light, PointStatistics.FEW, sign > 0 ? 1 : 0);
  }

  private static int[] aboveHalf(float[] values) {
    int[] groups = new int[values.length];
    for (int i = 0; i < groups.length; i++) groups[i] = values[i] > 0.5f ? 1 : 0;
    return groups;
  }
}
