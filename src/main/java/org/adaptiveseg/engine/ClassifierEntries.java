package org.adaptiveseg.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.learn.Brightness;
import org.adaptiveseg.learn.Classifier;
import org.adaptiveseg.learn.Network;
import org.adaptiveseg.learn.ScaleFeatures;
import org.adaptiveseg.raster.Scale;

/**
 * The lines of a model that hold learned classes. They are numbers alone, and the other lines fix
 * how many.
 */
final class ClassifierEntries {
  private static final String NUMBERS = "learned classes";
  private static final String KIND = "learned dimensions, set for an image";
  private static final String MEDIANS = "learned channel medians";
  private static final String RANGES = "learned channel ranges";
  private static final String NOISE = "learned channel noise";
  private static final String MEANS = "learned feature means";
  private static final String SCALES = "learned feature scales";
  private static final String HIDDEN = "learned unit ";
  private static final String OUTPUT = "learned class ";

  /** No training gives as much, and sums of more would overflow. */
  private static final double LARGEST = 1e15;

  private ClassifierEntries() {}

  static void put(Classifier classifier, ModelEntries file) {
    Network network = classifier.network;
    file.putExact(NUMBERS, Arrays.stream(classifier.numbers).asDoubleStream().toArray());
    file.putExact(KIND, classifier.deep ? 3 : 2, classifier.isSet ? 1 : 0);
    file.putExact(MEDIANS, classifier.brightness.medians());
    file.putExact(RANGES, classifier.brightness.ranges());
    file.putExact(NOISE, classifier.brightness.noise());
    file.put(MEANS, network.means);
    file.put(SCALES, network.scales);
    for (int h = 0; h < Network.HIDDEN; h++) file.put(HIDDEN + (h + 1), network.hidden[h]);
    for (int k = 0; k < classifier.numbers.length; k++)
      file.put(OUTPUT + classifier.numbers[k], network.output[k]);
  }

  /** Null if the model has none. */
  static Classifier read(ModelEntries file, int channels, int labels) {
    if (!file.has(NUMBERS)) return null;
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
    Brightness brightness =
        new Brightness(
            file.numbers(MEDIANS, channels),
            file.numbers(RANGES, channels),
            file.numbers(NOISE, channels));
    if (!Arrays.stream(brightness.ranges()).allMatch(Scale::isSize))
      throw ModelEntries.wrong(RANGES);
    int features = ScaleFeatures.count(channels, labels, kind[0] == 3);
    Network network =
        new Network(
            bounded(file, MEANS, features),
            bounded(file, SCALES, features),
            IntStream.rangeClosed(1, Network.HIDDEN)
                .mapToObj(h -> bounded(file, HIDDEN + h, features + 1))
                .toArray(float[][]::new),
            Arrays.stream(numbers)
                .mapToObj(number -> bounded(file, OUTPUT + number, Network.HIDDEN + 1))
                .toArray(float[][]::new));
    return new Classifier(network, numbers, kind[0] == 3, brightness, kind[1] != 0);
  }

  private static float[] bounded(ModelEntries file, String key, int count) {
    float[] values = file.floats(key, count);
    for (float value : values) {
      if (Math.abs(value) > LARGEST) throw ModelEntries.wrong(key);
    }
    return values;
  }
}
