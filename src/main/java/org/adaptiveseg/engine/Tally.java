package org.adaptiveseg.engine;

/**
 * For each label, its number of pixels and their sums in each channel. Sums are taken about the
 * channels' origins, so that an offset costs no precision.
 */
final class Tally {
  final double[] origins;
  final double[] counts;

  /** A row per channel and a column per label. */
  final double[][] sums;

  final double[][] squares;

  Tally(int labels, double[] origins) {
    this.origins = origins;
    counts = new double[labels + 1];
    sums = new double[origins.length][labels + 1];
    squares = new double[origins.length][labels + 1];
  }

  /** Adds one channel of some pixels, run by run, so that the running sums stay in registers. */
  void add(int channel, float[] labels, double[] values, int size) {
    double origin = origins[channel];
    int i = 0;
    while (i < size) {
      float label = labels[i];
      if (Float.isNaN(label)) throw new IllegalStateException("A label is not a number.");
      int first = i;
      double sum = 0;
      double square = 0;
      for (; i < size && labels[i] == label; i++) {
        double value = values[i] - origin;
        sum += value;
        square += value * value;
      }
      if (channel == 0) counts[(int) label] += i - first;
      sums[channel][(int) label] += sum;
      squares[channel][(int) label] += square;
    }
  }

  void add(Tally other) {
    for (int label = 1; label < counts.length; label++) {
      counts[label] += other.counts[label];
      for (int c = 0; c < origins.length; c++) {
        sums[c][label] += other.sums[c][label];
        squares[c][label] += other.squares[c][label];
      }
    }
  }
}
