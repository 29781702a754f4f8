package org.adaptiveseg.model.tile;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** What solving a part of a frame gave, beside its pixels. */
public final class Solved implements Serializable {
  private static final long serialVersionUID = 1L;

  public final ClassSums sums;

  /** For each iteration, the largest movement of the outlines in any block, in pixels. */
  public double[] movements = new double[0];

  /** The largest movement in any block's last iteration. */
  public double lastMovement;

  /** With nothing solved yet. The origins are those of the {@link ClassSums}. */
  public Solved(int labels, double[] origins) {
    sums = new ClassSums(labels, origins);
  }

  void addHistory(List<Double> history) {
    addMovements(
        history.stream().mapToDouble(movement -> movement).toArray(),
        history.isEmpty() ? 0 : history.get(history.size() - 1));
  }

  /** Parts must be added in a fixed order, as the sums are rounded. */
  public void add(Solved part) {
    sums.add(part.sums);
    addMovements(part.movements, part.lastMovement);
  }

  /** Adds only how far the outlines moved. */
  public void addMovements(double[] others, double last) {
    movements = Arrays.copyOf(movements, Math.max(movements.length, others.length));
    for (int i = 0; i < others.length; i++) movements[i] = Math.max(movements[i], others[i]);
    lastMovement = Math.max(lastMovement, last);
  }
}
