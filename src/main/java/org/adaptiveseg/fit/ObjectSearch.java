package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Extremes;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.RowVolume;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.model.Backdrop;
import org.adaptiveseg.model.FeatureBlock;
import org.adaptiveseg.model.Projection;

/**
 * Finds out whether one feature shows bright objects on a background, and how bright they are.
 *
 * <p>Once the light is taken off, a threshold is stable if it lies midway between the medians of
 * its two sides. Noise, the objects and a few bright specks each give one; the best supported wins.
 */
final class ObjectSearch {
  private static final int[] RADII = {48, 96};
  private static final double[] FIRST_QUANTILES = {
    0.4, 0.6, 0.8, 0.9, 0.95, 0.98, 0.99, 0.997, 0.999
  };
  private static final double LOCAL_MEAN_SIGMA = 24;

  /** A background is most of the image. */
  private static final double MOST_SHARE = 0.4;

  /**
   * The knee of the tone curve, in object heights. It rises with the share of the objects that is
   * rim: small objects are mostly blurred flank, so their median understates their height.
   */
  private static final double LEAST_KNEE = 1;

  private static final double KNEE_PER_RIM = 18.5;
  private static final double MOST_RIM = 0.2;
  private static final int RIM = 3;
  private static final double LEAST_SPREAD = 1e-3;

  /**
   * Dirt covers less than this share, and halos reach less than this share of an object's height.
   */
  private static final double DIRT_SHARE = 0.05;

  private static final double HALO_HEIGHT = 0.1;

  /** Noise that is cut in two has halves 1.6 of its size apart. */
  private static final double REAL_STEP = 4;

  /**
   * In object heights over three cells; and the share of the image's steps that the light may have.
   */
  private static final float STEP_HEIGHT = 0.7f;

  private static final double STEP_SHARE = 0.15;

  final Backdrop backdrop;

  /** 1 for the points that lie in objects, else 0. */
  final int[] groups;

  private final float[] flat;

  private ObjectSearch(Backdrop backdrop, float[] flat) {
    this.backdrop = backdrop;
    this.flat = flat;
    groups = new int[flat.length];
    for (int i = 0; i < flat.length; i++)
      groups[i] = flat[i] > backdrop.floor + backdrop.height / 2 ? 1 : 0;
  }

  /** Whether the objects are the bright side: then most pixels lie below their local mean. */
  static boolean areBright(PatchSample sample, List<FeatureBlock> smooth) {
    long balance = 0;
    for (FeatureBlock block : smooth) {
      Cells cells = new Cells(block.domain.shape, Backdrop.CELL);
      try (PackedField means = cells.average(block.features, 0, sample.workers);
          PackedField coverage = cells.coverage(block.domain.valid, sample.workers);
          PackedField local = Blur.weighted(means, coverage, LOCAL_MEAN_SIGMA, sample.workers)) {
        balance +=
            (long)
                sample
                    .workers
                    .sum(block.domain.shape, 1, () -> votes(block, cells.reader(local)))[0];
      }
    }
    return balance >= 0;
  }

  private static Workers.RowSum votes(FeatureBlock block, Cells.Reader local) {
    float[] mean = new float[block.box.nx];
    float[] value = new float[block.box.nx];
    return (y, z, sums) -> {
      if (y % 2 != 0) return;
      Rows.add(-1, block.features.read(0, y, z, value), local.read(0, y, z, mean));
      block.domain.mask(y, z, mean);
      // A flat stretch differs from its mean by rounding alone, and must not vote.
      for (float below : mean) sums[0] += below > 1e-3f ? 1 : below < -1e-3f ? -1 : 0;
    };
  }

  /** Null if there are no such objects, or if they are too large to be told from the light. */
  static ObjectSearch find(PatchSample sample, Projection projection, double blur, double noise) {
    for (int radius : RADII) {
      List<RowVolume[]> planes = new ArrayList<>();
      ObjectSearch found =
          at(
              sample,
              projection,
              radius,
              blur,
              noise,
              (means, opened) ->
                  planes.add(new RowVolume[] {means, Extremes.filter(opened, 0, 0, 1)}));
      if (found == null || !lightHasSteps(planes, found.backdrop.height)) return found;
    }
    return null;
  }

