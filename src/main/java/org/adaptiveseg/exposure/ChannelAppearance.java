package org.adaptiveseg.exposure;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.adaptiveseg.fit.cluster.Clusters;
import org.adaptiveseg.fit.cluster.KMeans;
import org.adaptiveseg.fit.cluster.PointStatistics;
import org.adaptiveseg.kernels.Logarithm;
import org.adaptiveseg.kernels.Quantiles;
import org.adaptiveseg.kernels.ScalarLoops;
import org.adaptiveseg.raster.Scale;

/**
 * The kinds of cell that occur in one channel of a reference image. Each is a Gaussian over a
 * cell's mean and the logarithms of its contrasts. How common each kind was is not kept, so an
 * image that holds the same things in other amounts fits equally well.
 */
final class ChannelAppearance {
  private static final int KINDS = 8;
  private static final int DIMENSIONS = 1 + CellSample.LAGS.length;

  /** In standard deviations: a cell that is farther from every kind is not explained. */
  private static final double FAR = 4;

  /** The least deviation of a kind's mean, as a share of the span of all means. */
  private static final double LEAST_MEAN_DEVIATION = 0.05;

  /** The sampling error of a cell's log contrast, and a little more. */
  private static final double LEAST_CONTRAST_DEVIATION = 0.15;

  /**
   * What is added to each contrast, as a share of the typical one, so that flat cells are alike.
   */
  private static final double CONTRAST_FLOOR = 0.2;

  /** A kind with a smaller share of the cells may be chance. */
  private static final double LEAST_SHARE = 0.015;

  /** Contrasts are in units of this, plus 1. */
  private final double floor;

  /** A row per kind. */
  private final double[][] centres;

  private final double[][] deviations;

  /** The floor, and then for each kind its centre and its deviations. */
  ChannelAppearance(double[] numbers) {
    floor = numbers[0];
    centres = new double[numbers.length / (2 * DIMENSIONS)][];
    deviations = new double[centres.length][];
    for (int k = 0, at = 1; k < centres.length; k++, at += 2 * DIMENSIONS) {
      centres[k] = Arrays.copyOfRange(numbers, at, at + DIMENSIONS);
      deviations[k] = Arrays.copyOfRange(numbers, at + DIMENSIONS, at + 2 * DIMENSIONS);
    }
  }

  boolean isValid() {
    return floor > 0
        && centres.length > 0
        && centres.length <= KINDS
        && Arrays.stream(deviations).flatMapToDouble(Arrays::stream).allMatch(Scale::isSize);
  }

  /** The numbers for the same things under another exposure. */
  double[] toNumbers(double gain, double offset) {
    DoubleStream.Builder numbers = DoubleStream.builder().add(gain * floor);
    for (int k = 0; k < centres.length; k++) {
      for (int d = 0; d < DIMENSIONS; d++)
        numbers.add(d == 0 ? gain * centres[k][d] + offset : centres[k][d]);
      for (int d = 0; d < DIMENSIONS; d++)
        numbers.add(d == 0 ? gain * deviations[k][d] : deviations[k][d]);
    }
    return numbers.build().toArray();
  }

  /** The sample must not be empty. */
  static ChannelAppearance of(CellSample cells) {
    double[] sorted = cells.means.clone();
    Arrays.sort(sorted);
    double span = sorted[sorted.length * 199 / 200] - sorted[sorted.length / 200];
    double typical = Quantiles.select(cells.contrasts[0].clone(), cells.size() / 2);
    double floor = Math.max(CONTRAST_FLOOR * typical + 0.002 * span, 1e-30);
    double unit = Math.max(LEAST_MEAN_DEVIATION * span, 2 * floor);
    double origin = sorted[sorted.length / 2];
    // In units of the least deviations.
    float[][] points = new float[DIMENSIONS][cells.size()];
    for (int i = 0; i < cells.size(); i++) {
      points[0][i] = ScalarLoops.toFloat(cells.means[i], origin, 1 / unit);
      for (int d = 1; d < DIMENSIONS; d++)
        points[d][i] =
            (float) (logarithm(cells.contrasts[d - 1][i] / floor) / LEAST_CONTRAST_DEVIATION);
    }
    Clusters kinds = KMeans.plain(points, KINDS, 0);
    DoubleStream.Builder numbers = DoubleStream.builder().add(floor);
    for (int k = 0; k < kinds.size(); k++) {
      int kind = k;
      float[][] members = PointStatistics.where(points, cell -> kinds.groups[cell] == kind);
      for (int d = 0; d < DIMENSIONS; d++)
        numbers.add(
            d == 0
                ? origin + unit * kinds.centres[k][d]
                : LEAST_CONTRAST_DEVIATION * kinds.centres[k][d]);
      for (int d = 0; d < DIMENSIONS; d++)
        numbers.add(
            (d == 0 ? unit : LEAST_CONTRAST_DEVIATION)
                * Math.sqrt(Math.max(1, PointStatistics.variance(members[d]))));
    }
    return new ChannelAppearance(numbers.build().toArray());
  }

