package org.adaptiveseg.learn.quick;

import java.util.BitSet;
import java.util.function.Consumer;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.SeedCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.model.ModelOrigin;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.Specimen;

/** Trains one model on the seeds of several images. */
public final class MultiImageTrainer {

  private final TrainingImages images;
  private final Settings given;
  private final Workers workers;
  private final BitSet marks = new BitSet();
  private int count;
  private ModelOrigin origin;

  private MultiImageTrainer(TrainingImages images, Settings given, Workers workers) {
    this.images = images;
    this.given = given;
    this.workers = workers;
    images.forEach(
        image -> {
          BitSet own = FrameSurvey.marks(FrameSurvey.ofSeededFrames(image.seeded(), workers));
          marks.or(own);
          if (!own.isEmpty()) count++;
        });
  }

  /** Null if no seeds mark a pixel. */
  public static RunSpec train(
      TrainingImages images, Settings given, Monitor monitor, Consumer<Message> tell) {
    try (Workers workers = new Workers(given.threads(), monitor)) {
      MultiImageTrainer trainer = new MultiImageTrainer(images, given, workers);
      if (trainer.count == 0) return null;
      Settings settings = given.with(Keys.LABELS, String.valueOf(trainer.labels()));
      Messages messages = new Messages();
      messages.note(
          Message.Kind.TEACHING, "The model was taught on " + trainer.count + " image(s).");
      ClassSource classes = new FolderTraining(trainer, settings, workers).train(messages);
      messages.forEach(tell);
      return RunSpec.modelOf(settings, classes, trainer.origin);
    }
  }

  int count() {
    return count;
  }

  /** The labels that no image marks, and that are to be found without seeds. */
  BitSet unmarked() {
    return SeedCheck.unmarked(marks, labels(), given);
  }

  private int labels() {
    boolean counted = given.has(Keys.LABELS) && given.get(Keys.LABELS) != Keys.AUTO;
    return counted ? given.get(Keys.LABELS) : Math.max(2, marks.length() - 1);
  }

  /** Each image with its seeds, and without its drawn pixels. */
  void forEach(Consumer<Scene> action) {
    images.forEach(
        image -> {
          Specimen specimen = new Specimen(image.seeded(), given, workers);
          action.accept(specimen.scene);
          if (origin == null) origin = specimen.origin(image.scale, given);
        });
  }
}
