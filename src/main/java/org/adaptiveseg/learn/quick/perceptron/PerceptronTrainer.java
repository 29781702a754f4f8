package org.adaptiveseg.learn.quick.perceptron;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.learn.Adam;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;

/**
 * Trains a {@link Perceptron} with Adam on the cross-entropy. A group lasso penalizes the weights
 * of each context feature, so such features are used only if the pixel values do not explain the
 * seeds. One thread and a fixed seed make the result the same everywhere.
 */
final class PerceptronTrainer {
  private static final int BATCH = 256;
  private static final float RATE = 0.02f;
  private static final float EPSILON = 1e-7f;

  /**
   * The lasso's corner is rounded over this length, and a feature whose weights stay within it is
   * dropped.
   */
  private static final float CORNER = 0.02f;

  /** Which features are used, and how strongly the weights are regularized. */
  static final class Hyperparameters {
    final Set<ScaleFeatures.Kind> kinds;
    final float lasso;
    final float decay;
    final int steps;

    /** 1 gives each class the same weight, and 0 each voxel. */
    final double balance;

    Hyperparameters(
        Set<ScaleFeatures.Kind> kinds, double lasso, double decay, int steps, double balance) {
      this.kinds = kinds;
      this.lasso = (float) lasso;
      this.decay = (float) decay;
      this.steps = steps;
      this.balance = balance;
    }
  }

  private final Hyperparameters plan;
  private final Random random = new Random(0);
  private final int[] numbers;
  private final int[] used;
  private final boolean[] penalized;
  private final Perceptron perceptron;

  /** Each example's standardised features and a 1, and its class. */
  private final float[][] samples;

  private final int[] classes;
  private final double[] cumulative;
  private final float[][] inputs;
  private final float[][] units = new float[Perceptron.HIDDEN][BATCH];
  private final float[][] errors;
  private final float[] scratch = new float[BATCH];
  private final float[][] weights;
  private final float[][] gradients;
  private final Adam[] optimizers;

  PerceptronTrainer(
      List<Examples.Example> examples,
      ScaleFeatures.Kind[] kinds,
      int[] numbers,
      Hyperparameters plan) {
    this.plan = plan;
    this.numbers = numbers;
    classes =
        examples.stream()
            .mapToInt(example -> Arrays.binarySearch(numbers, example.label))
            .toArray();
    cumulative = cumulativeWeights(examples);
    perceptron =
        new Perceptron(
            new float[kinds.length],
            new float[kinds.length],
            randomRows(Perceptron.HIDDEN, kinds.length),
            randomRows(numbers.length, Perceptron.HIDDEN));
    measure(examples, kinds);
    used = perceptron.used();
    penalized = new boolean[kinds.length];
    for (int f : used) penalized[f] = kinds[f] == ScaleFeatures.Kind.CONTEXT;
    samples =
        examples.stream().map(example -> standardised(example.features)).toArray(float[][]::new);
    inputs = new float[used.length][BATCH];
    errors = new float[numbers.length][BATCH];
    weights =
        Stream.concat(Arrays.stream(perceptron.hidden), Arrays.stream(perceptron.output))
            .toArray(float[][]::new);
    gradients = Arrays.stream(weights).map(row -> new float[row.length]).toArray(float[][]::new);
    optimizers = Arrays.stream(weights).map(row -> new Adam(row, EPSILON)).toArray(Adam[]::new);
  }

  private float[][] randomRows(int count, int inputCount) {
    float[][] rows = new float[count][inputCount + 1];
    for (float[] row : rows) {
      for (int i = 0; i < inputCount; i++)
        row[i] = (float) (random.nextGaussian() / Math.sqrt(inputCount));
    }
    return rows;
  }

  private double[] cumulativeWeights(List<Examples.Example> examples) {
    Map<Integer, Double> ofImage = new HashMap<>();
    for (Examples.Example example : examples)
      ofImage.merge(example.image, (double) example.weight, Double::sum);
    double[] sums =
        examples.stream()
            .mapToDouble(example -> example.weight / ofImage.get(example.image))
            .toArray();
    double[] ofClass = new double[numbers.length];
    for (int i = 0; i < sums.length; i++) ofClass[classes[i]] += sums[i];
    for (int k = 0; k < ofClass.length; k++) ofClass[k] = StrictMath.pow(ofClass[k], -plan.balance);
    for (int i = 0; i < sums.length; i++)
      sums[i] = sums[i] * ofClass[classes[i]] + (i > 0 ? sums[i - 1] : 0);
    return sums;
  }

