package org.adaptiveseg.solver;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.solver.admm.RowSource;

/** A solved block. */
public interface SolvedBlock {

  /** Rows of each class's membership, which are not yet clamped to [0, 1]. */
  RowSource memberships();

  /** Rows of lambda: one for the adaptive method, and one per class for the paper's. */
  RowSource lambda();

  /** A row of {@link DoubtMap}, if the settings asked for it. */
  default RowSource doubt() {
    return (y, z, out) -> Arrays.fill(out[0], 0);
  }

  /** How far the outlines moved in each iteration. */
  List<Double> history();

  /** Frees the memberships and lambda. */
  default void release() {}
}
