package org.adaptiveseg.learn.quick.perceptron;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;
import org.junit.Test;

public class PerceptronTrainerTest {
  private static final ScaleFeatures.Kind[] KINDS = {
    ScaleFeatures.Kind.VALUE, ScaleFeatures.Kind.VALUE, ScaleFeatures.Kind.CONTEXT
  };

  private static List<Examples.Example> examples(long seed, ToDoubleFunction<float[]> positive) {
    Random random = new Random(seed);
    List<Examples.Example> examples = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      float[] features = new float[KINDS.length];
      for (int f = 0; f < features.length; f++)
        features[f] = 100 + 10 * (float) random.nextGaussian();
      examples.add(
          new Examples.Example(features, positive.applyAsDouble(features) > 0 ? 2 : 1, 0, 1));
    }
    return examples;
  }

  private static Perceptron train(ToDoubleFunction<float[]> positive, double lasso) {
    PerceptronTrainer.Hyperparameters plan =
        new PerceptronTrainer.Hyperparameters(
            EnumSet.allOf(ScaleFeatures.Kind.class), lasso, 1e-3, 400, 1);
    return new PerceptronTrainer(examples(1, positive), KINDS, new int[] {1, 2}, plan)
        .train(() -> {});
  }

  private static double overlapOnNewExamples(
      Perceptron perceptron, ToDoubleFunction<float[]> positive) {
    return ModelSelection.overlap(perceptron, new int[] {1, 2}, examples(2, positive));
  }

  @Test
  public void learnsABorderThatIsNotLinear() {
    ToDoubleFunction<float[]> exclusiveOr = features -> (features[0] - 100) * (features[1] - 100);
    assertAtLeast("overlap", 0.93, overlapOnNewExamples(train(exclusiveOr, 0.03), exclusiveOr));
  }

  @Test
  public void usesAContextFeatureOnlyIfItHelps() {
    assertArrayEquals(new int[] {0, 1}, train(features -> features[0] - 100, 0.03).used());
    ToDoubleFunction<float[]> byContext = features -> features[2] - 100;
    assertAtLeast("overlap", 0.95, overlapOnNewExamples(train(byContext, 0.03), byContext));
  }

  @Test
  public void theSameExamplesGiveTheSameWeights() {
    assertArrayEquals(
        train(features -> features[1] - 95, 0).hidden,
        train(features -> features[1] - 95, 0).hidden);
  }
}
