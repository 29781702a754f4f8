package org.adaptiveseg.learn.network;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** A network's classes for each frame of an image. */
public final class NetworkScene extends SceneClasses {
  private final NetworkClasses model;
  private final Scene scene;
  private final IntFunction<IntensityRange> ranges;
  private final Box[] extents;

  /** The latest frame's outputs, which the solver's tiles and the splitter share. */
  private Prediction prediction;

  private int predicted = -1;
  private final Workers workers;

  /**
   * @param ranging gives each frame's range, and may add to the messages of the classes
   */
  public NetworkScene(
      NetworkClasses model,
      Scene scene,
      Box[] extents,
      Function<SceneClasses, IntFunction<IntensityRange>> ranging,
      Workers workers) {
    this.model = model;
    this.scene = scene;
    this.extents = extents.clone();
    this.workers = workers;
    ranges = ranging.apply(this);
  }

  /** Checks the image, and gives each frame's {@link #extent}. */
  public static Box[] extents(Scene scene, Settings settings, int labels, Workers workers) {
    FrameSurvey[] surveys = new FrameSurvey[scene.layout.frames];
    Arrays.setAll(surveys, frame -> FrameSurvey.sampled(scene, frame, workers));
    new InputCheck(scene, settings, labels).check(surveys);
    return Arrays.stream(surveys).map(survey -> survey.extent).toArray(Box[]::new);
  }

  @Override
  public NetworkClasses source(int frame) {
    return model.at(ranges.apply(frame));
  }

  @Override
  public Box extent(int frame) {
    return extents[frame];
  }

  private synchronized Prediction prediction(int frame) {
    if (predicted != frame) prediction = new Prediction(source(frame), scene, workers);
    predicted = frame;
    return prediction;
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers own) {
    return model.costs(prediction(block.frame), block, settings, own);
  }

  @Override
  public ObjectCue cue(int frame) {
    return source(frame).cue(prediction(frame));
  }
}
