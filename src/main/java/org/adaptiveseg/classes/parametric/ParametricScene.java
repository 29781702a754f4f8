package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;

/** The parametric classes of each frame of an image. */
public class ParametricScene extends SceneClasses {
  public final SeriesFit fit;

  private final Settings settings;

  public ParametricScene(SeriesFit fit, Settings settings) {
    this.fit = fit;
    this.settings = settings;
    messages.warn(Message.Kind.CLASSES, fit.warnings());
  }

  @Override
  public ParametricClasses source(int frame) {
    return ParametricClasses.of(fit.model(frame), settings);
  }

  @Override
  public Box extent(int frame) {
    return fit.survey(frame).extent;
  }
}
