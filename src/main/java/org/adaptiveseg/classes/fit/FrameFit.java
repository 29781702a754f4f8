package org.adaptiveseg.classes.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.propose.SpotSearch;
import org.adaptiveseg.classes.fit.sample.PatchSample;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Orientation;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.FrameView;
import org.adaptiveseg.solver.features.Projection;

/** The classes of one frame, found from scratch. */
public final class FrameFit {
  /**
   * With fewer seed pixels, the agreement is not measured: a short stroke may miss its class by
   * chance.
   */
  private static final int TELLING_SEEDS = 200;

  public ClassParameters model;

  /** How clearly the frame shows all of its classes. */
  public final double separation;

  /** What the user should know about these classes. */
  public final List<String> warnings = new ArrayList<>();

  /** Whether one class explains the frame, although its values differ. */
  public boolean isEmpty;

  /** Whether a class may be so rare that the sample has missed all or most of it. */
  boolean isSparse;

  /** About the share of the seeds that these classes get right; 1 if they are too few to tell. */
  public double seedAgreement = 1;

  FrameFit(ClassParameters model, double separation) {
    this.model = model;
    this.separation = separation;
  }

  /** The classes of an image that shows only one. With labels=auto there is then one label. */
  public static ClassParameters oneClass(Projection levels, int labels) {
    return ClassParameters.plain(
        labels == Keys.AUTO ? 1 : labels,
        new FeatureMap(levels, null),
        new float[1][levels.origin.length],
        Noise.UNIT);
  }

  /**
   * Several surveys are pooled, which serves seeds that lie in several frames. The fit sees the
   * canonical view, so a mirrored or transposed image gives it the very same sample.
   */
  public static FrameFit of(
      Scene scene, List<FrameSurvey> surveys, int labels, Settings settings, Workers workers) {
    Orientation view = Orientation.canonical(scene, surveys.get(0).frame, surveys.get(0).extent);
    FrameFit fit = inView(view, scene, surveys, labels, settings, workers);
    FeatureMap map = fit.model.map;
    if (map.lighting != null)
      fit.model = fit.model.withMap(new FeatureMap(map.projection, map.lighting.toImage(view)));
    return fit;
  }

  private static FrameFit inView(
      Orientation view,
      Scene scene,
      List<FrameSurvey> surveys,
      int labels,
      Settings settings,
      Workers workers) {
    FrameSurvey first = surveys.get(0);
    FrameView frame = new FrameView(scene, first.frame, first.extent, view);
    PatchSample.Density usual = FitMethod.of(settings).density;
    FrameFit fit;
    Projection weighted = null;
    try (PatchSample sample = new PatchSample(scene, surveys, view, usual, workers)) {
      MethodFit method = FitMethod.of(settings).on(sample, first, settings);
      fit = attempt(method, first, labels, settings);

      if (fit.isSparse) weighted = method.levels.then(method.weighting(false));
    }
    List<Box> spots =
        fit.isSparse ? SpotSearch.of(frame, weighted, workers) : Collections.emptyList();
    if (!spots.isEmpty()) {
      try (PatchSample sample = new PatchSample(scene, surveys, view, usual, workers)) {
        sample.addCloseUps(spots, frame);
        fit = attempt(FitMethod.of(settings).on(sample, first, settings), first, labels, settings);
      }
    }
    if (fit.isEmpty || fit.model.classes() >= Math.max(2, fit.model.labels)) return fit;
    // Too few classes were found. The sample may have missed rare values, so try every voxel.
    List<FrameSurvey> complete = new ArrayList<>();
    for (FrameSurvey survey : surveys) complete.add(FrameSurvey.of(scene, survey.frame, workers));
    try (PatchSample sample =
        new PatchSample(scene, complete, view, PatchSample.Density.ALL, workers)) {
      return attempt(FitMethod.of(settings).on(sample, first, settings), first, labels, settings);
    }
  }

  private static FrameFit attempt(
      MethodFit method, FrameSurvey survey, int labels, Settings settings) {
    if (method.sample.points().size() == 0) return method.oneClass(labels);
    if (settings.has(Keys.VALUES))
      return new FrameFit(method.withValues(settings.get(Keys.VALUES)), 0);
    FrameFit fit = method.find(labels, survey.highestMark());
    if (method.sample.seeds().size() == 0 || fit.model.classes() < 2) return fit;
    // The user has said what the classes are, which settles any doubt.
    FrameFit seeded = new FrameFit(method.withSeeds(fit.model), fit.separation);
    if (method.sample.seeds().size() >= TELLING_SEEDS) seeded.seedAgreement = method.seedAgreement;
    return seeded;
  }
}
