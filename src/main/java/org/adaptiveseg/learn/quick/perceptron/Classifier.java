package org.adaptiveseg.learn.quick.perceptron;

import java.io.Reader;
import java.util.Arrays;
import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;
import org.adaptiveseg.solver.admm.Domain;

/** A trained perceptron, with what is needed to compute its features. Immutable. */
public final class Classifier {

  /** About the width in voxels of the window in which texture is pooled. */
  private static final double MOST_REPEATED = 12;

  public final Perceptron perceptron;

  /** The label of each of the perceptron's classes, rising. */
  public final int[] numbers;

  /** Whether it was taught on volumes. */
  public final boolean deep;

  public Classifier(Perceptron perceptron, int[] numbers, boolean deep) {
    this.perceptron = perceptron;
    this.numbers = numbers;
    this.deep = deep;
  }

  /** Whether it uses only the guide's labels, which are its first features. */
  public boolean onlyRenamesGuide(int labels) {
    return Arrays.stream(perceptron.used()).allMatch(feature -> feature < labels);
  }

  /**
   * What the smoothness is multiplied by. A context feature has the same value over many voxels, so
   * these voxels are not independent evidence. The more the perceptron relies on such features, the
   * more an outline must cost.
   */
  public double smoothnessFactor(ScaleFeatures features) {
    ScaleFeatures.Kind[] kinds = features.kinds();
    double context = 0;
    double all = Double.MIN_NORMAL;
    for (int f : perceptron.used()) {
      for (float[] unit : perceptron.hidden) {
        all += unit[f] * unit[f];
        if (kinds[f] == ScaleFeatures.Kind.CONTEXT) context += unit[f] * unit[f];
      }
    }
    return 1 + MOST_REPEATED * (context / all) * (context / all);
  }

  /** A layer of probabilities per class. They are 0 where a voxel does not count. */
  public PackedField probabilities(ScaleFeatures features, Domain domain, Workers workers) {
    Shape shape = features.shape;
    PackedField out = new PackedField(shape, numbers.length, workers);
    try (HiddenRows hidden = new HiddenRows(perceptron, features, workers)) {
      workers.eachRow(
          shape,
          () -> {
            HiddenRows.Reader reader = hidden.new Reader();
            float[][] units = new float[Perceptron.HIDDEN][shape.nx];
            float[][] classes = new float[numbers.length][shape.nx];
            float[] scratch = new float[shape.nx];
            return (y, z) -> {
              reader.read(y, z, units);
              perceptron.finish(units, classes, scratch);
              for (int k = 0; k < classes.length; k++) {
                Rows.affine(
                    classes[k],
                    1 - classes.length * GivenCosts.LEAST_PROBABILITY,
                    GivenCosts.LEAST_PROBABILITY,
                    classes[k]);
                domain.mask(y, z, classes[k]);
                out.write(k, y, z, classes[k]);
              }
            };
          });
    }
    return out;
  }
}
