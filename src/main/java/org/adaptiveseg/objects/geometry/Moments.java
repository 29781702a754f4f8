package org.adaptiveseg.objects.geometry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;

/** The count, centre and scatter of some voxels. */
public final class Moments implements Serializable {
  private static final long serialVersionUID = 1L;
  public double count;
  public double x;
  public double y;
  public double z;
  private double xx;
  private double yy;
  private double zz;
  private double xy;
  private double xz;
  private double yz;

  /** Adds a run of voxels, whose end is exclusive. */
  public void addRun(int from, int end, int atY, int atZ) {
    double length = end - from;
    addMass(length, 0.5 * (from + end - 1), atY, atZ);
    xx += length * (length * length - 1) / 12;
  }

  public void add(Moments other) {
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
  public double ellipticity(int dimensions) {
    // A voxel has a scatter of its own.
    double a = xx / count + 1.0 / 12;
    double b = yy / count + 1.0 / 12;
    double ab = xy / count;
    if (dimensions == 2) return count / (4 * Math.PI * Math.sqrt(a * b - ab * ab));
    double determinant = determinant(a, b, zz / count + 1.0 / 12, ab, xz / count, yz / count);
    double ball = 4 * Math.PI / 3;
    return StrictMath.cbrt(count * count / (125 * ball * ball * determinant));
  }

  private static double determinant(double a, double b, double c, double ab, double ac, double bc) {
    return a * (b * c - bc * bc) - ab * (ab * c - bc * ac) + ac * (ab * bc - b * ac);
  }

  /** The full axes of the ellipse or ellipsoid with the same scatter, longest first. */
  public double[] axes(VoxelGrid grid) {
    double[][] scatter = covariance(grid);
    double a = scatter[0][0];
    double b = scatter[1][1];
    double c = scatter[2][2];
    double ab = scatter[0][1];
    if (grid.dimensions == 2) {
      double reach = Math.sqrt((a - b) * (a - b) / 4 + ab * ab);
      return new double[] {length(16, (a + b) / 2 + reach), length(16, (a + b) / 2 - reach)};
    }
    // The eigenvalues in closed form: Smith, Communications of the ACM 4(4), 1961.
    double ac = scatter[0][2];
    double bc = scatter[1][2];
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

  /** A vector along the longest axis, in calibrated units. It is 0 if no axis is the longest. */
  public double[] direction(VoxelGrid grid) {
    double[][] scatter = covariance(grid);
    double[] axes = axes(grid);
    double factor = grid.dimensions == 2 ? 16 : 20;
    double second = axes[1] * axes[1] / factor;
    double third = grid.dimensions == 2 ? 0 : axes[2] * axes[2] / factor;
    // Every column of (S - second)(S - third) lies along the first eigenvector.
    double[][] columns = new double[3][3];
    for (int i = 0; i < 27; i++) {
      int row = i % 3;
      int inner = i / 3 % 3;
      int column = i / 9;
      columns[column][row] +=
          (scatter[row][inner] - (row == inner ? second : 0))
              * (scatter[inner][column] - (inner == column ? third : 0));
    }
    return Collections.max(
        Arrays.asList(columns),
        Comparator.comparingDouble(v -> v[0] * v[0] + v[1] * v[1] + v[2] * v[2]));
  }

  private double[][] covariance(VoxelGrid grid) {
    double[][] sums = {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}};
    for (int i = 0; i < 9; i++) sums[i / 3][i % 3] *= grid.voxel[i / 3] * grid.voxel[i % 3] / count;
    return sums;
  }

  public void write(DataOutput out) throws IOException {
    for (double value : new double[] {count, x, y, z, xx, yy, zz, xy, xz, yz})
      out.writeDouble(value);
  }

  public void read(DataInput in) throws IOException {
    count = in.readDouble();
    x = in.readDouble();
    y = in.readDouble();
    z = in.readDouble();
    xx = in.readDouble();
    yy = in.readDouble();
    zz = in.readDouble();
    xy = in.readDouble();
    xz = in.readDouble();
    yz = in.readDouble();
  }

  private static double length(double factor, double variance) {
    return Math.sqrt(factor * Math.max(0, variance));
  }
}
