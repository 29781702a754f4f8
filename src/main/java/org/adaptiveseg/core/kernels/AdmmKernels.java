package org.adaptiveseg.core.kernels;

/** The steps of one iteration of the adaptive solver, each on one run of voxels. */
public final class AdmmKernels {
  private AdmmKernels() {}

  /**
   * The u-step. It replaces the dual, which is stored as v + y, by the over-relaxed u + y.
   *
   * <pre>
   * u    = clamp(slope v - dual - cost - shift, 0, 1)
   * dual = dual + relaxation (u - v)</pre>
   */
  public static void stepU(
      float slope, float shift, float relaxation, float[] v, float[] cost, float[] dual) {
    Loop.U_STEP.run(slope, shift, relaxation, v, dual, cost, dual);
  }

  /**
   * The sum of the two neighbours along one axis, each multiplied by the conductance of its link.
   */
  public static void sumNeighbours(
      float[] toNext, float[] next, float[] toPrevious, float[] previous, float[] sum) {
    Loop.PRODUCTS.run(0, 0, 0, toNext, next, toPrevious, previous, sum);
  }

  /** The same for a further axis, added to the sum. */
  public static void addNeighbours(
      float[] toNext, float[] next, float[] toPrevious, float[] previous, float[] sum) {
    Loop.PRODUCTS.run(1, 0, 0, toNext, next, toPrevious, previous, sum);
  }

  /**
   * The v-step, as one damped Jacobi step. The last array holds the sum over the neighbours, and
   * receives the new v.
   *
   * <pre>new v = (neighbours + target - share excess) inverseDiagonal + kept v</pre>
   */
  public static void stepV(
      float share,
      float kept,
      float[] target,
      float[] excess,
      float[] inverseDiagonal,
      float[] v,
      float[] neighbours) {
    Loop.V_STEP.run(-share, kept, 0, target, excess, inverseDiagonal, v, neighbours);
  }
}
