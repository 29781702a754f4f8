package org.adaptiveseg.result;

/**
 * How sharp an image's edges are, whatever its contrast and its noise. The mean squared difference
 * between two pixels grows with their distance: at once across sharp edges, and later across
 * blurred ones. Noise adds the same at each distance.
 */
final class Sharpness {
  /** In pixels. */
  private static final int[] DISTANCES = {1, 3, 9};

  /** In mean steps of its row: what a hot pixel lies above both its neighbours. */
  private static final double HOT = 20;

  private final double[] squares = new double[DISTANCES.length];

  /** Takes every {@code step}th pixel of a row. */
  void add(double[] values, int step) {
    double[] row = withoutHotPixels(values);
    for (int x = 0; x + DISTANCES[DISTANCES.length - 1] < row.length; x += step) {
      for (int d = 0; d < DISTANCES.length; d++) {
        double difference = row[x + DISTANCES[d]] - row[x];
        if (Math.abs(difference) < Float.MAX_VALUE / 2) squares[d] += difference * difference;
      }
    }
  }

  private static double[] withoutHotPixels(double[] values) {
    double steps = 0;
    for (int x = 1; x < values.length; x++) steps += Math.abs(values[x] - values[x - 1]);
    double least = HOT * steps / values.length;
    double[] row = values.clone();
    for (int x = 1; x + 1 < row.length; x++) {
      if (values[x] - values[x - 1] > least && values[x] - values[x + 1] > least)
        row[x] = values[x - 1];
    }
    return row;
  }

  /**
   * The share of the growth that is complete at the middle distance: 0.1 for wide blur, 0.25 for
   * sharp outlines, and up to 1 for fine detail. NaN if the image is only noise.
   */
  double value() {
    double growth = squares[2] - squares[0];
    return growth > 0.1 * squares[0] && squares[1] > squares[0]
        ? (squares[1] - squares[0]) / growth
        : Double.NaN;
  }
}
