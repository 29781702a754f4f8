package org.adaptiveseg.solver;

import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;

/** How each method solves a block, and what that asks of the tiles around it. */
public enum SolverMethod {
  ADAPTIVE {
    @Override
    SolvedBlock solve(BlockCosts costs, Settings settings, Workers workers, Monitor monitor) {
      return new AdaptiveBlockSolver(costs, settings, workers, monitor);
    }

    @Override
    int layers(int classes) {
      return classes == 2 ? 1 : classes;
    }

    /** Each layer has v, a cost and a dual, and more than one have a further dual. */
    @Override
    int floatsWhileSolving(int layers) {
      return layers == 1 ? 3 : 3 * layers - 2;
    }

    @Override
    public float givenCostFactor(Settings settings) {
      return 1 / settings.get(Keys.ETA).floatValue();
    }
  },

  PAPER {
    @Override
    SolvedBlock solve(BlockCosts costs, Settings settings, Workers workers, Monitor monitor) {
      return new PaperBlockSolver(costs, settings, workers, monitor);
    }

    @Override
    int layers(int classes) {
      return classes;
    }

    @Override
    int floatsWhileSolving(int layers) {
      return 4 * layers;
    }

    @Override
    public float givenCostFactor(Settings settings) {
      return 1;
    }

    @Override
    public int lambdas(int labels) {
      return labels;
    }

    @Override
    public boolean isLocal() {
      return false;
    }

    /** Its sweep alternates between odd and even voxels. */
    @Override
    public int tileGrid() {
      return 2;
    }
  };

  public static SolverMethod of(Settings settings) {
    return settings.isPaper() ? PAPER : ADAPTIVE;
  }

  abstract SolvedBlock solve(BlockCosts costs, Settings settings, Workers workers, Monitor monitor);

  /** The memberships that it solves for. */
  abstract int layers(int classes);

  /** For each voxel. */
  abstract int floatsWhileSolving(int layers);

  /** What -log p is multiplied by. */
  public abstract float givenCostFactor(Settings settings);

  /** The channels of the lambda map. */
  public int lambdas(int labels) {
    return 1;
  }

  /**
   * Whether a label depends only on the pixels near it. If not, the image is cut only where memory
   * forces it, and with wide margins.
   */
  public boolean isLocal() {
    return true;
  }

  /** Tiles must start on multiples of this. */
  public int tileGrid() {
    return 1;
  }
}