  private static double logarithm(double contrast) {
    return Logarithm.of((float) Math.min(1e30, contrast + 1));
  }

  double[] means() {
    return Arrays.stream(centres).mapToDouble(centre -> centre[0]).toArray();
  }

  /** The smallest difference in the mean that matters. */
  double resolution() {
    return Arrays.stream(deviations).mapToDouble(own -> own[0]).min().getAsDouble();
  }

  /** How well one exposure explains a sample. */
  final class Fit {
    final double gain;
    final double offset;

    /** The mean over the cells of minus the log likelihood, less a constant. */
    final double cost;

    /** The share of the cells that are near some kind. */
    final double explained;

    private final double[] shares = new double[centres.length];

    /** Contrast may follow the gain by any power from the given one to 1. */
    Fit(CellSample cells, double gain, double offset, double leastPower) {
      this.gain = gain;
      this.offset = offset;
      double[] constants = new double[centres.length];
      Arrays.setAll(constants, k -> Arrays.stream(deviations[k]).map(StrictMath::log).sum());
      double ofOutlier = Arrays.stream(constants).max().getAsDouble() + FAR * FAR / 2;
      double leastFactor = Math.min(1 / gain, StrictMath.pow(gain, -leastPower)) / floor;
      double mostFactor = Math.max(1 / gain, StrictMath.pow(gain, -leastPower)) / floor;
      double[] low = new double[DIMENSIONS];
      double[] high = new double[DIMENSIONS];
      double sum = 0;
      for (int i = 0; i < cells.size(); i++) {
        low[0] = (cells.means[i] - offset) / gain;
        high[0] = low[0];
        for (int d = 1; d < DIMENSIONS; d++) {
          low[d] = logarithm(cells.contrasts[d - 1][i] * leastFactor);
          high[d] = logarithm(cells.contrasts[d - 1][i] * mostFactor);
        }
        double least = ofOutlier;
        int nearest = -1;
        for (int k = 0; k < centres.length; k++) {
          double square = squaredDistance(low, high, k);
          if (square > FAR * FAR || constants[k] + square / 2 >= least) continue;
          least = constants[k] + square / 2;
          nearest = k;
        }
        sum += least;
        if (nearest >= 0) shares[nearest] += 1.0 / cells.size();
      }
      // A contrast that is left free fits more cells, which must not count in its favour.
      double freedom =
          StrictMath.log(mostFactor / leastFactor)
              / LEAST_CONTRAST_DEVIATION
              / Math.sqrt(2 * Math.PI);
      cost = sum / cells.size() + (DIMENSIONS - 1) * StrictMath.log1p(freedom) / 2;
      explained = Arrays.stream(shares).sum();
    }

    /** Whether the sample holds kinds that differ clearly. One kind alone fits many exposures. */
    boolean showsDifferentKinds() {
      for (int k = 0; k < centres.length; k++) {
        for (int j = 0; j < centres.length; j++) {
          if (Math.min(shares[k], shares[j]) > LEAST_SHARE
              && squaredDistance(centres[j], centres[j], k) > FAR * FAR) return true;
        }
      }
      return false;
    }

    /** A lamp or a camera moves all values the same way. A change of contrast alone does not. */
    boolean movesAllValuesOneWay() {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double[] centre : centres) {
        low = Math.min(low, centre[0] - floor * StrictMath.exp(centre[1]));
        high = Math.max(high, centre[0] + floor * StrictMath.exp(centre[1]));
      }
      double atLow = (gain - 1) * low + offset;
      double atHigh = (gain - 1) * high + offset;
      // The darkest value may be the camera's black, which stays where it is.
      return atLow * atHigh > 0 || Math.abs(atLow) < Math.abs(atHigh) / 3;
    }
  }

  /** From a kind to the nearest point of a box, in the kind's deviations. */
  private double squaredDistance(double[] low, double[] high, int kind) {
    double sum = 0;
    for (int d = 0; d < DIMENSIONS; d++) {
      double outside =
          Math.max(0, Math.max(low[d] - centres[kind][d], centres[kind][d] - high[d]))
              / deviations[kind][d];
      sum += outside * outside;
    }
    return sum;
  }
}
