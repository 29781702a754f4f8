package org.adaptiveseg.solver;

/** An order in which stretches are swept. All give the same result: that of Jacobi sweeps. */
interface Schedule {
  /**
   * Takes some iterations. The exclusion is tau over theta.
   *
   * @param probes null, or for each iteration and stretch the place for {@link
   *     MovementMeter#measure}
   */
  void run(AdmmState state, int count, float exclusion, double[][][] probes);

  /** Hands its scratch on. */
  default void release() {}
}
