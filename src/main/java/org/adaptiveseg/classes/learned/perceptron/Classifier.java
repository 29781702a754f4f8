package org.adaptiveseg.classes.learned.perceptron;

import java.util.Arrays;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.learned.features.ScaleFeatures;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.admm.Domain;

/** A trained perceptron, with what is needed to compute its features. Immutable. */
public final class Classifier {
  /** No probability is lower, so that the solver can still remove a speck. */
  private static final float LEAST_PROBABILITY = 1e-3f;

  /** About the voxels across the window in which texture is pooled. */
  private static final double MOST_REPEATED = 12;

  public final Perceptron perceptron;

  /** The label of each of the perceptron's classes, rising. */
  public final int[] numbers;

  /** Whether it was taught on volumes. */
  public final boolean deep;

  /**
   * The intensity range of the image that it is calibrated to. If it is not calibrated, that of the
   * noisiest training image.
   */
  public final IntensityRange range;

  /** False if the intensity range and the guide are found again on each image. */
  public final boolean isCalibrated;

  public Classifier(
      Perceptron perceptron,
      int[] numbers,
      boolean deep,
      IntensityRange range,
      boolean isCalibrated) {
    this.perceptron = perceptron;
    this.numbers = numbers;
    this.deep = deep;
    this.range = range;
    this.isCalibrated = isCalibrated;
  }

  /** Whether it uses only the guide's labels, which are its first features. */
  public boolean onlyRenamesGuide(int labels) {
    return Arrays.stream(perceptron.used()).allMatch(feature -> feature < labels);
  }

  public Classifier calibratedTo(IntensityRange image) {
    return new Classifier(perceptron, numbers, deep, image, true);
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
                    1 - classes.length * LEAST_PROBABILITY,
                    LEAST_PROBABILITY,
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