  static ObjectSearch at(
      PatchSample sample,
      Projection projection,
      int radius,
      double blur,
      double noise,
      Backdrop.Inspector inspector) {
    PointFeatures patches = sample.readFlat(projection, radius, inspector).blurred(blur);
    float[] flat = patches.values()[0];
    float[] sorted = flat.clone();
    Arrays.sort(sorted);
    double leastSpread = noise * Blur.noiseGain(sample.shape(), blur);

    Backdrop best = null;
    double bestSupport = 0;
    for (double quantile : FIRST_QUANTILES) {
      int split = stableSplit(sorted, firstAbove(sorted, sorted[(int) (quantile * sorted.length)]));
      if (split == sorted.length) continue;
      float floor = sorted[split / 2];
      float height = sorted[(split + sorted.length) / 2] - floor;
      // Where counts are few, most of a background may have one value.
      double spread =
          Math.max(
              Math.max(leastSpread, LEAST_SPREAD * height),
              0.741 * (sorted[split * 3 / 4] - sorted[split / 4]));
      double share = 1 - split / (double) sorted.length;
      double support = Clusters.support(share, height / spread);
      if (support > bestSupport && share < MOST_SHARE) {
        best = new Backdrop(radius, floor, height, height);
        bestSupport = support;
      }
    }
    if (best == null) return null;
    float threshold = best.floor + best.height / 2;
    double knee =
        Math.max(LEAST_KNEE, KNEE_PER_RIM * Math.min(MOST_RIM, rimShare(patches, threshold)));
    return new ObjectSearch(
        new Backdrop(radius, best.floor, best.height, (float) (knee * best.height)), flat);
  }

  /** The share of the objects' points from which a short step leads out of them. */
  private static double rimShare(PointFeatures patches, float threshold) {
    float[] flat = patches.values()[0];
    int inside = 0;
    int leaving = 0;
    for (float[][] beside :
        Arrays.asList(
            patches.beside(RIM, 0, patches.newRows()), patches.beside(0, RIM, patches.newRows()))) {
      for (int i = 0; i < flat.length; i++) {
        if (flat[i] <= threshold) continue;
        inside++;
        if (beside[0][i] <= threshold) leaving++;
      }
    }
    return leaving / (double) Math.max(1, inside);
  }

  /**
   * If the objects are mere dirt on two classes, returns each point's class; else null. The rest
   * has two classes if its halves differ by more than noise, light, or the objects' faint halos.
   */
  int[] classesBeneath(float[][] values, double noise, int seed) {
    if (PointStatistics.counts(groups, 2)[1] > DIRT_SHARE * groups.length) return null;
    Clusters rest = KMeans.plain(PointStatistics.where(values, i -> groups[i] == 0), 2, seed);
    if (rest.size() < 2) return null;
    float[][] means =
        PointStatistics.means(
            PointStatistics.where(new float[][] {flat}, i -> groups[i] == 0),
            rest.groups,
            new float[2][1]);
    double step = PointStatistics.distance(means[0], means[1]);
    int smaller = Arrays.stream(PointStatistics.counts(rest.groups, 2)).min().orElse(0);
    boolean real =
        step > REAL_STEP * noise
            && step > PointStatistics.step(rest.centres, 0) / 2
            && step > HALO_HEIGHT * backdrop.height
            && smaller > groups.length / 5;
    return real ? new Clusters(values, rest.centres).groups : null;
  }

  /** Moves a split, given as the number of values below it, until it is stable. */
  private static int stableSplit(float[] sorted, int first) {
    int split = first;
    for (int i = 0; i < 60 && split < sorted.length; i++) {
      int moved = firstAbove(sorted, (sorted[split / 2] + sorted[(split + sorted.length) / 2]) / 2);
      if (moved == split) break;
      split = moved;
    }
    return split;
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

  /** Light is smooth. If it has steps as high as the objects, it has swallowed some of them. */
  private static boolean lightHasSteps(List<RowVolume[]> planes, float height) {
    long inImage = 0;
    long inLight = 0;
    for (RowVolume[] plane : planes) {
      inImage += steps(plane[0], STEP_HEIGHT * height);
      inLight += steps(plane[1], STEP_HEIGHT * height);
    }
    return inLight > STEP_SHARE * inImage;
  }

  private static int steps(RowVolume cells, float height) {
    RowVolume high = Extremes.filter(cells, 1, 1, 1);
    RowVolume low = Extremes.filter(cells, 1, 1, -1);
    int count = 0;
    for (int y = 0; y < cells.shape.ny; y++) {
      for (int x = 0; x < cells.shape.nx; x++) {
        if (high.row(y, 0)[x] - low.row(y, 0)[x] > height) count++;
      }
    }
    return count;
  }
}
