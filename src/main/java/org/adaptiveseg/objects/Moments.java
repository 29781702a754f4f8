package org.adaptiveseg.objects;

/** The count, centre and scatter of some voxels, along the axes of their {@link Slices}. */
final class Moments {
  double count;
  double x;
  double y;
  double z;
  private double xx;
  private double yy;
  private double zz;
  private double xy;
  private double xz;
  private double yz;

  /** Adds a run of voxels, whose end is exclusive. */
  void addRun(int from, int end, int row, int slice) {
    double length = end - from;
    addMass(length, 0.5 * (from + end - 1), row, slice);
    xx += length * (length * length - 1) / 12;
  }

  void add(Moments other) {
    if (other.count == 0) return;
    addMass(other.count, other.x, other.y, other.z);
    xx += other.xx;
    yy += other.yy;
    zz += other.zz;
    xy += other.xy;
    xz += other.xz;
    yz += other.yz;
  }

  /** Scatter is kept about the centre, so a small object far from the origin loses no digits. */
  private void addMass(double mass, double atX, double atY, double atZ) {
    double dx = atX - x;
    double dy = atY - y;
    double dz = atZ - z;
    double share = mass / (count + mass);
    double weight = count * share;
    xx += weight * dx * dx;
    yy += weight * dy * dy;
    zz += weight * dz * dz;
    xy += weight * dx * dy;
    xz += weight * dx * dz;
    yz += weight * dy * dz;
    x += share * dx;
    y += share * dy;
    z += share * dz;
    count += mass;
  }

  /**
   * The size over that of the ellipse or ellipsoid with the same scatter, as a ratio of areas: 1
   * for any ellipse, 0.95 for a rectangle, 0.83 for a triangle, and less for what is bent or
   * notched.
   */
  double ellipticity(int dimensions) {
    // A voxel has a scatter of its own.
    double a = xx / count + 1.0 / 12;
    double c = zz / count + 1.0 / 12;
    double e = xz / count;
    if (dimensions == 2) return count / (4 * Math.PI * Math.sqrt(a * c - e * e));
    double determinant = determinant(a, yy / count + 1.0 / 12, c, xy / count, e, yz / count);
    double ball = 4 * Math.PI / 3;
    return StrictMath.cbrt(count * count / (125 * ball * ball * determinant));
  }

  private static double determinant(double a, double b, double c, double ab, double ac, double bc) {
    return a * (b * c - bc * bc) - ab * (ab * c - bc * ac) + ac * (ab * bc - b * ac);
  }

  /** The full axes of the ellipse or ellipsoid with the same scatter, longest first. */
  double[] axes(Slices space) {
    double[] h = space.step;
    double a = xx / count * h[0] * h[0];
    double b = yy / count * h[1] * h[1];
    double c = zz / count * h[2] * h[2];
    double ac = xz / count * h[0] * h[2];
    if (space.dimensions == 2) {
      double reach = Math.sqrt((a - c) * (a - c) / 4 + ac * ac);
      return new double[] {length(16, (a + c) / 2 + reach), length(16, (a + c) / 2 - reach)};
    }
    // The eigenvalues in closed form: Smith, Communications of the ACM 4(4), 1961.
    double ab = xy / count * h[0] * h[1];
    double bc = yz / count * h[1] * h[2];
    double mean = (a + b + c) / 3;
    a -= mean;
    b -= mean;
    c -= mean;
    double spread = Math.sqrt((a * a + b * b + c * c + 2 * (ab * ab + ac * ac + bc * bc)) / 6);
    double cosine =
        spread == 0
            ? 0
            : determinant(a / spread, b / spread, c / spread, ab / spread, ac / spread, bc / spread)
                / 2;
    double angle = StrictMath.acos(Math.max(-1, Math.min(1, cosine))) / 3;
    double[] axes = new double[3];
    for (int i = 0; i < 3; i++)
      axes[i] = length(20, mean + 2 * spread * StrictMath.cos(angle - i * 2 * Math.PI / 3));
    return axes;
  }

  private static double length(double factor, double variance) {
    return Math.sqrt(factor * Math.max(0, variance));
  }
}
