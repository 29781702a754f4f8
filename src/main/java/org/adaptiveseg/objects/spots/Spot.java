package org.adaptiveseg.objects.spots;

import java.io.Serializable;

/** One spot, with its place in the image. */
final class Spot implements Serializable {
  private static final long serialVersionUID = 1L;

  final int[] voxel = new int[3];
  final double[] centre = new double[3];
  double brightness;
  double background;

  /** The difference of Gaussians at its peak. */
  double response;

  /** In the finest steps: the sigma of a Gaussian that falls to half where it does. */
  double sigma;
}
