package org.adaptiveseg.solver;

import java.util.BitSet;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.LocalBlur;

/**
 * Models the partial volume effect. A blurred border between two classes passes through the value
 * of any class that lies between them. A pixel on a slope differs from its own class by about the
 * slope times half the width of an edge; this is called its rise. So each class is expected at that
 * distance from the pixel, and a class that has exactly the pixel's value fits worst.
 */
public final class MixedPixels implements AutoCloseable {
  /** A class lies between two others if the way through it is at most this much longer. */
  private static final double DETOUR = 1.05;

  /** In units of the noise: a pixel whose rise is this large lies on an edge. */
  private static final float ON_EDGE = 0.5f;

  private final PackedField rise;

  /** The width and the flat slope are as in {@link Noise}. */
  MixedPixels(FeatureBlock smooth, float width, float resting, Workers workers) {
    Shape shape = smooth.domain.shape;
    rise = new PackedField(shape, 1, workers);
    workers.eachStrip(
        shape,
        length -> {
          float[][] rows = new float[4][length];
          float[] outer = new float[shape.nx];
          return (y, z) -> {
            float[] slope = slope(smooth.features, y, z, rows, outer);
            Rows.affine(slope, width, -width * resting, slope);
            Rows.positivePart(slope);
            rise.write(0, y, z, slope);
          };
        });
  }

  /** Null if edges are sharp, or no class lies between two others. */
  public static MixedPixels of(FeatureBlock block, Noise noise, Workers workers) {
    if (noise.edgeWidth == 0) return null;
    FeatureBlock smooth = LocalBlur.of(block, noise.startBlur, noise.roughness, workers);
    MixedPixels mixtures = new MixedPixels(smooth, noise.edgeWidth, noise.flatSlope, workers);
    if (smooth != block) smooth.close();
    return mixtures;
  }

  /**
   * For a block under a blur of our own. Widths add in squares, and central differences give a
   * sharp edge 1.
   */
  static MixedPixels ofBlur(FeatureBlock smooth, double sigma, Noise noise, Workers workers) {
    double width = Math.sqrt(1 + Math.PI / 2 * sigma * sigma + noise.edgeWidth * noise.edgeWidth);
    double slopeOfNoise =
        noise.unit * Blur.noiseGain(smooth.domain.shape, sigma) / (Math.sqrt(2) * sigma);
    return new MixedPixels(smooth, (float) width, (float) slopeOfNoise, workers);
  }

  /** The classes whose value a mixture of two others can have. */
  public static BitSet classesBetween(float[][] centres) {
    int count = centres.length;
    double[][] steps = new double[count][count];
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) steps[j][k] = Rows.euclidean(centres[j], centres[k]);
    }
    BitSet between = new BitSet();
    for (int k = 0; k < count; k++) {
      for (int j = 0; j < count; j++) {
        for (int l = 0; l < j; l++) {
          if (Math.max(steps[j][k], steps[k][l]) < steps[j][l]
              && steps[j][k] + steps[k][l] < DETOUR * steps[j][l]) between.set(k);
        }
      }
    }
    return between;
  }

  /**
   * The gradient's length by central differences, in the first of four strips. The outer row is
   * scratch.
   */
  private static float[] slope(PackedField in, int y, int z, float[][] rows, float[] outer) {
    Shape shape = in.shape;
    float[] sum = rows[0];
    int inner = sum.length - shape.nx;
    int below = Math.min(shape.ny - 1, y + sum.length / shape.nx);
    Rows.fill(0, sum);
    for (int f = 0; f < in.layers; f++) {
      float[] own = in.read(f, y, z, rows[3]);
      Rows.shiftLeft(own, rows[1]);
      Rows.shiftRight(own, rows[2]);
      for (int start = shape.nx; start < own.length; start += shape.nx) {
        rows[1][start - 1] = own[start - 1];
        rows[2][start] = own[start];
      }
      addSquare(shape.hx, rows);
      System.arraycopy(own, 0, rows[1], shape.nx, inner);
      System.arraycopy(in.read(f, Math.max(0, y - 1), z, outer), 0, rows[1], 0, shape.nx);
      System.arraycopy(own, shape.nx, rows[2], 0, inner);
      System.arraycopy(in.read(f, below, z, outer), 0, rows[2], inner, shape.nx);
      addSquare(shape.hy, rows);
      if (shape.nz == 1) continue;
      in.read(f, y, Math.max(0, z - 1), rows[1]);
      in.read(f, y, Math.min(shape.nz - 1, z + 1), rows[2]);
      addSquare(shape.hz, rows);
    }
    Rows.sqrt(sum);
    return sum;
  }

  private static void addSquare(double step, float[][] rows) {
    Rows.addSquaredDifference((float) (0.25 / (step * step)), rows[1], rows[2], rows[0]);
  }

  /** |distance - rise|, where the distances have been multiplied by a factor per class. */
  public RowSource addedTo(RowSource distances, float[] factors, int length) {
    float[] row = new float[length];
    return (y, z, out) -> {
      distances.read(y, z, out);
      rise.read(0, y, z, row);
      for (int k = 0; k < factors.length; k++) {
        Rows.add(-factors[k], row, out[k]);
        Rows.abs(out[k]);
      }
    };
  }

  /** Adds each class's prior cost, except on edges, where both sides are equally likely. */
  public RowSource addedWhereFlat(RowSource costs, float[] priorCosts, float noise, int length) {
    float[] flatness = new float[length];
    return (y, z, out) -> {
      costs.read(y, z, out);
      Rows.affine(rise.read(0, y, z, flatness), -1 / (ON_EDGE * noise), 1, flatness);
      Rows.positivePart(flatness);
      for (int k = 0; k < priorCosts.length; k++) Rows.add(priorCosts[k], flatness, out[k]);
    };
  }

  @Override
  public void close() {
    rise.close();
  }
}
