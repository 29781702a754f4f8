package org.adaptiveseg.learn.quick;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;
import org.adaptiveseg.learn.quick.perceptron.Classifier;
import org.adaptiveseg.learn.quick.perceptron.Perceptron;

/**
 * The lines of a model that hold learned classes. They are numbers alone, and the other lines fix
 * how many.
 */
final class ClassifierEntries {
  private static final String NUMBERS = "learned classes";
  private static final String KIND = "learned dimensions, set for an image";
  private static final String RANGE = "learned channel ";
  private static final String NOISIEST = "noisiest channel ";
  private static final String MEANS = "learned feature means";
  private static final String SCALES = "learned feature scales";
  private static final String HIDDEN = "learned unit ";
  private static final String OUTPUT = "learned class ";

  /**
   * The largest magnitude that a model may hold. No training reaches it, and sums of larger values
   * would overflow.
   */
  private static final double LARGEST = 1e15;

  private ClassifierEntries() {}

  static void put(LearnedClasses classes, ModelEntries file) {
    Classifier classifier = classes.classifier;
    Perceptron perceptron = classifier.perceptron;
    file.putExact(NUMBERS, Arrays.stream(classifier.numbers).asDoubleStream().toArray());
    file.putExact(KIND, classifier.deep ? 3 : 2, classes.noisiest == null ? 1 : 0);
    putRange(RANGE, classes.range, file);
    if (classes.noisiest != null) putRange(NOISIEST, classes.noisiest, file);
    file.put(MEANS, perceptron.means);
    file.put(SCALES, perceptron.scales);
    for (int h = 0; h < Perceptron.HIDDEN; h++) file.put(HIDDEN + (h + 1), perceptron.hidden[h]);
    for (int k = 0; k < classifier.numbers.length; k++)
      file.put(OUTPUT + classifier.numbers[k], perceptron.output[k]);
  }

  static boolean arePresent(ModelEntries file) {
    return file.has(NUMBERS);
  }

  static LearnedClasses read(ModelEntries file, ClassParameters guide) {
    int channels = guide.channels();
    int labels = guide.labels;

    int[] numbers =
        Arrays.stream(file.numbers(NUMBERS, file.count(NUMBERS)))
            .mapToInt(number -> (int) number)
            .sorted()
            .distinct()
            .toArray();
    if (numbers.length < 2 || numbers[0] < 1 || numbers[numbers.length - 1] > labels)
      throw ModelEntries.wrong(NUMBERS);
    double[] kind = file.numbers(KIND, 2);
    if (kind[0] != 2 && kind[0] != 3) throw ModelEntries.wrong(KIND);
    IntensityRange range = readRange(RANGE, channels, file);
    IntensityRange noisiest = kind[1] != 0 ? null : readRange(NOISIEST, channels, file);
    int features = ScaleFeatures.count(channels, labels, kind[0] == 3);
    Perceptron perceptron =
        new Perceptron(
            bounded(file, MEANS, features),
            bounded(file, SCALES, features),
            IntStream.rangeClosed(1, Perceptron.HIDDEN)
                .mapToObj(h -> bounded(file, HIDDEN + h, features + 1))
                .toArray(float[][]::new),
            Arrays.stream(numbers)
                .mapToObj(number -> bounded(file, OUTPUT + number, Perceptron.HIDDEN + 1))
                .toArray(float[][]::new));
    return new LearnedClasses(
        guide, new Classifier(perceptron, numbers, kind[0] == 3), range, noisiest);
  }

  private static void putRange(String prefix, IntensityRange range, ModelEntries file) {
    file.putExact(prefix + "medians", range.medians());
    file.putExact(prefix + "ranges", range.ranges());
    file.putExact(prefix + "noise", range.noise());
  }

  private static IntensityRange readRange(String prefix, int channels, ModelEntries file) {
    double[] ranges = file.numbers(prefix + "ranges", channels);
    if (!Arrays.stream(ranges).allMatch(Scale::isSize)) throw ModelEntries.wrong(prefix + "ranges");
    return new IntensityRange(
        file.numbers(prefix + "medians", channels),
        ranges,
        file.numbers(prefix + "noise", channels));
  }

  private static float[] bounded(ModelEntries file, String key, int count) {
    float[] values = file.floats(key, count);
    for (float value : values) {
      if (Math.abs(value) > LARGEST) throw ModelEntries.wrong(key);
    }
    return values;
  }
}
