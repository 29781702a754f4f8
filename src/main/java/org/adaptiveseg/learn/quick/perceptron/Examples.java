package org.adaptiveseg.learn.quick.perceptron;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;

/** Seeded voxels with their features, from any number of blocks and images. */
public final class Examples {
  /** One voxel. */
  static final class Example {
    final float[] features;
    final int label;
    final int image;

    /** The voxels that it stands for. */
    final float weight;

    Example(float[] features, int label, int image, float weight) {
      this.features = features;
      this.label = label;
      this.image = image;
      this.weight = weight;
    }
  }

  final List<Example> all = new ArrayList<>();
  int images;
  final int labels;
  ScaleFeatures.Kind[] kinds;
  private double seeded;
  private double seen;

  public Examples(int labels) {
    this.labels = labels;
  }

  /** The blocks that follow are of another image, or frame. */
  public void startImage() {
    images++;
  }

  /**
   * Adds a block's seeded voxels, thinned evenly to at most {@code mostPerClass} of each class.
   *
   * @param marks a row of labels for each row of the block, or null
   */
  public void add(ScaleFeatures features, byte[][] marks, int mostPerClass) {
    int[] counts = counts(marks);
    seeded += Arrays.stream(counts, 1, labels + 1).sum();
    seen += (double) features.shape.voxels();
    sample(
        features,
        marks,
        counts,
        mostPerClass,
        label -> Math.max(1, counts[label] / (float) mostPerClass));
  }

  /**
   * Adds examples from the guide's labels. Those of each class have a total weight of {@code
   * seeds}.
   */
  public void addHints(ScaleFeatures features, byte[][] marks, int mostPerClass, double seeds) {
    int[] counts = counts(marks);
    sample(
        features,
        marks,
        counts,
        mostPerClass,
        label -> seeds / Math.min(counts[label], mostPerClass));
  }

  private int[] counts(byte[][] marks) {
    int[] counts = new int[labels + 1];
    for (byte[] row : marks) {
      for (int x = 0; row != null && x < row.length; x++) counts[row[x]]++;
    }
    return counts;
  }

  private void sample(
      ScaleFeatures features,
      byte[][] marks,
      int[] counts,
      int mostPerClass,
      IntToDoubleFunction weight) {
    kinds = features.kinds();
    Shape shape = features.shape;
    Random random = new Random(all.size());
    ScaleFeatures.Reader reader = features.new Reader();
    float[] row = new float[shape.nx];
    int[] places = new int[shape.nx];
    for (int r = 0; r < marks.length; r++) {
      int first = all.size();
      for (int x = 0; marks[r] != null && x < shape.nx; x++) {
        int label = marks[r][x];
        if (label == 0 || random.nextInt(counts[label]) >= mostPerClass) continue;
        places[all.size() - first] = x;
        all.add(
            new Example(
                new float[kinds.length], label, images - 1, (float) weight.applyAsDouble(label)));
      }
      for (int f = 0; all.size() > first && f < kinds.length; f++) {
        reader.read(f, r % shape.ny, r / shape.ny, row);
        for (int i = first; i < all.size(); i++) all.get(i).features[f] = row[places[i - first]];
      }
    }
  }

  /**
   * Whether the seeds are whole label images, which show the classes' rims and true shares, or
   * strokes.
   */
  boolean areDense() {
    return seeded > seen / 4;
  }

  /** The labels that have examples, rising. */
  public int[] numbers() {
    return all.stream().mapToInt(example -> example.label).distinct().sorted().toArray();
  }
}
