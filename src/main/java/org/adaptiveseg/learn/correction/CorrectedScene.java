package org.adaptiveseg.learn.correction;

import java.util.List;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** The classes of each frame of an image, amended by its strokes. */
final class CorrectedScene extends SceneClasses {
  private final SceneClasses base;
  private final List<Example> examples;

  /** Of the frames that the seeds cover. Their extents include the pixels that strokes reclaim. */
  private final FrameSurvey[] surveys;

  CorrectedScene(SceneClasses base, List<Example> examples, FrameSurvey[] surveys) {
    this.surveys = surveys;
    this.base = base;
    this.examples = examples;
    messages.addAll(base.messages);
    objectWidth = base.objectWidth;
  }

  @Override
  public CorrectedClasses source(int frame) {
    return new CorrectedClasses(base.source(frame), examples);
  }

  @Override
  public Box extent(int frame) {
    return frame < surveys.length ? surveys[frame].extent : base.extent(frame);
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    if (base instanceof CorrectedScene) return super.costs(block, settings, workers);
    return source(block.frame)
        .amend(base.costs(block.withoutSeeds(), settings, workers), block, settings, workers);
  }

  @Override
  public ObjectCue cue(int frame) {
    return base.cue(frame);
  }

  @Override
  public void close() {
    base.close();
  }
}