  private void measure(List<Examples.Example> examples, ScaleFeatures.Kind[] kinds) {
    double[] sums = new double[kinds.length];
    double[] sumsOfSquares = new double[kinds.length];
    for (Examples.Example example : examples) {
      for (int f = 0; f < kinds.length; f++) {
        sums[f] += example.features[f];
        sumsOfSquares[f] += (double) example.features[f] * example.features[f];
      }
    }
    for (int f = 0; f < kinds.length; f++) {
      double mean = sums[f] / examples.size();
      double deviation = Math.sqrt(Math.max(0, sumsOfSquares[f] / examples.size() - mean * mean));
      // A guide label that is rare among the examples must not be scaled up by its small
      // deviation.
      if (kinds[f] == ScaleFeatures.Kind.GUIDE) deviation = Math.max(deviation, 0.3);
      perceptron.means[f] = (float) mean;
      perceptron.scales[f] =
          plan.kinds.contains(kinds[f]) && deviation > 1e-4 ? (float) (1 / deviation) : 0;
    }
  }

  private float[] standardised(float[] features) {
    float[] sample = new float[features.length + 1];
    for (int f : used) {
      float value = (features[f] - perceptron.means[f]) * perceptron.scales[f];
      sample[f] =
          value > Perceptron.FARTHEST
              ? Perceptron.FARTHEST
              : value < -Perceptron.FARTHEST ? -Perceptron.FARTHEST : value;
    }
    sample[features.length] = 1;
    return sample;
  }

  Perceptron train(Runnable checkCancelled) {
    int[] batch = new int[BATCH];
    for (int step = 0; step < plan.steps; step++) {
      checkCancelled.run();
      for (int b = 0; b < BATCH; b++) {
        int found =
            Arrays.binarySearch(
                cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
        batch[b] = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
        load(samples[batch[b]], b);
      }
      perceptron.apply(used, inputs, units, errors, scratch);
      for (int b = 0; b < BATCH; b++) errors[classes[batch[b]]][b] -= 1;
      findGradients(batch);
      descend(step);
    }
    for (int f : used) {
      if (penalized[f] && length(f) < CORNER / 2) perceptron.scales[f] = 0;
    }
    return perceptron;
  }

  private void load(float[] sample, int place) {
    for (int i = 0; i < used.length; i++) inputs[i][place] = sample[used[i]];
  }

  private void findGradients(int[] batch) {
    for (int row = 0; row < weights.length; row++) {
      Rows.affine(weights[row], plan.decay, 0, gradients[row]);
      gradients[row][weights[row].length - 1] = 0;
    }
    for (int h = 0; h < Perceptron.HIDDEN; h++) {
      for (int k = 0; k < errors.length; k++) {
        Rows.multiply(errors[k], units[h], scratch);
        gradients[Perceptron.HIDDEN + k][h] += (float) (Rows.sum(scratch) / BATCH);
      }
      Rows.fill(0, scratch);
      for (int k = 0; k < errors.length; k++)
        Rows.add(perceptron.output[k][h] / BATCH, errors[k], scratch);
      for (int b = 0; b < BATCH; b++) {
        if (units[h][b] > 0) addScaled(scratch[b], samples[batch[b]], gradients[h]);
      }
    }
    for (int k = 0; k < errors.length; k++)
      gradients[Perceptron.HIDDEN + k][Perceptron.HIDDEN] = (float) (Rows.sum(errors[k]) / BATCH);
    for (int f : used) {
      float penalty = penalized[f] ? plan.lasso / (length(f) + CORNER) : 0;
      for (int h = 0; h < Perceptron.HIDDEN; h++) gradients[h][f] += penalty * weights[h][f];
    }
  }

  private static void addScaled(float factor, float[] row, float[] sum) {
    for (int i = 0; i < sum.length; i++) sum[i] += factor * row[i];
  }

  private float length(int feature) {
    float square = 0;
    for (float[] unit : perceptron.hidden) square += unit[feature] * unit[feature];
    return (float) Math.sqrt(square);
  }

  /** The rate falls evenly to 0. */
  private void descend(int step) {
    for (int row = 0; row < weights.length; row++)
      optimizers[row].step(gradients[row], RATE * (1 - step / (double) plan.steps));
  }
}
