package org.adaptiveseg.lab;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Layout;

/**
 * The paper's baselines: convex relaxations of the Potts model, by the primal-dual algorithm of
 * Chambolle and Pock. They differ only in the set that the dual variables are projected on.
 */
public final class Relaxation implements Labelling {
  /** Each is scaled so that an outline between two labels costs its length. */
  public enum Kind {
    /** Zach et al.: each label's dual lies in a disc. */
    TV,
    /** Lellmann et al.: all duals together lie in a ball. */
    VTV,
    /** Chambolle, Cremers and Pock: every two labels' duals lie close together. */
    PC
  }

  private static final float PRIMAL_STEP = 0.25f;
  private static final float DUAL_STEP = 0.5f;
  private static final int DYKSTRA_CYCLES = 2;
  private static final int SIMPLEX_STEPS = 3;

  private final Kind kind;
  private final int width;
  private final int height;
  private final int classes;

  /** Indexed by row, then label, then column. */
  private final float[][][] u;

  private final float[][][] ahead;
  private final float[][][] px;
  private final float[][][] py;
  private final float[][] pairX;
  private final float[][] pairY;
  private final float[][] moved;
  private final float[] a;
  private final float[] b;
  private final float[] c;

  /** Starts from these labels, which run from 1. */
  public Relaxation(Kind kind, Image start, int classes) {
    this.kind = kind;
    this.classes = classes;
    width = start.layout.nx;
    height = start.layout.ny;
    u = new float[height][classes][width];
    ahead = new float[height][classes][width];
    px = new float[height][classes][width];
    py = new float[height][classes][width];
    pairX = new float[classes * classes][width];
    pairY = new float[classes * classes][width];
    moved = new float[classes][width];
    a = new float[width];
    b = new float[width];
    c = new float[width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        u[y][(int) start.at(x, y) - 1][x] = 1;
        ahead[y][(int) start.at(x, y) - 1][x] = 1;
      }
    }
  }

  @Override
  public void iterate(float[][][] cost) {
    for (int y = 0; y < height; y++) {
      for (int k = 0; k < classes; k++) {
        Rows.shiftLeft(ahead[y][k], a);
        Rows.mix(1, a, -1, ahead[y][k], a);
        Rows.add(DUAL_STEP, a, px[y][k]);
        Rows.mix(1, ahead[Math.min(y + 1, height - 1)][k], -1, ahead[y][k], a);
        Rows.add(DUAL_STEP, a, py[y][k]);
      }
      project(px[y], py[y]);
      descend(y, cost[y]);
    }
  }

  private void project(float[][] x, float[][] y) {
    if (kind == Kind.PC) {
      projectPairs(x, y);
      return;
    }
    int together = kind == Kind.TV ? 1 : classes;
    for (int first = 0; first < classes; first += together) {
      Arrays.fill(c, 0);
      for (int k = first; k < first + together; k++) {
        Rows.addProduct(x[k], x[k], c);
        Rows.addProduct(y[k], y[k], c);
      }
      shrinkFactor(kind == Kind.TV ? 0.5f : 0.70710677f, c);
      for (int k = first; k < first + together; k++) {
        Rows.multiply(x[k], c, x[k]);
        Rows.multiply(y[k], c, y[k]);
      }
    }
  }

  /** squares = radius / max(radius, sqrt(squares)). */
  private static void shrinkFactor(float radius, float[] squares) {
    for (int i = 0; i < squares.length; i++)
      squares[i] = radius / (radius + Rows.positivePart((float) Math.sqrt(squares[i]) - radius));
  }

  /** Dykstra's algorithm over the pairs. */
  private void projectPairs(float[][] x, float[][] y) {
    for (int cycle = 0; cycle < DYKSTRA_CYCLES; cycle++) {
      for (int i = 0; i < classes; i++) {
        for (int j = i + 1; j < classes; j++) {
          float[] takenX = pairX[i * classes + j];
          float[] takenY = pairY[i * classes + j];
          if (cycle > 0) {
            exchange(takenX, x[j], x[i]);
            exchange(takenY, y[j], y[i]);
          }
          Rows.mix(1, x[i], -1, x[j], a);
          Rows.mix(1, y[i], -1, y[j], b);
          Rows.multiply(a, a, c);
          Rows.addProduct(b, b, c);
          shrinkFactor(1, c);
          Rows.affine(c, -0.5f, 0.5f, c);
          Rows.multiply(a, c, takenX);
          Rows.multiply(b, c, takenY);
          exchange(takenX, x[i], x[j]);
          exchange(takenY, y[i], y[j]);
        }
      }
    }
  }

  private static void exchange(float[] amount, float[] from, float[] to) {
    Rows.add(-1, amount, from);
    Rows.add(1, amount, to);
  }

  private void descend(int y, float[][] cost) {
    for (int k = 0; k < classes; k++) {
      Rows.shiftRight(px[y][k], a);
      a[0] = 0;
      Rows.mix(1, px[y][k], -1, a, a);
      a[width - 1] -= px[y][k][width - 1];
      if (y + 1 < height) Rows.add(1, py[y][k], a);
      if (y > 0) Rows.add(-1, py[y - 1][k], a);
      Rows.add(-1, cost[k], a);
      Rows.mix(1, u[y][k], PRIMAL_STEP, a, moved[k]);
    }
    projectOnSimplex();
    for (int k = 0; k < classes; k++) {
      Rows.mix(2, moved[k], -1, u[y][k], ahead[y][k]);
      Rows.copy(moved[k], u[y][k]);
    }
  }

  /** Newton's method on the level that is cut off, from 1 below the highest value. */
  private void projectOnSimplex() {
    Rows.affine(moved[0], -1, 0, a);
    for (int k = 1; k < classes; k++) {
      Rows.affine(moved[k], -1, 0, b);
      Rows.min(b, a);
    }
    Rows.affine(a, -1, -1, a);
    for (int step = 0; step < SIMPLEX_STEPS; step++) {
      Arrays.fill(b, -1);
      Arrays.fill(c, 0);
      for (float[] row : moved) addAbove(row, a, b, c);
      Rows.divide(b, c, b);
      Rows.add(1, b, a);
    }
    for (float[] row : moved) {
      Rows.add(-1, a, row);
      Rows.clamp(row, 0, 1, row);
    }
  }

  private static void addAbove(float[] row, float[] level, float[] sum, float[] count) {
    for (int x = 0; x < row.length; x++) {
      float above = Rows.positivePart(row[x] - level[x]);
      sum[x] += above;
      count[x] += above / (above + 1e-12f);
    }
  }

  @Override
  public Image labels() {
    return Image.of(
        new Layout(width, height, 1, 1, 1),
        (x, y, channel, z, t) -> {
          int best = 0;
          for (int k = 1; k < classes; k++) {
            if (u[y][k][x] > u[y][best][x]) best = k;
          }
          return best + 1;
        });
  }
}
