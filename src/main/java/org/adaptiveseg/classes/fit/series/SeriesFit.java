package org.adaptiveseg.classes.fit.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.FitMethod;
import org.adaptiveseg.classes.fit.FrameFit;
import org.adaptiveseg.classes.fit.measure.FitWarnings;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.classes.survey.SeedCheck;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** The classes of every frame of a scene, such that a label means one class throughout. */
public final class SeriesFit {
  /** At most this many frames, spread over a series, are tried as its reference. */
  private static final int MOST_CANDIDATES = 16;

  /** Classes that get a smaller share of the seeds right are hardly better than a guess. */
  private static final double HOPELESS = 0.65;

  public final Scene scene;
  private final Settings settings;
  private final Workers workers;
  private final FrameSurvey[] surveys;
  private final ClassParameters[] models;
  private final List<String> fitWarnings = new ArrayList<>();
  private final BitSet doubtful = new BitSet();
  private boolean isEmpty;
  private double seedAgreement = 1;
  private int expectedClasses;
  private int reference;
  private double separation = Double.POSITIVE_INFINITY;

  /** A given model, which may be null, holds for the first frame. */
  public SeriesFit(
      Scene scene, Settings settings, ClassParameters given, Workers workers, Monitor monitor) {
    this.scene = scene;
    this.settings = settings;
    this.workers = workers;
    int frames = scene.layout.frames;
    surveys = new FrameSurvey[frames];
    models = new ClassParameters[frames];

    for (int t = 0; t < frames; t++) {
      surveys[t] =
          settings.isIntensities()
              ? FitMethod.of(settings).survey(scene, t, workers)
              : FrameSurvey.of(scene, t, workers);
      monitor.progress(0.3 * (t + 1) / frames);
    }
    int labels = new InputCheck(scene, settings, given == null ? 0 : given.labels).check(surveys);
    expectedClasses = given == null ? labels : given.classes();
    ClassParameters found =
        given != null ? given : settings.isIntensities() ? fit(labels) : probabilities();
    spread(found, monitor.part(0.3, 1));
  }

  /** Gives every frame the classes of the reference frame, following any drift. */
  private void spread(ClassParameters found, Monitor monitor) {
    boolean drifts =
        settings.get(Keys.DRIFT) && settings.isIntensities() && !settings.has(Keys.VALUES);
    Arrays.fill(models, found);
    for (int direction = -1; drifts && direction <= 1; direction += 2) follow(direction, monitor);
  }

  /** Carries the classes from the reference frame to one end of the series. */
  private void follow(int direction, Monitor monitor) {
    ClassTracker tracker = null;
    for (int t = reference + direction; t >= 0 && t < models.length; t += direction) {
      if (tracker == null)
        tracker =
            new ClassTracker(
                models[reference], surveys[reference], separation, scene, settings, workers);
      models[t] = tracker.follow(surveys[t]);
      doubtful.set(t, tracker.doubtful.get(t));
      monitor.progress((direction < 0 ? reference - t : t) / (double) models.length);
    }
  }

  private ClassParameters probabilities() {
    return ClassParameters.ofProbabilities(surveys[0].least.length, settings.get(Keys.DATA));
  }

  /** Fits on the frames with seeds, or else on the frame that shows the classes best. */
  private ClassParameters fit(int labels) {
    boolean fixed = settings.has(Keys.VALUES);
    List<FrameSurvey> seeded = new ArrayList<>();
    List<FrameSurvey> usable = new ArrayList<>();
    for (FrameSurvey survey : surveys) {
      if (survey.highestMark() > 0) seeded.add(survey);
      if (fixed ? survey.extent != null : !survey.isBlank()) usable.add(survey);
    }
    if (usable.isEmpty())
      return FrameFit.oneClass(
          surveys[0].levels, labels == Keys.AUTO ? FitMethod.of(settings).labelsOfBlank : labels);
    List<List<FrameSurvey>> candidates = new ArrayList<>();
    if (!seeded.isEmpty()) candidates.add(pool(seeded));
    int count = seeded.isEmpty() ? Math.min(usable.size(), fixed ? 1 : MOST_CANDIDATES) : 0;
    for (int i = 0; i < count; i++) {
      candidates.add(
          Collections.singletonList(usable.get(i * (usable.size() - 1) / Math.max(1, count - 1))));
    }
    BitSet marks = FrameSurvey.marks(surveys);
    expectedClasses = SeedCheck.leavesEmptyClasses(marks, settings) ? marks.cardinality() : labels;
    FrameFit best = null;
    for (List<FrameSurvey> candidate : candidates) {
      FrameFit fit = FrameFit.of(scene, candidate, expectedClasses, settings, workers);
      if (best == null || isBetter(fit, best)) {
        best = fit;
        reference = candidate.get(0).frame;
      }
    }
    separation = best.separation;
    isEmpty = best.isEmpty;
    seedAgreement = best.seedAgreement;
    fitWarnings.addAll(best.warnings);
    return expectedClasses == labels ? best.model : best.model.withLabels(labels);
  }

  private static boolean isBetter(FrameFit fit, FrameFit best) {
    if (fit.model.classes() != best.model.classes())
      return fit.model.classes() > best.model.classes();
    return fit.separation > best.separation;
  }

  /** The first frame with each seed number. */
  private static List<FrameSurvey> pool(List<FrameSurvey> seeded) {
    BitSet seen = new BitSet();
    List<FrameSurvey> pool = new ArrayList<>();
    for (FrameSurvey survey : seeded) {
      int before = seen.cardinality();
      seen.or(survey.marks());
      if (seen.cardinality() > before) pool.add(survey);
    }
    return pool;
  }

  /** Where the classes are fewer than were asked for, or in doubt. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    BitSet blank = blankFrames();
    if (blank.cardinality() == surveys.length) {
      warnings.add(
          surveys[0].extent == null && surveys.length == 1
              ? FitWarnings.NO_PIXEL
              : FitWarnings.CONSTANT);
      return warnings;
    }
    if (!blank.isEmpty()) warnings.add(FitWarnings.constantFrames(blank.stream().toArray()));
    if (isEmpty) warnings.add(FitWarnings.EMPTY);
    else if (models[0].classes() < expectedClasses())
      warnings.add(FitWarnings.fewValues(models[0]));
    warnings.addAll(fitWarnings);
    if (!doubtful.isEmpty()) warnings.add(FitWarnings.unlikeFrames(doubtful.stream().toArray()));
    return warnings;
  }

  /**
   * Replaces the classes by a single one if they get less than {@link #HOPELESS} of the seeds
   * right, as they would mislead the learner.
   */
  public void dropIfContradicted() {
    if (seedAgreement < HOPELESS)
      spread(FrameFit.oneClass(surveys[0].levels, models[0].labels), Monitor.NONE);
  }

  /** The labels, less those that are meant to be empty. */
  public int expectedClasses() {
    return expectedClasses == Keys.AUTO ? models[0].labels : expectedClasses;
  }

  /** Whether no frame has two pixels that differ. */
  public boolean isBlank() {
    return blankFrames().cardinality() == surveys.length;
  }

  private BitSet blankFrames() {
    BitSet blank = new BitSet();
    for (int t = 0; t < surveys.length; t++) blank.set(t, surveys[t].isBlank());
    return blank;
  }

  public ClassParameters model(int frame) {
    return models[frame];
  }

  public FrameSurvey survey(int frame) {
    return surveys[frame];
  }
}
