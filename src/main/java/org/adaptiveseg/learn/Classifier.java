package org.adaptiveseg.learn;

import java.util.Arrays;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.solver.Domain;

/** Learned classes: a network, and what it must know of an image. Never changed. */
public final class Classifier {
  /** No class is ruled out by more, so that the solver can still overrule a speck. */
  private static final float LEAST_PROBABILITY = 1e-3f;

  /** About the voxels across the window in which texture is pooled. */
  private static final double MOST_REPEATED = 12;

  public final Network network;

  /** The label of each of the network's classes, rising. */
  public final int[] numbers;

  /** Whether it was taught on volumes. */
  public final boolean deep;

  /**
   * That of the image that it is set for; or if it is set for none, of the noisiest that it was
   * taught on.
   */
  public final Brightness brightness;

  /** False if each image is to be measured and fitted for itself. */
  public final boolean isSet;

  public Classifier(
      Network network, int[] numbers, boolean deep, Brightness brightness, boolean isSet) {
    this.network = network;
    this.numbers = numbers;
    this.deep = deep;
    this.brightness = brightness;
    this.isSet = isSet;
  }

  /** Whether it only renames the fitted classes, whose opinions are its first features. */
  public boolean onlyNames(int labels) {
    return Arrays.stream(network.used()).allMatch(feature -> feature < labels);
  }

  public Classifier setFor(Brightness image) {
    return new Classifier(network, numbers, deep, image, true);
  }

  /**
   * What the smoothness is multiplied by. Features of context are the same over many voxels, which
   * so repeat one piece of evidence; the more the network rests on them, the more an outline has to
   * pay.
   */
  public double repetition(ScaleFeatures features) {
    ScaleFeatures.Kind[] kinds = features.kinds();
    double context = 0;
    double all = Double.MIN_NORMAL;
    for (int f : network.used()) {
      for (float[] unit : network.hidden) {
        all += unit[f] * unit[f];
        if (kinds[f] == ScaleFeatures.Kind.CONTEXT) context += unit[f] * unit[f];
      }
    }
    return 1 + MOST_REPEATED * (context / all) * (context / all);
  }

  /** A layer per class. Each row passes the mask, which zeroes what does not count. */
  public PackedField probabilities(ScaleFeatures features, Domain domain, Workers workers) {
    Shape shape = features.shape;
    PackedField out = new PackedField(shape, numbers.length, workers);
    try (HiddenRows hidden = new HiddenRows(network, features, workers)) {
      workers.eachRow(
          shape,
          () -> {
            HiddenRows.Reader reader = hidden.new Reader();
            float[][] units = new float[Network.HIDDEN][shape.nx];
            float[][] classes = new float[numbers.length][shape.nx];
            float[] scratch = new float[shape.nx];
            return (y, z) -> {
              reader.read(y, z, units);
              network.finish(units, classes, scratch);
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
