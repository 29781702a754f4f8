package org.adaptiveseg.solver;

import org.adaptiveseg.solver.admm.Admm;
import org.adaptiveseg.solver.admm.PaperAdmm;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * The data term on one block: the cost of each class at each voxel, which is the paper's -log p.
 * This is all that the solver knows of the classes.
 */
public abstract class BlockCosts implements AutoCloseable {
  /** The features that the costs come from. Their residual from the centres drives lambda. */
  public final FeatureBlock block;

  /** For each class, the features of a voxel that plainly belongs to it. */
  public final float[][] centres;

  public final Noise noise;
  private final int[] labels;

  protected BlockCosts(FeatureBlock block, int[] labels, float[][] centres, Noise noise) {
    this.block = block;
    this.labels = labels;
    this.centres = centres;
    this.noise = noise;
  }

  /** The costs of each class, in strips of this length. Each thread asks for its own source. */
  public abstract RowSource rows(int length);

  public final int classes() {
    return centres.length;
  }

  /** The label of each class. */
  public int[] labels() {
    return labels;
  }

  /** What the user's smoothness is multiplied by. */
  public double smoothnessFactor() {
    return 1;
  }

  /** Lets the costs adapt to the current labels. A rough estimate reads fewer rows. */
  public void follow(Admm solver, boolean roughly) {}

  /** The c-step of Algorithm 1, for costs whose class values are free to move. */
  public void stepValues(PaperAdmm solver) {}

  /** Frees the features. The block's domain and the labels stay valid. */
  @Override
  public void close() {
    block.close();
  }
}
