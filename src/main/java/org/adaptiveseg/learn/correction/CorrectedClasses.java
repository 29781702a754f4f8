package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.costs.GivenCosts;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.admm.Domain;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/**
 * Another source of classes, amended by strokes. A block is solved without them first. Then the
 * regions like each stroke and its neighbourhood are relabelled, and are held fixed while the block
 * is solved again. So class numbers never change, and neither does what no stroke concerns.
 */
final class CorrectedClasses implements ClassSource {
  /** Its presence marks a model as corrected. */
  static final String KEY = "corrections";

  /** The labels before and after, the seeds, and the arrays of a repair. */
  private static final int EXTRA_BYTES = 12;

  private final ClassSource base;
  private final List<Example> examples;

  CorrectedClasses(ClassSource base, List<Example> examples) {
    boolean again = base instanceof CorrectedClasses;
    this.base = again ? ((CorrectedClasses) base).base : base;
    this.examples =
        new ArrayList<>(again ? ((CorrectedClasses) base).examples : Collections.emptyList());
    this.examples.addAll(examples);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return amend(base.costs(block.withoutSeeds(), settings, workers), block, settings, workers);
  }

  /** The costs must be those of the base on the block without its seeds. */
  BlockCosts amend(BlockCosts costs, Block block, Settings settings, Workers workers) {
    if (examples.isEmpty() && !block.scene.hasSeeds(block.frame)) return costs;
    LabelBlock labels = new LabelBlock(block, costs, settings, workers);
    if (!examples.isEmpty()) {
      try (SimilarRegions regions = new SimilarRegions(costs, labels, workers)) {
        regions.apply(examples);
      }
    }
    LocalRepair.applyAll(Mark.allOf(labels), labels, workers);
    BlockCosts all =
        costs.classes() == labels() && !labels.hasReclaimed
            ? costs
            : withAllLabels(costs, labels, settings, workers);
    all.block.domain.pin(labels.amendments(), all.labels());
    return all;
  }

  /**
   * Strokes may paint a class or pixels that the base has no costs for. Then its labels serve as
   * costs.
   */
  private BlockCosts withAllLabels(
      BlockCosts costs, LabelBlock labels, Settings settings, Workers workers) {
    costs.close();
    Domain domain = labels.domain();
    PackedField probabilities = new PackedField(labels.shape, labels(), workers);
    float[] row = new float[labels.shape.nx];
    for (int r = 0; r < labels.shape.rows(); r++) {
      for (int label = 1; label <= labels(); label++) {
        for (int x = 0; x < row.length; x++)
          row[x] = labels.labels[r][x] == label ? 1 : GivenCosts.LEAST_PROBABILITY;
        domain.mask(r, 0, row);
        probabilities.write(label - 1, r, 0, row);
      }
    }
    return GivenCosts.ofClassifier(
        new FeatureBlock(costs.block.box, domain, probabilities),
        ClassParameters.inOrder(labels()),
        1,
        settings);
  }

  @Override
  public Margin margin(Scene scene, Settings settings) {
    return base.margin(scene, settings).atLeast(Margin.wide(scene, settings));
  }

  @Override
  public double bytesPerVoxel(Scene scene, Settings settings) {
    return Math.max(
            base.bytesPerVoxel(scene, settings),
            BlockSolver.bytesPerVoxel(labels(), scene, settings))
        + EXTRA_BYTES;
  }

  @Override
  public void save(ModelEntries entries) {
    base.save(entries);
    entries.putExact(KEY, examples.size());
    Example.write(examples, entries);
  }

  @Override
  public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return new CorrectedScene(
        ClassSources.classesOf(base, scene.withoutSeeds(), settings, workers, monitor),
        examples,
        new FrameSurvey[0]);
  }

  @Override
  public ObjectCue cue(Scene scene, Workers workers) {
    return base.cue(scene, workers);
  }

  @Override
  public int labels() {
    return base.labels();
  }

  @Override
  public boolean separates() {
    return base.separates();
  }

  @Override
  public double[] typicalValues() {
    return base.typicalValues();
  }

  @Override
  public Neighbourhood neighbourhood() {
    return base.neighbourhood();
  }
}
