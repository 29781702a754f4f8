package org.adaptiveseg.solver.admm;

/** An order in which stretches are swept. All give the same result: that of Jacobi sweeps. */
interface SweepOrder {
  /**
   * Takes an iteration for each exclusion, which is tau over theta.
   *
   * @param probes null, or for each iteration and stretch the place for {@link
   *     MovementMeter#measure}
   */
  void run(AdmmState state, float[] exclusions, double[][][] probes);
}
