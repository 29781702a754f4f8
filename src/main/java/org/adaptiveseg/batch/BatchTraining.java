package org.adaptiveseg.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.io.marks.ObjectMarks;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.learn.TrainingImages;
import org.adaptiveseg.model.RunSpec;

/**
 * The inputs of a batch that have annotations or seeds, as images to train on. A file that fails
 * stops the teaching of a network, and is left out by the quick learner.
 */
final class BatchTraining implements TrainingImages {
  private final Batch batch;
  private final RunSpec spec;

  /** About the files that were left out, and how the annotations were read. */
  final Messages messages = new Messages();

  BatchTraining(Batch batch, RunSpec spec) {
    this.batch = batch;
    this.spec = spec;
  }

  @Override
  public void forEach(Consumer<TrainingImage> action) {
    boolean ofObjects = spec.settings.has(Keys.ANNOTATIONS);
    String given = spec.settings.get(ofObjects ? Keys.ANNOTATIONS : Keys.SEEDS);
    if (ofObjects && !new File(given).exists())
      throw new Refusal("Option 'annotations': " + given + " does not exist.");
    int found = 0;
    for (BatchItem item : batch.items) {
      if (item.problem != null) continue;
      try {
        Path annotations =
            ofObjects ? batch.masksAndSeeds.annotations(item, batch.items.size() == 1) : null;
        String pickled =
            ofObjects && annotations == null
                ? batch.masksAndSeeds.pickled(Keys.ANNOTATIONS, item)
                : null;
        if (pickled != null)
          messages.add(Message.warning(Message.Kind.TEACHING, pickled).about(item.name));
        if (ofObjects
            ? annotations == null
            : batch.masksAndSeeds.isFolder(Keys.SEEDS)
                && batch.masksAndSeeds.match(Keys.SEEDS, item) == null) continue;
        found++;
        open(item, annotations, action);
      } catch (IOException | UncheckedIOException | Refusal e) {
        if (spec.settings.teachesNetwork())
          throw e instanceof Refusal
              ? (Refusal) e
              : new Refusal(item.name + " cannot teach the model: " + Refusal.describe(e), e);
        messages.add(
            Message.warning(
                    Message.Kind.TEACHING, "it does not teach the model: " + Refusal.describe(e))
                .about(item.name));
      }
    }
    if (found == 0 && spec.settings.teachesNetwork())
      throw new Refusal(
          "Nothing in "
              + given
              + " has the stem of an input, so there is nothing to teach on. Name each file after its image.");
  }

  private void open(BatchItem item, Path annotations, Consumer<TrainingImage> action)
      throws IOException {
    try (MasksAndSeeds.Pair pair = batch.masksAndSeeds.of(item);
        ImageFile file = batch.inputs.open(item);
        MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      if (file.series.size() != 1 && spec.settings.teachesNetwork())
        throw new IOException(
            "it holds "
                + file.series.size()
                + " series, and the annotations do not say which is theirs. Save that one as a file of its own.");
      for (Picture picture : file.series) {
        if (picture.hasFailed) continue;
        ObjectMarks objects =
            annotations == null
                ? null
                : files.openObjects(
                    Keys.ANNOTATIONS,
                    spec.settings.with(Keys.ANNOTATIONS, annotations.toString()),
                    picture.raster.layout());
        for (Message message : files.messages) messages.add(message.about(item.name));
        Raster mask = objects == null ? pair.mask : objects.within(pair.mask);
        action.accept(
            new TrainingImage(
                item.name,
                spec.scene(picture.raster, picture.scale, mask, pair.seeds),
                picture.scale,
                objects == null ? null : objects.numbers));
      }
    }
  }
}
