package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.output.ResultLocator;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Pipeline;

/** How a batch segments its images: as it was asked to, until it has taught or saved a model. */
final class BatchModel {
  private final Batch batch;
  private final Settings settings;
  private final ResultLocator locator;
  private final Host host;
  private volatile RunSpec spec;
  private volatile String fingerprint;
  private volatile boolean isAwaited;

  BatchModel(Batch batch, RunSpec spec, ResultLocator locator, Host host) throws IOException {
    this.batch = batch;
    this.spec = spec;
    this.locator = locator;
    this.host = host;
    settings = batch.settings;
    fingerprint = ModelSearch.fingerprint(spec);
    isAwaited = settings.has(Keys.SAVE_MODEL);
    if (isAwaited) ModelFile.checkReplaceable(file());
  }

  RunSpec spec() {
    return spec;
  }

  /** Empty while there is no model. */
  String fingerprint() {
    return fingerprint;
  }

  /** Whether a model is to be saved, and has not been yet. */
  boolean isAwaited() {
    return isAwaited;
  }

  private Path file() {
    return Paths.get(settings.get(Keys.SAVE_MODEL));
  }

  private ModelSearch search() {
    return new ModelSearch(batch.items, batch.inputs, batch.masksAndSeeds, host);
  }

  /**
   * Before any image is solved. Returns the input to solve first, which may have to set the model.
   */
  int prepare() throws IOException {
    return teachOrLoad() || !isAwaited || spec.classes != null ? 0 : search().referenceInput(spec);
  }

  /** Saves the model, and solves nothing. */
  void save() throws IOException {
    if (!teachOrLoad()) ModelFile.save(search().fitted(spec), file());
  }

  /**
   * Teaches a network, loads the model of a resumed run, or trains on the seeds. Returns whether it
   * did.
   */
  private boolean teachOrLoad() throws IOException {
    boolean teaches = settings.teachesNetwork();
    if (!teaches && (!isAwaited || spec.classes != null)) return false;
    RunSpec model =
        !teaches && settings.get(Keys.SKIP_EXISTING)
            ? search().saved(file(), spec.settings, locator)
            : null;
    boolean hasSeeds =
        settings.allowsLearning()
            && !settings.get(Keys.CORRECT)
            && batch.masksAndSeeds.isFolder(Keys.SEEDS);
    if (model == null && (teaches || hasSeeds)) {
      model = train();
      if (model != null && isAwaited) ModelFile.save(model, file());
    }
    if (model != null) use(model);
    return model != null;
  }

  private RunSpec train() {
    BatchTraining images = new BatchTraining(batch, spec);
    try {
      return Pipeline.train(images, spec, host, host::tell);
    } finally {
      images.messages.forEach(host::tell);
    }
  }

  /** Saves and uses a result's model if one is awaited. An image with only one class has none. */
  boolean offer(RunSpec model) throws IOException {
    if (!isAwaited || !model.classes.separates()) return false;
    ModelFile.save(model, file());
    use(model);
    return true;
  }

  void useSaved() {
    use(ModelSearch.load(file(), spec.settings));
  }

  /** Gives the saved model, if there is one, this level for positives. */
  void saveLevel(PositiveRule rule) throws IOException {
    if (settings.has(Keys.SAVE_MODEL) && !isAwaited)
      ModelFile.save(ModelFile.load(file()).withLevel(rule), file());
  }

  private void use(RunSpec model) {
    fingerprint = ModelSearch.fingerprint(model);
    spec =
        settings.teachesNetwork()
            ? spec.afterTeaching(model)
            : model.overriddenBy(settings.without(Keys.LEARN));
    isAwaited = false;
  }
}
