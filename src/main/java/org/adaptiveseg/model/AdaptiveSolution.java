package org.adaptiveseg.model;

import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Volume;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.solver.AdaptiveAdmm;
import org.adaptiveseg.solver.RowSource;
import org.adaptiveseg.solver.Weights;

/** The default method on one block: rounds of refitting the shading and iterating. */
public final class AdaptiveSolution implements Solution {
  private static final int ROUND = 5;

  /** Exclusivity hardens whatever it finds, so it comes in over these rounds, which always run. */
  private static final int OPENING_ROUNDS = 2;

  private static final int COARSE_ITERATIONS = 24;
  private static final int MOST_LEVELS = 3;

  /** The fine grid alone copes with a regularizer this many times the plain one. */
  private static final double PLAIN_STRENGTH = 3;

  /**
   * A class's spread counts only to this power, as real classes are far from Gaussian. The tone
   * curve of objects on a background has done most of that work already.
   */
  private static final double TEMPER = 0.2;

  private static final double TEMPER_OBJECTS = 0.09;

  private final Block block;
  private final ClassModel model;
  private final Weights weights;
  private final AdaptiveAdmm solver;
  private LambdaMap lambda;

  public AdaptiveSolution(
      Block block, ClassModel model, Settings settings, Workers workers, Monitor monitor) {
    this.block = block;
    this.model = model;
    weights = new Weights(settings);
    float surcharge = EdgePrice.surcharge(model, block.domain.shape);
    Volume price = EdgePrice.of(block, model.noise, surcharge, workers);
    boolean random = settings.get(Keys.START).equals("random");
    solver =
        new AdaptiveAdmm(
            block.domain,
            model.classes(),
            weights,
            random
                ? Start.random(block.box, settings.get(Keys.SEED))
                : Start.nearest(block.blurred(model.noise.startBlur, workers), model, 1),
            workers);
    boolean shaded = model.map.isIntensities() && !settings.has(Keys.VALUES);
    // Without a coarse start, the labels need one round under full exclusivity.
    int leastRounds = OPENING_ROUNDS + (coarseLevels(surcharge) == 0 ? 1 : 0);
    int done = 0;
    for (int round = 0;
        done < weights.iterations && (round < leastRounds || !solver.hasSettled());
        round++) {
      // Random labels say nothing about the light.
      Shading shading =
          shaded && (round > 0 || !random) ? new Shading(block, model, solver, workers) : null;
      if (round <= OPENING_ROUNDS) lambda = new LambdaMap(block, model, solver, weights, workers);
      solver.setEnergy(() -> energy(shading, price));
      if (round == 0) solver.startFromCoarser(coarseLevels(surcharge), COARSE_ITERATIONS);
      for (int i = 0; i < ROUND && done < weights.iterations; i++) {
        solver.iterate(weights.tau * Math.min(1, round / (float) OPENING_ROUNDS));
        monitor.progress(++done / (double) weights.iterations);
      }
    }
    solver.release();
  }

  /** One level for each doubling of the distance over which the regularizer acts. */
  private int coarseLevels(float surcharge) {
    double strength = weights.smoothness * (1 + surcharge) / PLAIN_STRENGTH;
    int levels = 0;
    for (; strength > 1 && levels < MOST_LEVELS; levels++) strength /= 4;
    return levels;
  }

  private RowSource energy(Shading shading, Volume price) {
    int classes = model.classes();
    RowSource costs =
        model.map.isIntensities()
            ? classCosts(shading)
            : Distances.surprise(block, 1 / weights.eta);
    Cells.Reader lambdaReader = lambda.reader();

    return (y, z, out) -> {
      costs.read(y, z, out);
      lambdaReader.read(y, z, out[classes]);
      Rows.affine(out[classes], -1, 1, out[classes + 1]);
      if (price != null) Rows.multiply(out[classes + 1], price.row(y, z), out[classes + 1]);
      Rows.affine(out[classes], 1 / weights.smoothness, 0, out[classes]);
    };
  }

  /** The paper's -log p: the Huber size of the distance over the class's tempered spread. */
  private RowSource classCosts(Shading shading) {
    Distances distances = new Distances(block, model.centres, shading);
    int features = block.features.length;
    float[] factors = new float[model.classes()];
    float[] offsets = new float[model.classes()];
    for (int k = 0; k < factors.length; k++) {
      double spread =
          StrictMath.pow(model.spreads[k], model.map.backdrop != null ? TEMPER_OBJECTS : TEMPER);
      factors[k] = (float) (1 / (spread * model.noise.unit * Math.sqrt(features)));
      offsets[k] = (float) (features * StrictMath.log(spread) / weights.eta);
    }
    return (y, z, out) -> {
      for (int k = 0; k < factors.length; k++) {
        distances.read(k, factors[k], y, z, out[k]);
        Rows.huber(weights.eta, out[k]);
        Rows.affine(out[k], features, offsets[k], out[k]);
      }
    };
  }

  @Override
  public ClassModel model() {
    return model;
  }

  @Override
  public RowSource memberships() {
    return solver::memberships;
  }

  @Override
  public RowSource lambda() {
    Cells.Reader reader = lambda.reader();
    return (y, z, out) -> reader.read(y, z, out[0]);
  }

  @Override
  public List<Double> history() {
    return solver.history();
  }
}
