package org.adaptiveseg.fit.propose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.adaptiveseg.features.FeatureBlock;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.Projection;
import org.adaptiveseg.features.Surroundings;
import org.adaptiveseg.features.light.Background;
import org.adaptiveseg.features.light.LocalPeaks;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.features.light.ObjectLighting;
import org.adaptiveseg.fit.cluster.PointStatistics;
import org.adaptiveseg.fit.sample.PatchSample;
import org.adaptiveseg.fit.sample.PointFeatures;
import org.adaptiveseg.fit.score.Candidate;
import org.adaptiveseg.grid.CoarseGrid;
import org.adaptiveseg.kernels.Quantiles;
import org.adaptiveseg.kernels.Rows;

/**
 * Proposes objects on a background, in one feature. With the light taken off, a threshold is stable
 * if it lies a fixed share of the way between the medians of its two sides. The noise, the objects
 * and a few bright specks each give one.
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

  public List<Candidate> candidates() {
    float[][] peaks = new float[SIGNS.length][values.length];
    float[][][] lights = new float[SIGNS.length][RADII.length][values.length];
    for (int patch = 0; patch < patches.blocks.size(); patch++) {
      findPeaks(patch, peaks);
      findLights(patch, RADII, Background.Limit.NONE, lights);
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int s = 0; s < SIGNS.length; s++) {
      for (int r = 0; r < RADII.length; r++)
        propose(SIGNS[s], RADII[r], lights[s][r], peaks[s], candidates);
    }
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
    Arrays.sort(sorted);
    List<ObjectContrast> found =
        contrasts(sorted, last.radius, last.thresholdShare(), 0, new ArrayList<>());
    return found.stream()
        .min(Comparator.comparingDouble(next -> Math.abs(Math.log(next.height / last.height))))
        .map(next -> next.withBackground(highest(1, lights[0][0]), true))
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

  private void propose(int sign, int radius, float[] light, float[] peaks, List<Candidate> out) {
    float[] flat = new float[values.length];
    Rows.mix(sign, values, -sign, light, flat);
    float[] sorted = flat.clone();
    Arrays.sort(sorted);
    List<Integer> tried = new ArrayList<>();
    float[][] signed = Projection.times(new float[][] {{sign}}, direction);
    for (double share : SHARES) {
      for (ObjectContrast contrast : contrasts(sorted, radius, share, LEAST_BACKGROUND, tried)) {
        float[][] scratch = new float[2][flat.length];
        Rows.mix(sign, peaks, -sign, light, scratch[0]);
        Rows.copy(flat, scratch[1]);
        contrast.scale(scratch[0], scratch[1]);
        int[] groups = aboveHalf(scratch[1]);
        // Gaps between large dark objects also stand above a background, but not above the image.
        float[][] means = PointStatistics.means(new float[][] {values}, groups, new float[2][1]);
        if (sign * (means[1][0] - means[0][0]) > share * contrast.height)
          out.add(
              new Candidate(
                  signed,
                  contrast.withBackground(highest(sign, light), false),
                  new float[][] {scratch[1]},
                  groups,
                  2));
      }
    }
  }

  /** The brightest of the background, where the objects are bright. */
  private static float highest(int sign, float[] light) {
    return sign * Quantiles.quantile(light, PointStatistics.FEW, sign > 0 ? 1 : 0);
  }

  /** One for each stable threshold whose split has not been tried. */
  private static List<ObjectContrast> contrasts(
      float[] sorted, int radius, double share, double leastBackground, List<Integer> tried) {
    List<ObjectContrast> contrasts = new ArrayList<>();
    // Objects may cover any area, so the search starts from ever fewer of the highest points.
    for (int above = sorted.length / 2; above > 0; above /= 2) {
      int first = firstAbove(sorted, sorted[sorted.length - above]);
      int split = stableSplit(sorted, first, share);
      if (split == sorted.length
          || split < leastBackground * sorted.length
          || isTried(split, sorted.length, tried)) continue;
      tried.add(split);
      float floor = sorted[split / 2];
      float height = threshold(sorted, split, 1) - floor;
      contrasts.add(new ObjectContrast(radius, floor, height, (float) (2 * share * height)));
    }
    return contrasts;
  }

  /** Splits that differ by a hundredth of their smaller side are one. */
  private static boolean isTried(int split, int count, List<Integer> tried) {
    for (int other : tried) {
      if (100 * Math.abs(split - other) <= Math.min(split, count - split)) return true;
    }
    return false;
  }

  private static int[] aboveHalf(float[] values) {
    int[] groups = new int[values.length];
    for (int i = 0; i < groups.length; i++) groups[i] = values[i] > 0.5f ? 1 : 0;
    return groups;
  }

  /** Moves a split, given as the number of values below it, until it is stable. */
  private static int stableSplit(float[] sorted, int first, double share) {
    int split = first;
    for (int i = 0; i < 60 && split < sorted.length; i++) {
      int moved = firstAbove(sorted, threshold(sorted, split, share));
      if (moved == split) break;
      split = moved;
    }
    return split;
  }

  private static float threshold(float[] sorted, int split, double share) {
    float floor = sorted[split / 2];
    return floor + (float) share * (sorted[(split + sorted.length) / 2] - floor);
  }

  private static int firstAbove(float[] sorted, float threshold) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > threshold) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
