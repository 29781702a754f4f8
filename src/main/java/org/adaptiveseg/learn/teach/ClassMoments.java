package org.adaptiveseg.learn.teach;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.option.Keys;

/** The mean and the deviation of each channel in each class of one image. */
final class ClassMoments {

  /** In squared ranges: the scatter between images that the contrast augmentation covers anyway. */
  private static final double TOLERATED_SCATTER = 0.005;

  /** For each label and channel: the count, the mean, and the summed squares about it. */
  private final double[][][] sums;

  ClassMoments(int channels) {
    sums = new double[Keys.MOST_LABELS + 1][channels][3];
  }

  void add(int label, double[][] values, int pixel) {
    for (int c = 0; c < values.length; c++) {
      double[] own = sums[label][c];
      double step = values[c][pixel] - own[1];
      own[1] += step / ++own[0];
      own[2] += step * (values[c][pixel] - own[1]);
    }
  }

  private double count(int label) {
    return sums[label][0][0];
  }

  private double deviation(int label, int channel) {
    return Math.sqrt(sums[label][channel][2] / count(label));
  }

  /** For each channel, the share of the values that lie below the background's usual one. */
  static double[] backgroundShares(List<ClassMoments> images) {
    double[] shares = new double[images.get(0).sums[0].length];
    List<ClassMoments> mixed =
        images.stream()
            .filter(one -> one.count(1) > 0 && one.count(2) > 0)
            .collect(Collectors.toList());
    Arrays.setAll(
        shares,
        c -> mixed.stream().mapToDouble(one -> one.backgroundShare(c)).average().orElse(0.5));
    return shares;
  }

  private double backgroundShare(int channel) {
    double contrast = (sums[1][channel][1] - sums[2][channel][1]) / (deviation(2, channel) + 1e-30);
    double objectsBelow = 1 / (1 + StrictMath.exp(-1.7 * contrast));
    return (count(1) / 2 + count(2) * objectsBelow) / (count(1) + count(2));
  }

  /**
   * Whether the classes look about as alike from image to image by one standard as by each image's
   * own range.
   */
  static boolean suitOneStandard(
      List<ClassMoments> images, IntensityRange standard, List<IntensityRange> own) {
    return scatter(images, i -> standard) <= scatter(images, own::get) + TOLERATED_SCATTER;
  }

  /**
   * The variance from image to image of a class's mean and deviation, averaged over classes and
   * channels.
   */
  private static double scatter(List<ClassMoments> images, IntFunction<IntensityRange> ranges) {
    List<Double> variances = new ArrayList<>();
    for (int label = 1; label <= Keys.MOST_LABELS; label++) {
      int k = label;
      int[] showing =
          IntStream.range(0, images.size()).filter(i -> images.get(i).count(k) > 0).toArray();
      for (int channel = 0;
          showing.length > 0 && channel < images.get(0).sums[0].length;
          channel++) {
        int c = channel;
        variances.add(
            variance(
                    showing,
                    i ->
                        (images.get(i).sums[k][c][1] - ranges.apply(i).medians()[c])
                            / ranges.apply(i).ranges()[c])
                + variance(
                    showing, i -> images.get(i).deviation(k, c) / ranges.apply(i).ranges()[c]));
      }
    }
    return variances.stream().mapToDouble(Double::doubleValue).average().orElse(0);
  }

  private static double variance(int[] images, IntToDoubleFunction value) {
    double mean = Arrays.stream(images).mapToDouble(value).average().orElse(0);
    return Arrays.stream(images)
        .mapToDouble(value)
        .map(one -> (one - mean) * (one - mean))
        .average()
        .orElse(0);
  }
}
