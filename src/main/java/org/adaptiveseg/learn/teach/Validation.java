package org.adaptiveseg.learn.teach;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.RunSpec;

/**
 * Scores models on the annotations that were left out, and chooses a network's thresholds there.
 */
final class Validation {
  /**
   * For each threshold, in the order of {@link ObjectCue.Thresholds}, the values to try; the first
   * is where the search starts. Areas are shares of a small annotated object's.
   */
  private static final double[][] CANDIDATES = {
    {0.6, 0.3, 0.4, 0.5, 0.7, 0.8},
    {0.2, 0.05, 0.1, 0.3},
    {0.6, 0.2, 0.4, 0.5, 0.7},
    {0.5, 0.25, 0.75, 1}
  };

  /** The quantile of the annotated areas that stands for a small object. */
  private static final double SMALL = 0.1;

  /** A threshold is changed only if that raises the score by more than this. */
  private static final double GAIN = 0.003;

  private final Annotations annotations;
  private final List<ValidationWindow> windows;
  private final Workers workers;
  private final double smallArea;

  /** For each window, the score of the last model that was no network. */
  private double[] rivalScores;

  Validation(Annotations annotations, List<ValidationWindow> windows, Workers workers) {
    this.annotations = annotations;
    this.windows = windows;
    this.workers = workers;
    smallArea =
        annotations.ofObjects ? annotations.quantile(object -> (double) object.area, SMALL) : 0;
  }

  /** Null for classes. */
  ObjectCue.Thresholds firstThresholds() {
    return annotations.ofObjects
        ? new ObjectCue.Thresholds(
            IntStream.range(0, CANDIDATES.length).mapToDouble(i -> candidate(i, 0)).toArray())
        : null;
  }

  private double candidate(int threshold, int index) {
    return CANDIDATES[threshold][index] * (threshold == CANDIDATES.length - 1 ? smallArea : 1);
  }

  /** The score of a model of classes that is applied to each image as a whole. */
  double score(RunSpec model, Monitor monitor) {
    annotations.forEachWhole(
        (image, planes) -> {
          List<ValidationWindow> own =
              windows.stream()
                  .filter(window -> planes.contains(window.plane))
                  .collect(Collectors.toList());
          if (own.isEmpty()) return;
          RunSpec fitted =
              Fit.modelOf(image.scene, image.scale, model, monitor).onThreads(workers.threads());
          for (ValidationWindow window : own) window.label(image.scene, fitted);
        });
    rivalScores = scores();
    return agreement(null).score();
  }

  private double[] scores() {
    return windows.stream()
        .mapToDouble(
            window -> {
              Agreement own = new Agreement();
              window.addClasses(own);
              return own.score();
            })
        .toArray();
  }

  /**
   * Whether the network that was scored last leads the model before it by more than the standard
   * error over the windows. Where images are of many kinds, a lead may be luck.
   */
  boolean leadsClearly() {
    double[] leads = scores();
    Arrays.setAll(leads, i -> leads[i] - rivalScores[i]);
    double mean = Arrays.stream(leads).average().orElse(0);
    double squares = Arrays.stream(leads).map(lead -> (lead - mean) * (lead - mean)).sum();
    return mean > (leads.length < 3 ? 0 : Math.sqrt(squares / leads.length / (leads.length - 1)));
  }

  double score(NetworkClasses network) {
    for (ValidationWindow window : windows) {
      workers.checkCancelled();
      window.label(network, annotations.settings, workers);
    }
    return agreement(network.thresholds).score();
  }

  /** The share of the objects' pixels that have their label, in the labels that were found last. */
  double shareFound() {
    return windows.stream().mapToDouble(ValidationWindow::shareFound).average().orElse(0);
  }

  /** Of the labels that were found last. */
  Agreement agreement(ObjectCue.Thresholds thresholds) {
    Agreement agreement = new Agreement();
    workers.each(
        windows.size(), Long.MAX_VALUE, () -> i -> add(windows.get(i), agreement, thresholds));
    return agreement;
  }

  private void add(ValidationWindow window, Agreement agreement, ObjectCue.Thresholds thresholds) {
    if (annotations.ofObjects) window.addObjects(agreement, thresholds);
    else window.addClasses(agreement);
  }

  /** For the network that was scored last. Each threshold is varied in turn. */
  ObjectCue.Thresholds bestThresholds() {
    double[] best = firstThresholds().values();
    double bestScore = agreement(firstThresholds()).smoothScore();
    for (int threshold = 0; threshold < CANDIDATES.length; threshold++) {
      for (int i = 1; i < CANDIDATES[threshold].length; i++) {
        double[] tried = best.clone();
        tried[threshold] = candidate(threshold, i);
        double score = agreement(new ObjectCue.Thresholds(tried)).smoothScore();
        if (score <= bestScore + GAIN) continue;
        best = tried;
        bestScore = score;
      }
    }
    return new ObjectCue.Thresholds(best);
  }
}
