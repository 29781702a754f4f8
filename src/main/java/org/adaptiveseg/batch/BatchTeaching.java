package org.adaptiveseg.batch;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.marks.MaskAndSeedFiles;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.teach.AnnotatedImage;
import org.adaptiveseg.teach.Teaching;

/** The inputs of a batch that have annotations or seeds, as images to teach a network on. */
final class BatchTeaching implements AnnotatedImage.Source {
  private final Batch batch;
  private final RunSpec spec;

  private BatchTeaching(Batch batch, RunSpec spec) {
    this.batch = batch;
    this.spec = spec;
  }

  static RunSpec teach(Batch batch, RunSpec spec, Host host) {
    return Teaching.teach(
        new BatchTeaching(batch, spec), spec, host.part(0, Teaching.SHARE), host::note);
  }

  @Override
  public void forEach(Consumer<AnnotatedImage> action) {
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
        if (ofObjects
            ? annotations == null
            : batch.masksAndSeeds.isFolder(Keys.SEEDS)
                && batch.masksAndSeeds.match(Keys.SEEDS, item) == null) continue;
        found++;
        open(item, annotations, action);
      } catch (IOException | UncheckedIOException e) {
        throw new Refusal(item.name + " cannot teach the model: " + Refusal.describe(e), e);
      }
    }
    if (found == 0)
      throw new Refusal(
          "Nothing in "
              + given
              + " has the stem of an input, so there is nothing to teach on. Name each file after its image.");
  }

  private void open(BatchItem item, Path annotations, Consumer<AnnotatedImage> action)
      throws IOException {
    try (MasksAndSeeds.Pair pair = batch.masksAndSeeds.of(item);
        ImageFile file = batch.inputs.open(item);
        MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      if (file.series.size() != 1)
        throw new IOException(
            "it holds "
                + file.series.size()
                + " series, and the annotations do not say which is theirs. Save that one as a file of its own.");
      Picture picture = file.series.get(0);
      Raster objects =
          annotations == null
              ? null
              : files.openAnnotations(
                  spec.settings.with(Keys.ANNOTATIONS, annotations.toString()),
                  picture.raster.layout());
      action.accept(
          new AnnotatedImage(
              item.name,
              spec.scene(picture.raster, picture.scale, pair.mask, pair.seeds),
              picture.scale,
              objects));
    }
  }
}
