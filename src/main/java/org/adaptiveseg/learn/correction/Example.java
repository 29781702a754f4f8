package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.classes.ModelEntries;

/**
 * What a stroke shows about other places: regions of one class with these features belong to
 * another. The features are those of the amended source, so uneven light is already removed.
 */
final class Example {
  private static final String KEY = "correction ";

  /** The label that the source gives, and the label that the stroke gives. They may be equal. */
  final int from;

  final int to;

  /** The mean features under the stroke. */
  final float[] features;

  Example(int from, int to, float[] features) {
    this.from = from;
    this.to = to;
    this.features = features;
  }

  static void write(List<Example> examples, ModelEntries entries) {
    for (int i = 0; i < examples.size(); i++) {
      Example example = examples.get(i);
      entries.put(KEY + (i + 1) + " labels", example.from, example.to);
      entries.put(KEY + (i + 1) + " features", example.features);
    }
  }

  static List<Example> read(ModelEntries entries, int labels) {
    List<Example> examples = new ArrayList<>();
    for (String key; entries.has((key = KEY + (examples.size() + 1)) + " labels"); ) {
      double[] pair = entries.numbers(key + " labels", 2);
      if (Arrays.stream(pair).anyMatch(label -> label < 1 || label > labels))
        throw ModelEntries.wrong(key + " labels");
      examples.add(
          new Example(
              (int) pair[0],
              (int) pair[1],
              entries.floats(key + " features", entries.count(key + " features"))));
    }
    return examples;
  }
}
