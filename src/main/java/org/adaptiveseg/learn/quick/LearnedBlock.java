package org.adaptiveseg.learn.quick;

import java.util.Arrays;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.parametric.FittedClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.quick.features.ScaleFeatures;
import org.adaptiveseg.learn.quick.perceptron.Classifier;
import org.adaptiveseg.learn.quick.perceptron.Perceptron;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.InitialLabels;
import org.adaptiveseg.solver.SolvedBlock;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.tiling.Block;

/**
 * The classifier's features on one block. The guide labels the block first, without the seeds, and
 * its labels become features beside those of the image.
 */
final class LearnedBlock implements AutoCloseable {
  /**
   * The guide is always solved with these settings, so that it is the same in training and in use.
   * Its labels are blurred afterwards, so a looser tolerance is enough.
   */
  private static final Settings GUIDE = Settings.DEFAULTS.with(Keys.TOLERANCE, "0.03");

  public final Box box;

  /** Its seeds are label numbers, not class indices. */
  public final Domain domain;

  private final PackedField channels;
  private final PackedField guide;
  private final boolean deep;
  private final Workers workers;
  private ScaleFeatures features;

  LearnedBlock(Block block, ClassParameters fitted, IntensityRange range, Workers workers) {
    this.box = block.box;
    this.workers = workers;
    deep = block.scene.deep;
    try (BlockCosts costs = new FittedClasses(fitted).costs(block.withoutSeeds(), GUIDE, workers)) {
      SolvedBlock solved = BlockSolver.solve(costs, GUIDE, workers, Monitor.NONE);
      guide = guideLayers(solved, costs.block.domain.shape, fitted);
      solved.release();
    }
    double[] scales = Arrays.stream(range.ranges()).map(width -> 1 / width).toArray();
    FeatureBlock levels =
        Projection.of(range.medians(), scales)
            .read(block.scene, block.frame, box, ClassParameters.inOrder(fitted.labels), workers);
    channels = levels.features;
    domain = levels.domain;
  }

  /** The most memory that the features, the probabilities and the solve take. */
  static double bytesPerVoxel(int labels, Scene scene, Settings settings) {
    return 4 * labels
        + Math.max(
            BlockSolver.bytesPerVoxel(labels, scene, settings),
            ScaleFeatures.bytesPerVoxel(
                scene.layout.channels, labels, scene.shape, scene.deep, Perceptron.HIDDEN));
  }

  /** A layer per label, which is 1 where the guide gives that label. */
  private PackedField guideLayers(SolvedBlock solved, Shape shape, ClassParameters fitted) {
    PackedField layers = new PackedField(shape, fitted.labels, workers);
    workers.eachRow(
        shape,
        () -> {
          RowSource memberships = solved.memberships();
          float[][] rows = new float[fitted.classes()][shape.nx];
          float[] scratch = new float[shape.nx];
          return (y, z) -> {
            memberships.read(y, z, rows);
            for (float[] row : rows) Rows.affine(row, -1, 0, row);
            Rows.softArgmin(InitialLabels.DECIDED, rows, scratch);
            Rows.fill(0, scratch);
            for (int label = 1; label <= fitted.labels; label++) {
              int k = Arrays.binarySearch(fitted.numbers, label);
              layers.write(label - 1, y, z, k < 0 ? scratch : rows[k]);
            }
          };
        });
    return layers;
  }

  /** One row of the guide's membership in this label. */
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

  /** The classifier's costs. This block is closed, to free its features for the solver. */
  BlockCosts costs(Classifier classifier, Settings settings) {
    PackedField probabilities = classifier.probabilities(features(), domain, workers);
    double smoothnessFactor = classifier.smoothnessFactor(features);
    close();
    domain.renumberPins(classifier.numbers);
    return GivenCosts.ofClassifier(
        new FeatureBlock(box, domain, probabilities),
        classifier.numbers,
        smoothnessFactor,
        settings);
  }

  @Override
  public void close() {
    channels.close();
    guide.close();
    if (features != null) features.close();
  }
}
