package org.adaptiveseg.engine.table;

import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.kernels.ScalarLoops;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Scene;

/**
 * For each label, its number of pixels and their sums in each channel. Sums are taken about the
 * channels' origins, so that an offset costs no precision.
 */
public final class ClassSums {
  /** A float beyond this stands for "no data". */
  private static final double LARGEST_ORIGIN = 1e12;

  public final double[] origins;

  /**
   * A row per channel and a column per label. A channel that was not segmented on may lack some
   * values.
   */
  final double[][] counts;

  final double[][] sums;

  final double[][] squares;

  public ClassSums(int labels, double[] origins) {
    this.origins = origins;
    counts = new double[origins.length][labels + 1];
    sums = new double[origins.length][labels + 1];
    squares = new double[origins.length][labels + 1];
  }

  /**
   * A typical value of each measured channel: the model's for those it has, and else the middle
   * pixel.
   */
  public static double[] origins(Scene scene, int frame, double[] ofChosen) {
    int[] channels = scene.measuredChannels();
    double[] origins = Arrays.copyOf(ofChosen, channels.length);
    double[] pixel = new double[1];
    for (int c = ofChosen.length; c < channels.length; c++) {
      scene.image.read(
          channels[c], new Patch(scene.layout.nx / 2, scene.layout.ny / 2, 0, frame, 1, 1), pixel);
      origins[c] = Math.abs(pixel[0]) < LARGEST_ORIGIN ? pixel[0] : 0;
    }
    return origins;
  }

  /** All sums as text, without rounding. */
  public String toText() {
    return Stream.of(counts, sums, squares)
        .flatMap(Arrays::stream)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(Double::toHexString)
        .collect(Collectors.joining(" "));
  }

  /** Adds what {@link #toText} gave for the same labels and origins. */
  public void add(String text) {
    Iterator<String> numbers = Text.split(text, " ").iterator();
    Stream.of(counts, sums, squares)
        .flatMap(Arrays::stream)
        .forEach(
            row -> Arrays.setAll(row, label -> row[label] + Double.parseDouble(numbers.next())));
  }

  public int labels() {
    return counts[0].length - 1;
  }

  /** Adds one channel of some pixels. */
  public void add(int channel, float[] labels, double[] values, int size) {
    double[][] moments = {counts[channel], sums[channel], squares[channel]};
    ScalarLoops.addByLabel(values, origins[channel], labels, size, moments);
  }

  public void add(ClassSums other) {
    for (int label = 1; label <= labels(); label++) {
      for (int c = 0; c < origins.length; c++) {
        counts[c][label] += other.counts[c][label];
        sums[c][label] += other.sums[c][label];
        squares[c][label] += other.squares[c][label];
      }
    }
  }
}
