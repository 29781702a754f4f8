package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Algorithm 1 as published, from the nu-step on: the caller takes the c-step and supplies d. The
 * auxiliary r and z are not stored, as each follows from the other variables by a soft threshold.
 */
public final class PaperAdmm extends Admm {
  /** Red-black Gauss-Seidel sweeps per v-step. The paper gives no number. */
  public static final int SWEEPS = 2;

  public final RowVolume[] u;
  public final RowVolume[] lambda;
  private final RowVolume right;
  private final RowVolume[] v;
  private final RowVolume[] dual;
  private final float[][] colours;

  /** Starts from u = v = the given memberships, y = 0 and lambda = 1. */
  public PaperAdmm(
      Domain domain, int classes, Weights weights, IntFunction<RowSource> start, Workers workers) {
    super(domain, classes, weights, workers);
    u = RowVolume.zeros(classes, shape, workers);
    v = RowVolume.zeros(classes, shape, workers);
    dual = RowVolume.zeros(classes, shape, workers);
    lambda = RowVolume.zeros(classes, shape, workers);
    right = RowVolume.zeros(shape, workers);

    colours = new float[2][shape.nx];
    for (int x = 0; x < shape.nx; x++) colours[x % 2][x] = 1;
    workers.eachRow(
        shape,
        () -> {
          RowSource source = start.apply(shape.nx);
          return (y, z) -> {
            float[][] rows = rowsOf(u, y, z);
            source.read(y, z, rows);
            domain.pin(y, z, rows);
            for (int k = 0; k < classes; k++) {
              Rows.copy(rows[k], v[k].row(y, z));
              Arrays.fill(lambda[k].row(y, z), 1);
            }
          };
        });
  }

  private float[][] rowsOf(RowVolume[] fields, int y, int z) {
    float[][] rows = new float[classes][];
    for (int k = 0; k < classes; k++) rows[k] = fields[k].row(y, z);
    return rows;
  }

  @Override
  public void memberships(int y, int z, float[][] out) {
    for (int k = 0; k < classes; k++) Rows.copy(u[k].row(y, z), out[k]);
  }

  /** One iteration. The source gives the Huber residual d of each class. */
  public void iterate(IntFunction<RowSource> residuals) {
    double[] probe = workers.sum(shape, 2, () -> stepLambdaAndU(residuals.apply(shape.nx)));
    record(probe[0], probe[1]);
    for (int k = 0; k < classes; k++) {
      int label = k;
      workers.eachRow(shape, () -> rightSide(label));
      for (int half = 0; half < 2 * SWEEPS; half++) {
        int colour = half % 2;
        workers.eachRow(shape, () -> gaussSeidel(label, colour));
      }
    }
    workers.eachRow(shape, this::projectAndStepDual);
  }

  /** lambda = T(exp(-d u / beta) | alpha); u = max(0, v - y - (lambda d + tau others) / theta). */
  private Workers.RowSum stepLambdaAndU(RowSource residuals) {
    float[][] d = new float[classes][shape.nx];
    float[] total = new float[shape.nx];
    float[] cost = new float[shape.nx];
    float exclusion = weights.tau / weights.theta;
    return (y, z, sums) -> {
      residuals.read(y, z, d);
      Arrays.fill(total, 0);
      for (RowVolume membership : u) Rows.add(1, membership.row(y, z), total);
      for (int k = 0; k < classes; k++) {
        float[] weight = lambda[k].row(y, z);
        Rows.multiply(d[k], u[k].row(y, z), weight);
        weights.toLambda(0, cost, weight);
        Rows.multiply(weight, d[k], cost);
        Rows.mix(1 / (weights.theta * weights.smoothness), cost, exclusion, total, cost);
        Rows.add(-exclusion, u[k].row(y, z), cost);
        PaperKernels.stepU(v[k].row(y, z), dual[k].row(y, z), cost, d[k]);
      }
      domain.pin(y, z, d);
      if (isProbed(z * shape.ny + y, shape.rows())) probe(d, y, z, sums);
      for (int k = 0; k < classes; k++) Rows.copy(d[k], u[k].row(y, z));
    };
  }

  /** Adds the change of u in a row, and the length of the outlines in it. */
  private void probe(float[][] newU, int y, int z, double[] sums) {
    float[] change = new float[shape.nx];
    float[] length = new float[shape.nx];
    float[] shifted = new float[shape.nx];
    for (int k = 0; k < classes; k++) {
      Rows.add(1, Rows.absDifference(u[k].row(y, z), newU[k], shifted), change);
      Rows.shiftLeft(v[k].row(y, z), shifted);
      for (float[] next :
          Arrays.asList(shifted, v[k].nearestRow(y + 1, z), v[k].nearestRow(y, z + 1)))
        Rows.add(1, Rows.absDifference(v[k].row(y, z), next, shifted), length);
    }
    domain.mask(y, z, change);
    sums[0] += Rows.sum(change);
    sums[1] += Rows.sum(length);
  }

  /** xi = (1 - lambda) / (mu theta). */
  private void xi(int k, int y, int z, float[] out) {
    float scale = 1 / (weights.mu * weights.theta);
    Rows.affine(lambda[k].row(y, z), -scale, scale, out);
  }

  /** right = u + y - xi div z, where z = T(grad v | mu). */
  private Workers.RowTask rightSide(int k) {
    Stencil stencil = new Stencil(domain);
    float[] divergence = new float[shape.nx];
    float[] scratch = new float[shape.nx];
    return (y, z) -> {
      stencil.load(y, z);
      Arrays.fill(divergence, 0);
      for (int i = 0; i < stencil.links.length; i++) {
        PaperKernels.shrink(
            (float) (weights.mu * shape.step(i / 2)),
            v[k].row(y, z),
            stencil.neighbour(v[k], i, y, z),
            scratch);
        Rows.addProduct(stencil.links[i], scratch, divergence);
      }
      xi(k, y, z, scratch);
      Rows.mix(1, u[k].row(y, z), 1, dual[k].row(y, z), right.row(y, z));
      Rows.addProduct(scratch, divergence, right.row(y, z));
    };
  }

  /**
   * Half a sweep on v - xi laplace v = right. Whole rows are computed and one colour is kept: that
   * colour reads only the other, which no thread changes.
   */
  private Workers.RowTask gaussSeidel(int k, int colour) {
    Stencil stencil = new Stencil(domain);
    float[] value = new float[shape.nx];
    float[] xi = new float[shape.nx];
    return (y, z) -> {
      stencil.load(y, z);
      stencil.gather(v[k], y, z, value);
      xi(k, y, z, xi);
      PaperKernels.solveRow(right.row(y, z), xi, stencil.total, value);
      PaperKernels.accept(colours[(y + z + colour) % 2], value, v[k].row(y, z));
    };
  }

  /** v -= (sum v - 1) / n; y += u - v. */
  private Workers.RowTask projectAndStepDual() {
    float[] excess = new float[shape.nx];

    return (y, z) -> {
      Arrays.fill(excess, -1);
      for (RowVolume membership : v) Rows.add(1, membership.row(y, z), excess);
      for (int k = 0; k < classes; k++) {
        Rows.add(-1f / classes, excess, v[k].row(y, z));
        Rows.mix(1, u[k].row(y, z), 1, dual[k].row(y, z), -1, v[k].row(y, z), dual[k].row(y, z));
      }
    };
  }
}
