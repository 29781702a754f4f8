package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/** The numbers that steer a solve, named as in the paper. */
public final class Weights {
  /**
   * The largest tau / theta. Exclusivity is concave, and above this its explicit step oscillates.
   * Theta is then raised, which changes the steps but not the energy.
   */
  private static final float MOST_EXCLUSION = 1.5f;

  public final float eta;
  public final float mu;
  public final float alpha;
  public final float beta;
  public final float tau;
  public final float theta;

  /** NaN where lambda adapts. */
  public final float fixedLambda;

  /** What the data term is divided by. */
  public final float smoothness;

  public final int iterations;
  public final double tolerance;

  /** With the penalty as it is given. */
  public Weights(Settings settings) {
    this(settings, settings.get(Keys.THETA).floatValue());
  }

  /** With a penalty that is high enough for an explicit step of exclusivity. */
  public static Weights stable(Settings settings) {
    return new Weights(
        settings,
        Math.max(
            settings.get(Keys.THETA).floatValue(),
            settings.get(Keys.TAU).floatValue() / MOST_EXCLUSION));
  }

  private Weights(Settings settings, float penalty) {
    eta = settings.get(Keys.ETA).floatValue();
    mu = settings.get(Keys.MU).floatValue();
    alpha = settings.get(Keys.ALPHA).floatValue();
    beta = settings.get(Keys.BETA).floatValue();
    tau = settings.get(Keys.TAU).floatValue();
    theta = penalty;
    fixedLambda = settings.has(Keys.LAMBDA) ? settings.get(Keys.LAMBDA).floatValue() : Float.NaN;
    smoothness = Math.max(1e-3f, settings.get(Keys.SMOOTHNESS).floatValue());
    iterations = settings.get(Keys.ITERATIONS);
    tolerance = settings.get(Keys.TOLERANCE);
  }

  /** Turns a row of residuals into lambda = max(exp(-residual / beta) - alpha, least). */
  public void toLambda(float least, float[] scratch, float[] residual) {
    if (Float.isNaN(fixedLambda)) {
      Rows.expMinus(1 / beta, scratch, residual);
      Rows.affine(residual, 1, -alpha, residual);
      Rows.clamp(residual, least, 1, residual);
    } else {
      Rows.fill(fixedLambda, residual);
    }
  }
}
