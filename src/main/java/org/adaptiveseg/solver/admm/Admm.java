package org.adaptiveseg.solver.admm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;

/**
 * The solver of Hong, Koo and Soatto, "Multi-Label Segmentation via Residual-Driven Adaptive
 * Regularization". Memberships are split into u, which is not negative and pays the data term, and
 * v, which sums to 1 and pays the regularizer; y is the scaled dual of u = v. The two subclasses
 * differ in how they take the steps.
 */
public abstract class Admm {
  public final Domain domain;
  public final int classes;
  final Shape shape;
  final Weights weights;
  final Workers workers;
  private final List<Double> history = new ArrayList<>();

  Admm(Domain domain, int classes, Weights weights, Workers workers) {
    this.domain = domain;
    this.shape = domain.shape;
    this.classes = classes;
    this.weights = weights;
    this.workers = workers;
  }

  /** Copies one row of every class's membership. They sum to about 1, and may leave [0, 1]. */
  public abstract void memberships(int y, int z, float[][] out);

  /** For each iteration so far, how far the outlines moved on average, in pixels. */
  public List<Double> history() {
    return Collections.unmodifiableList(history);
  }

  /** How far the outlines moved in the last iteration. */
  public double movement() {
    return history.isEmpty() ? Double.POSITIVE_INFINITY : history.get(history.size() - 1);
  }

  public boolean hasSettled() {
    return movement() < weights.tolerance;
  }

  /** Relating the change to the outlines' length makes it independent of empty space. */
  final void record(double change, double length) {
    history.add(change / (length + 1));
  }

  /** Sums do not vectorize, so convergence is judged on a share of the pieces if there are many. */
  static boolean isProbed(int piece, int pieces) {
    return piece % (1 + 2 * Math.min(7, pieces / 24)) == 0;
  }
}
