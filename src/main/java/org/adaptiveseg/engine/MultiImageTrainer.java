package org.adaptiveseg.engine;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.TrainingImages;
import org.adaptiveseg.engine.model.ModelOrigin;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.survey.FrameSurvey;
import org.adaptiveseg.survey.SeedCheck;

/** Trains one model on the seeds of several images. */
public final class MultiImageTrainer implements TrainingImages {
  /** Opens each image that has seeds in turn. It reports and skips those that are refused. */
  public interface Images {
    void forEach(BiConsumer<Scene, Scale> action);
  }

  private final Images images;
  private final Settings given;
  private final Workers workers;
  private final BitSet marks = new BitSet();
  private int count;
  private ModelOrigin origin;

  private MultiImageTrainer(Images images, Settings given, Workers workers) {
    this.images = images;
    this.given = given;
    this.workers = workers;
    images.forEach(
        (scene, scale) -> {
          BitSet own = FrameSurvey.marks(FrameSurvey.ofSeededFrames(scene, workers));
          marks.or(own);
          if (!own.isEmpty()) count++;
        });
  }

  /** Null if no seeds mark a pixel. Adds what the user should know to the notes. */
  public static RunSpec train(Images images, Settings given, Monitor monitor, List<String> notes) {
    try (Workers workers = new Workers(given.threads(), monitor)) {
      MultiImageTrainer trainer = new MultiImageTrainer(images, given, workers);
      if (trainer.count == 0) return null;
      Settings settings = given.with(Keys.LABELS, String.valueOf(trainer.labels()));
      notes.add("The model was taught on " + trainer.count + " image(s).");
      ClassSource classes = ClassSources.train(trainer, settings, workers, notes);
      return RunSpec.modelOf(settings, classes, trainer.origin);
    }
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public BitSet unmarked() {
    return SeedCheck.unmarked(marks, labels(), given);
  }

  private int labels() {
    boolean counted = given.has(Keys.LABELS) && given.get(Keys.LABELS) != Keys.AUTO;
    return counted ? given.get(Keys.LABELS) : Math.max(2, marks.length() - 1);
  }

  @Override
  public void forEach(Consumer<Scene> action) {
    images.forEach(
        (whole, scale) -> {
          Specimen specimen = new Specimen(whole, given, workers);
          action.accept(specimen.scene);
          if (origin == null) origin = specimen.origin(scale, given);
        });
  }
}
