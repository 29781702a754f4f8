package org.adaptiveseg.classes.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.FrameFit;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.measure.ModelMatch;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.features.FeatureMap;
import org.adaptiveseg.solver.features.light.ObjectContrast;

/**
 * Decides whether a model is adapted to the exposure of a new image. The image is fitted on its
 * own, which gives the exposure. The model is adapted only if it then agrees better with that fit.
 */
public final class ModelExposure {
  /** The mean intersection over union below which two labellings count as different classes. */
  private static final double AGREES = 0.7;

  /** Adapting the model must raise the agreement by this much. */
  private static final double CLEARLY_BETTER = 0.02;

  /**
   * Exposure scales a class's scatter and contrast alike. Classes with more than this multiple of
   * the model's scatter are parts of one class, as in an empty or a fully covered field.
   */
  private static final double MOST_SCATTER = 3;

  /**
   * In units of the scatter: classes that are no further apart differ in texture, so they say
   * nothing about exposure.
   */
  private static final double LEAST_STEP = 1.5;

  /** The model's classes in the values of the new image. */
  public ClassParameters classes;

  /** Unchanged unless the model follows. */
  public Exposure exposure;

  private final boolean isTaught;
  private final Messages messages = new Messages();
  private boolean follows;

  /**
   * @param isTaught whether the model only guides a classifier, which may find other classes than
   *     it does
   */
  public ModelExposure(
      ClassParameters model, boolean isTaught, Scene whole, Settings settings, Workers workers) {
    this(model, isTaught, whole, 0, settings, workers);
  }

  /** The same for any frame of a series. */
  public ModelExposure(
      ClassParameters model,
      boolean isTaught,
      Scene whole,
      int frame,
      Settings settings,
      Workers workers) {
    this.isTaught = isTaught;
    classes =
        model.withMap(ObjectContrast.withKnownExposure(model.map, true)).holdingExposure(false);
    exposure = Exposure.unchanged(model.channels());
    if (!model.map.isIntensities()) return;
    Scene scene = whole.withoutSeeds();
    FrameSurvey survey = FrameSurvey.sampled(scene, frame, workers);
    boolean isUnknownField = false;
    if (!survey.isBlank() && differInLevel(model)) {
      try (ClassProbe probe = new ClassProbe(scene, survey, workers)) {
        ModelTrial held = new ModelTrial(classes, probe);
        if (held.findsEveryClass() && held.describesImage()) return;
        FrameFit own =
            FrameFit.of(
                scene,
                Collections.singletonList(survey),
                model.classes(),
                settings.without(Keys.VALUES),
                workers);
        isUnknownField = own.isEmpty && (held.findsEveryClass() || !held.hasClassesInPlace());
        if (own.model.classes() == model.classes())
          judge(
              held,
              own,
              probe,
              settings.get(Keys.DRIFT) && !settings.has(Keys.VALUES),
              model.holdsExposure);
      }
    }
    if (!isDoubtful() && (isUnknownField || ModelMatch.misfit(scene, frame, classes) > 1))
      messages.warn(
          Message.Kind.MODEL,
          "Most pixels lie far from every class of the model, and it cannot be told whether the exposure or the specimen changed. It was measured by the model's standard. If the exposure changed, save a model from an image like this one.");
  }

  private static boolean differInLevel(ClassParameters model) {
    return model.classes() > 1
        && IntStream.range(0, model.classes())
            .anyMatch(k -> PointStatistics.step(model.centres, k) > LEAST_STEP * model.scatter(k));
  }

  private void judge(
      ModelTrial held, FrameFit fit, ClassProbe probe, boolean drifts, boolean holds) {
    boolean mayFollow = drifts && !holds;
    Clusters own = probe.classify(fit.model);
    double[][] levels = probe.levels(own, classes.map.projection);
    if (Arrays.asList(levels).contains(null)) return;
    Exposure change = Exposure.toward(classes, ClassLevels.matched(levels, classes));
    double agreement = held.agreement(own);
    boolean isClear = fit.warnings.isEmpty();
    ModelTrial best = null;
    double toBeat = Math.max(AGREES, agreement + CLEARLY_BETTER);
    for (FeatureMap map :
        change.gains[0] > 0
            ? proposals(change, fit.model.map)
            : Collections.<FeatureMap>emptyList()) {
      ModelTrial trial =
          new ModelTrial(classes.withMap(ObjectContrast.withKnownExposure(map, false)), probe);
      if (trial.agreement(own) < toBeat || trial.scatter() > MOST_SCATTER) continue;
      best = trial;
      toBeat = trial.agreement(own) + CLEARLY_BETTER;
    }
    // A fit with warnings is ignored if the unchanged model describes the image.
    if (!isClear && held.describesImage()) return;
    // Keep the flag for a later save only if adapting would change the labels.
    classes = classes.holdingExposure(holds && best != null);
    if (best != null && mayFollow && (isClear || held.scatter() > MOST_SCATTER))
      follow(best.model, change, fit);
    else if (agreement < AGREES && best != null && !mayFollow)
      messages.warn(
          Message.Kind.MODEL,
          "The exposure differs from that of the model's image, but the classes are held. "
              + (holds
                  ? "A model of an earlier version follows none: save a new one."
                  : "To follow it, leave 'drift' on and 'values' out."));
    else if (agreement < AGREES && (!isTaught || best != null))
      messages.warn(
          Message.Kind.MODEL,
          "By itself, the image shows other classes than the model finds, as it may if it is blurred or magnified differently. It was measured by the model's standard. Check the result; if it is wrong, leave 'model' out, or save a model from an image like this one.");
  }

  /**
   * The model at the new exposure, and on the image's own background if that is of another size.
   */
  private List<FeatureMap> proposals(Exposure change, FeatureMap own) {
    List<FeatureMap> maps = new ArrayList<>();
    maps.add(change.adapt(classes.map));
    if (classes.map.lighting instanceof ObjectContrast && own.lighting instanceof ObjectContrast) {
      ObjectContrast before = (ObjectContrast) classes.map.lighting;
      ObjectContrast now = (ObjectContrast) own.lighting;
      // The objects must be of the same polarity, or the classes would change places.
      if (now.radius != before.radius
          && Rows.dot(
                  own.projection.matrix[0],
                  classes.map.projection.matrix[0],
                  new float[classes.channels()])
              > 0) maps.add(new FeatureMap(own.projection, before.placedOn(now)));
    }
    return maps;
  }

  private void follow(ClassParameters moved, Exposure change, FrameFit own) {
    follows = true;
    classes = moved;
    exposure = change;
    messages.note(
        Message.Kind.MODEL,
        "Its own classes show another exposure, with "
            + String.format(Locale.ROOT, "%.3g", change.gains[0])
            + " times the contrast of the model's image, so the model follows it. To hold the model's standard, set drift=false.");
    messages.warn(Message.Kind.MODEL, own.warnings);
  }

  /** Whether the image differs from the model's in a way that no exposure explains. */
  public boolean isDoubtful() {
    return !messages.warnings().isEmpty();
  }

  public void report(SceneClasses to) {
    if (follows) to.followedGain = exposure.gains[0];
    to.messages.addAll(messages);
  }
}
