package org.adaptiveseg.learn.quick.perceptron;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.learn.HoldOut;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;

/**
 * Trains a classifier on examples. With several images, cross-validation chooses how strongly it is
 * regularized.
 */
public final class ModelSelection {
  private static final Set<ScaleFeatures.Kind> ALL =
      java.util.EnumSet.allOf(ScaleFeatures.Kind.class);
  private static final Set<ScaleFeatures.Kind> GUIDE =
      java.util.EnumSet.of(ScaleFeatures.Kind.GUIDE);

  private static final double STROKE_LASSO = 0.03;
  private static final double STROKE_DECAY = 1e-3;
  private static final int STROKE_STEPS = 180;
  private static final int DENSE_STEPS = 3000;

  /**
   * Rare classes count a little more than their share, as an overlap is measured class by class.
   */
  private static final double DENSE_BALANCE = 0.15;

  private static final int FOLDS = 3;

  /**
   * The share of the validation errors that a more flexible classifier must remove. It is large for
   * the step from the guide to learning, because the guide adapts to each image and so also to
   * kinds that were not in the training.
   */
  private static final double WORTH_LEARNING = 0.25;

  private static final double WORTH_FREEDOM = 0.02;

  private final Examples examples;
  private final PerceptronTrainer.Hyperparameters chosen;

  /** 1 less the mean overlap on the images that were left out; 0 if there is only one image. */
  private double validationError;

  /**
   * There must be examples of two labels or more. Unless it always learns, the choice may be to
   * only renumber the guide's labels.
   */
  public ModelSelection(Examples examples, boolean alwaysLearns, Workers workers) {
    this.examples = examples;
    List<PerceptronTrainer.Hyperparameters> plans = plans(examples);
    boolean several =
        examples.all.stream().anyMatch(example -> example.image != examples.all.get(0).image);
    chosen = several ? best(plans, alwaysLearns, workers) : plans.get(examples.areDense() ? 2 : 1);
  }

  public double validationError() {
    return validationError;
  }

  public Classifier train(boolean deep, Workers workers) {
    int[] numbers = examples.numbers();
    return new Classifier(
        new PerceptronTrainer(examples.all, examples.kinds, numbers, chosen)
            .train(workers::checkCancelled),
        numbers,
        deep);
  }

  /** From the simplest, which only renumbers the guide's labels, to the most flexible. */
  private static List<PerceptronTrainer.Hyperparameters> plans(Examples examples) {
    double balance = examples.areDense() ? DENSE_BALANCE : 1;
    int steps = examples.areDense() ? DENSE_STEPS : STROKE_STEPS;
    return Arrays.asList(
        new PerceptronTrainer.Hyperparameters(GUIDE, 0, STROKE_DECAY, STROKE_STEPS, balance),
        new PerceptronTrainer.Hyperparameters(
            ALL, STROKE_LASSO, STROKE_DECAY, Math.max(STROKE_STEPS, steps / 3), balance),
        new PerceptronTrainer.Hyperparameters(
            ALL, STROKE_LASSO / 20, STROKE_DECAY / 10, steps, balance),
        new PerceptronTrainer.Hyperparameters(
            ALL, STROKE_LASSO / 100, STROKE_DECAY / 30, steps, balance));
  }

  private PerceptronTrainer.Hyperparameters best(
      List<PerceptronTrainer.Hyperparameters> plans, boolean alwaysLearns, Workers workers) {
    int[] numbers = examples.numbers();
    double[] scores = new double[plans.size() * FOLDS];
    workers.each(
        scores.length,
        Long.MAX_VALUE,
        () ->
            trial -> {
              Map<Boolean, List<Examples.Example>> parts =
                  examples.all.stream()
                      .collect(
                          Collectors.partitioningBy(
                              example ->
                                  new HoldOut(FOLDS, trial % FOLDS).leavesOut(example.image)));
              if (parts.get(true).isEmpty() || parts.get(false).isEmpty()) return;
              PerceptronTrainer.Hyperparameters plan = plans.get(trial / FOLDS);
              PerceptronTrainer.Hyperparameters brief =
                  new PerceptronTrainer.Hyperparameters(
                      plan.kinds,
                      plan.lasso,
                      plan.decay,
                      Math.max(STROKE_STEPS, plan.steps / 3),
                      plan.balance);
              Perceptron perceptron =
                  new PerceptronTrainer(parts.get(false), examples.kinds, numbers, brief)
                      .train(workers::checkCancelled);
              for (List<Examples.Example> image :
                  parts.get(true).stream()
                      .collect(
                          Collectors.groupingBy(
                              example -> example.image, TreeMap::new, Collectors.toList()))
                      .values())
                scores[trial] += overlap(perceptron, numbers, image) / examples.images;
            });
    double[] errors =
        IntStream.range(0, plans.size())
            .mapToDouble(plan -> 1 - Arrays.stream(scores, plan * FOLDS, (plan + 1) * FOLDS).sum())
            .toArray();
    int best = 1;
    for (int plan = 2; plan < errors.length; plan++) {
      if (errors[plan] < (1 - WORTH_FREEDOM) * errors[best]) best = plan;
    }

    if (!alwaysLearns && errors[best] >= (1 - WORTH_LEARNING) * errors[0]) best = 0;
    validationError = errors[best];
    return plans.get(best);
  }

  /** The mean over the classes of the intersection over union, on one image's examples. */
  static double overlap(Perceptron perceptron, int[] numbers, List<Examples.Example> image) {
    int[] used = perceptron.used();
    float[][] inputs = new float[used.length][image.size()];
    for (int i = 0; i < used.length; i++) {
      for (int e = 0; e < image.size(); e++) inputs[i][e] = image.get(e).features[used[i]];
      perceptron.standardise(used[i], inputs[i]);
    }
    float[][] classes = new float[numbers.length][image.size()];
    perceptron.apply(
        used, inputs, new float[Perceptron.HIDDEN][image.size()], classes, new float[image.size()]);
    double[] both = new double[numbers.length];
    double[] either = new double[numbers.length];
    for (int e = 0; e < image.size(); e++) {
      int found = 0;
      for (int k = 1; k < classes.length; k++) {
        if (classes[k][e] > classes[found][e]) found = k;
      }
      int right = Arrays.binarySearch(numbers, image.get(e).label);
      either[right] += image.get(e).weight;
      (found == right ? both : either)[found] += image.get(e).weight;
    }
    return IntStream.range(0, numbers.length)
        .filter(k -> either[k] > 0)
        .mapToDouble(k -> both[k] / either[k])
        .average()
        .orElse(0);
  }
}
