package org.adaptiveseg.classes.fit;

import java.util.function.Supplier;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SignalToNoise;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.Noise;

/** How each method fits its classes. */
public enum FitMethod {
  ADAPTIVE(PatchSample.Density.PAIRED, Keys.AUTO) {
    @Override
    public FrameSurvey survey(Scene scene, int frame, Workers workers) {
      return FrameSurvey.sampled(scene, frame, workers);
    }

    @Override
    MethodFit on(PatchSample sample, FrameSurvey survey, Settings settings) {
      return new AdaptiveFit(sample, survey.levels, settings.get(Keys.SEED));
    }

    @Override
    public SignalToNoise signal(PointFeatures features) {
      return SignalToNoise.of(features);
    }

    @Override
    public Noise noise(Noise before, Supplier<Noise> measured) {
      return measured.get();
    }
  },

  PAPER(PatchSample.Density.SPREAD, 2) {
    /** Its intensities are scaled by the range of all pixels. */
    @Override
    public FrameSurvey survey(Scene scene, int frame, Workers workers) {
      return FrameSurvey.of(scene, frame, workers);
    }

    @Override
    MethodFit on(PatchSample sample, FrameSurvey survey, Settings settings) {
      return new PaperFit(sample, survey.range(settings.get(Keys.SCALE)), settings.get(Keys.SEED));
    }

    @Override
    public SignalToNoise signal(PointFeatures features) {
      return SignalToNoise.gaussian(features);
    }

    @Override
    public Noise noise(Noise before, Supplier<Noise> measured) {
      return before;
    }
  };

  final PatchSample.Density density;

  /** What labels=auto stands for in a constant image. */
  public final int labelsOfBlank;

  FitMethod(PatchSample.Density density, int labelsOfBlank) {
    this.density = density;
    this.labelsOfBlank = labelsOfBlank;
  }

  public static FitMethod of(Settings settings) {
    return settings.isPaper() ? PAPER : ADAPTIVE;
  }

  public abstract FrameSurvey survey(Scene scene, int frame, Workers workers);

  abstract MethodFit on(PatchSample sample, FrameSurvey survey, Settings settings);

  public abstract SignalToNoise signal(PointFeatures features);

  /** The noise of a series' next frame. */
  public abstract Noise noise(Noise before, Supplier<Noise> measured);
}
