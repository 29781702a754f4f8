package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.PackedField;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.learn.Brightness;
import org.adaptiveseg.learn.ScaleFeatures;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.solver.Domain;
import org.adaptiveseg.solver.RowSource;

/**
 * The way from a block's pixels to learned costs. The fitted classes label it first, without the
 * seeds; the classifier hears their opinion beside the features; and its probabilities go to the
 * solver.
 */
public final class LearnedBlock implements AutoCloseable {
  /**
   * The guide must be the one that was taught with, whatever the result's settings are. It is
   * blurred before it is heard, so its outlines need not have settled as far.
   */
  private static final Settings GUIDE = Settings.DEFAULTS.with(Keys.TOLERANCE, "0.03");

  public final Box box;

  /** Its pins are label numbers. */
  public final Domain domain;

  private final PackedField channels;
  private final PackedField guide;
  private final boolean deep;
  private final Workers workers;
  private ScaleFeatures features;

  public LearnedBlock(
      Scene scene,
      int frame,
      Box box,
      Box extent,
      ClassParameters fitted,
      Brightness brightness,
      Settings settings,
      Workers workers) {
    this.box = box;
    this.workers = workers;
    deep = scene.deep;
    try (FeatureBlock block = fitted.map.read(scene, frame, box, extent, null, workers)) {
      SolvedBlock solved =
          fitted.classes() == 1
              ? new OneClassBlock(fitted, settings)
              : new AdaptiveBlockSolver(block, fitted, GUIDE, workers, Monitor.NONE);
      guide = opinion(solved, block.domain.shape, fitted);
      solved.release();
    }
    double[] scales = Arrays.stream(brightness.ranges()).map(range -> 1 / range).toArray();
    FeatureBlock levels =
        Projection.of(brightness.medians(), scales)
            .read(scene, frame, box, ClassParameters.inOrder(fitted.labels), workers);
    channels = levels.features;
    domain = levels.domain;
  }

  /** A layer per label that is 1 where the fitted classes give it. */
  private PackedField opinion(SolvedBlock solved, Shape shape, ClassParameters fitted) {
    PackedField opinion = new PackedField(shape, fitted.labels, workers);
    workers.eachRow(
        shape,
        () -> {
          RowSource memberships = solved.memberships();
          float[][] rows = new float[fitted.classes()][shape.nx];
          float[] scratch = new float[shape.nx];
          return (y, z) -> {
            memberships.read(y, z, rows);
            for (float[] row : rows) Rows.affine(row, -1, 0, row);
            Rows.shareOut(FirstLabels.DECIDED, rows, scratch);
            Rows.fill(0, scratch);
            for (int label = 1; label <= fitted.labels; label++) {
              int k = Arrays.binarySearch(fitted.numbers, label);
              opinion.write(label - 1, y, z, k < 0 ? scratch : rows[k]);
            }
          };
        });
    return opinion;
  }

  /** How strongly the fitted classes give a row this label. */
  public float[] guide(int label, int y, int z, float[] out) {
    return guide.read(label - 1, y, z, out);
  }

  public ScaleFeatures features() {
    if (features == null) {
      features = new ScaleFeatures(channels, Blur.gaussian(guide, 1, workers), deep, workers);
      channels.close();
    }
    return features;
  }

  /**
   * Solves with the classifier's costs, and frees the features. Seeded voxels keep their labels.
   */
  public SolvedBlock solve(ClassParameters learned, Settings settings, Monitor monitor) {
    int[] numbers = learned.classifier.numbers;
    PackedField probabilities = learned.classifier.probabilities(features(), domain, workers);
    double smoothness =
        Math.min(
            Keys.MOST_SMOOTHNESS,
            settings.get(Keys.SMOOTHNESS) * learned.classifier.repetition(features));
    close();
    ClassParameters model = ClassParameters.ofLearned(learned.labels, numbers);

    try (FeatureBlock block =
        new FeatureBlock(
            box, new Domain(domain.shape, domain.valid, pins(numbers)), probabilities)) {
      return new AdaptiveBlockSolver(
          block, model, settings.with(Keys.SMOOTHNESS, Text.exact(smoothness)), workers, monitor);
    }
  }

  private byte[][] pins(int[] numbers) {
    if (!domain.hasPins()) return null;
    byte[] classOf = new byte[Keys.MOST_LABELS + 1];
    for (int k = 0; k < numbers.length; k++) classOf[numbers[k]] = (byte) (k + 1);
    byte[][] pins = new byte[domain.shape.rows()][];
    for (int row = 0; row < pins.length; row++) {
      byte[] labels = domain.pins(row, 0);
      if (labels != null) pins[row] = new byte[labels.length];
      for (int x = 0; labels != null && x < labels.length; x++) pins[row][x] = classOf[labels[x]];
    }
    return pins;
  }

  @Override
  public void close() {
    channels.close();
    guide.close();
    if (features != null) features.close();
  }
}
