package org.adaptiveseg.classes.drawn;

import java.util.Arrays;

/** The circle that fits some points best, by Kasa's linear least squares. */
final class CircleFit {
  final double centreX;
  final double centreY;
  final double radius;

  /**
   * The root mean square distance of the points from the circle. All are NaN for points on a line.
   */
  final double error;

  CircleFit(double[] xs, double[] ys) {
    double meanX = Arrays.stream(xs).average().orElse(0);
    double meanY = Arrays.stream(ys).average().orElse(0);
    double uu = 0;
    double uv = 0;
    double vv = 0;
    double ur = 0;
    double vr = 0;
    for (int i = 0; i < xs.length; i++) {
      double u = xs[i] - meanX;
      double v = ys[i] - meanY;
      uu += u * u;
      uv += u * v;
      vv += v * v;
      ur += u * (u * u + v * v) / 2;
      vr += v * (u * u + v * v) / 2;
    }
    double u = (ur * vv - vr * uv) / (uu * vv - uv * uv);
    double v = (vr * uu - ur * uv) / (uu * vv - uv * uv);
    centreX = meanX + u;
    centreY = meanY + v;
    radius = Math.sqrt(u * u + v * v + (uu + vv) / xs.length);
    double squares = 0;
    for (int i = 0; i < xs.length; i++)
      squares += Math.pow(Math.hypot(xs[i] - centreX, ys[i] - centreY) - radius, 2);
    error = Math.sqrt(squares / xs.length);
  }
}
