package org.adaptiveseg.classes.drawn;

import java.util.Arrays;

/** What lies across a region's border, summed over the places at which it is crossed. */
final class Border {
  /** In pixels: how far out the specimen is looked at, which is beyond any ramp. */
  private static final int REACH = 6;

  /** In pixels: half the length of border over which its direction is measured. */
  private static final int ALONG = 4;

  /** In pixels: how far rounding to the grid takes a border from a true circle. */
  private static final double ROUNDED = 0.4;

  private final GreyWindow window;
  private final DrawnValue drawnValue;

  /** In pixel edges, without those at the window's or the mask's edge. */
  int length;

  boolean meetsEdge;
  private int measured;
  private int rough;
  private double drops;
  private double shortfalls;
  private double steps;

  /** The sum of exp(4 i angle) along the border, which is invariant to turns of 90 degrees. */
  private double real;

  private double imaginary;
  private int directed;

  /**
   * Each crossing's x, y, dx and dy. Directions are computed from them on demand, as few borders
   * need them.
   */
  private int[] crossings = new int[4 * 32];

  private int followed;

  Border(GreyWindow window, DrawnValue drawnValue) {
    this.window = window;
    this.drawnValue = drawnValue;
  }

  /** Looks outward from a pixel of the region. */
  void cross(int x, int y, int dx, int dy) {
    if (Float.isNaN(window.at(x + dx, y + dy))) {
      meetsEdge = true;
      return;
    }
    if (4 * length == crossings.length) crossings = Arrays.copyOf(crossings, 2 * crossings.length);
    crossings[4 * length] = x;
    crossings[4 * length + 1] = y;
    crossings[4 * length + 2] = dx;
    crossings[4 * length + 3] = dy;
    length++;
    float far = window.at(x + REACH * dx, y + REACH * dy);
    float step = Math.abs(far - window.at(x + REACH * dx - dy, y + REACH * dy + dx));
    float drop = Math.abs(far - drawnValue.value);
    float shortfall = 0;
    for (int i = 1; i <= REACH / 2; i++)
      shortfall += drop - Math.abs(window.at(x + i * dx, y + i * dy) - drawnValue.value);
    if (Float.isNaN(step + shortfall) || drawnValue.matches(far)) return;
    measured++;
    drops += drop;
    shortfalls += shortfall;
    steps += step;
    if (step > 1e-3 * drop) rough++;
  }

  private void findDirections() {
    for (; followed < length; followed++) {
      int at = 4 * followed;
      addDirection(crossings[at], crossings[at + 1], crossings[at + 2], crossings[at + 3]);
    }
  }

  private void addDirection(int x, int y, int dx, int dy) {
    int before = depth(x + ALONG * dy, y - ALONG * dx, dx, dy);
    int after = depth(x - ALONG * dy, y + ALONG * dx, dx, dy);
    double slope = (after - before) / (2.0 * ALONG);
    // A border steeper than the diagonal is measured at its crossings along the other axis.
    if (Math.abs(slope) > 1) return;
    directed++;
    if (before == 0 || after == 0) return;
    double cos = (1 - slope * slope) / (1 + slope * slope);
    double sin = 2 * slope / (1 + slope * slope);
    real += cos * cos - sin * sin;
    imaginary += 2 * sin * cos;
  }

  /** The pixels of drawn value on a short line across the border. */
  private int depth(int x, int y, int dx, int dy) {
    int count = 0;
    for (int i = -ALONG; i <= ALONG + 1; i++) {
      if (drawnValue.matches(window.at(x + i * dx, y + i * dy))) count++;
    }
    return count;
  }

  /** Whether this is an arc of one circle of at least that radius, with the region outside it. */
  boolean surroundsCircle(double leastRadius) {
    double[] xs = new double[length];
    double[] ys = new double[length];
    Arrays.setAll(xs, i -> crossings[4 * i] + crossings[4 * i + 2] / 2.0);
    Arrays.setAll(ys, i -> crossings[4 * i + 1] + crossings[4 * i + 3] / 2.0);
    CircleFit circle = new CircleFit(xs, ys);
    double inward = 0;
    for (int i = 0; i < length; i++)
      inward +=
          (circle.centreX - xs[i]) * crossings[4 * i + 2]
              + (circle.centreY - ys[i]) * crossings[4 * i + 3];
    return circle.error < ROUNDED && circle.radius >= leastRadius && inward > 0;
  }

  /** In pixels: how much of the full drop is missing beside the border. 0 for a sharp edge. */
  float ramp() {
    return (float) Math.max(0, shortfalls / drops);
  }

  /** The mean difference between the drawn value and the specimen. */
  double drop() {
    return drops / measured;
  }

  /**
   * {@link #drop} over the mean difference between neighbouring specimen pixels; NaN if there are
   * none nearby.
   */
  double stepOverNoise() {
    return drops / steps;
  }

  /** The share of neighbours in the specimen that differ. */
  double roughness() {
    return rough / (double) measured;
  }

  /** 1 if all of the border runs along the rows and columns, and 0 for a circle. */
  double axisAlignment() {
    findDirections();
    return real / directed;
  }

  /** The same for any two directions at right angles. */
  double squareness() {
    findDirections();
    return Math.hypot(real, imaginary) / directed;
  }
}
