package org.adaptiveseg.result;

/**
 * How sharp an image's edges are, whatever its contrast and its noise. The mean squared difference
 * between two pixels grows with their distance: at once across sharp edges, and later across
 * blurred ones. Noise adds the same at each distance.
 */
final class Sharpness {
  /** In pixels. */
  private static final int[] DISTANCES = {1, 3, 9};

  private final double[] squares = new double[DISTANCES.length];

  /** Takes every {@code step}th pixel of a row. */
  void add(double[] row, int step) {
    for (int x = 0; x + DISTANCES[DISTANCES.length - 1] < row.length; x += step) {
      for (int d = 0; d < DISTANCES.length; d++) {
        double difference = row[x + DISTANCES[d]] - row[x];
        if (Math.abs(difference) < Float.MAX_VALUE / 2) squares[d] += difference * difference;
      }
    }
  }

  /**
   * The share of the growth that is complete at the middle distance: 0.1 for wide blur, 0.25 for
   * sharp outlines, and up to 1 for fine detail. NaN if the image is only noise.
   */
  double value() {
    double growth = squares[2] - squares[0];
    return growth > 0.1 * squares[0] ? (squares[1] - squares[0]) / growth : Double.NaN;
  }
}
