package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.Inputs;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.output.ResultLocator;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.PlaneCanvas;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;

/** Where the model of a batch with 'save-model' comes from. */
final class ModelSearch {
  /** The search stops after this many images with doubtful classes, and uses the first of them. */
  private static final int MOST_DOUBTFUL = 8;

  /** In voxels. */
  private static final long MOST_CHECKED = 1 << 22;

  static final String NONE =
      "No image shows more than one class, so there is no model to save. Add a typical image.";

  private final List<BatchItem> items;
  private final Inputs inputs;
  private final MasksAndSeeds masksAndSeeds;
  private final Monitor monitor;

  ModelSearch(List<BatchItem> items, Inputs inputs, MasksAndSeeds masksAndSeeds, Monitor monitor) {
    this.items = items;
    this.inputs = inputs;
    this.masksAndSeeds = masksAndSeeds;
    this.monitor = monitor.part(0, 0);
  }

  static String fingerprint(RunSpec spec) {
    return spec.classes == null ? "" : Fingerprint.ofText(Text.lower(ModelFile.format(spec)));
  }

  /**
   * Loads a model that this batch saved. A level for positives that the batch chose is dropped, to
   * be chosen again.
   */
  static RunSpec load(Path file, Settings settings) {
    RunSpec saved = ModelFile.load(file);
    return settings.choosesLevel() ? saved.withLevel(settings.get(Keys.POSITIVE)) : saved;
  }

  /**
   * The saved model, if some result in the folder was made with it and with what is asked for now;
   * else null.
   */
  RunSpec saved(Path file, Settings settings, ResultLocator locator) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) return null;
    RunSpec saved;
    try {
      saved = load(file, settings);
    } catch (Refusal damaged) {
      return null;
    }
    String model = fingerprint(saved);
    boolean used = false;
    for (BatchItem item : items) {
      if (item.problem != null
          || (masksAndSeeds.isFolder(Keys.MASK) && masksAndSeeds.match(Keys.MASK, item) == null))
        continue;
      try (MasksAndSeeds.Pair pair = masksAndSeeds.of(item)) {
        Provenance asked = inputs.provenance(item, "", 1, pair).with(Provenance.MODEL, model);
        for (String suffix : Arrays.asList("", "_s1")) {
          Path stem = locator.earlier(item, suffix, asked, Collections.emptyList());
          Provenance earlier = stem == null ? null : ResultNames.provenance(stem);
          // Seeds that were added or changed must be learned from.
          if (earlier == null
              ? pair.seeds != null && masksAndSeeds.isFolder(Keys.SEEDS) && suffix.isEmpty()
              : !asked.agrees(earlier, Provenance.MASK_AND_SEEDS)) return null;
          used |= earlier != null && asked.agrees(earlier, Provenance.SETTINGS, Provenance.MODEL);
          if (earlier != null) break;
        }
      } catch (IOException | Refusal failsLater) {
        // The failure is reported when this input is processed.

      }
    }
    return used ? saved : null;
  }

  /**
   * The first input that shows all of its classes beyond doubt, or else the first that shows two.
   */
  int referenceInput(RunSpec spec) {
    Map.Entry<Integer, RunSpec> best = items.size() > 1 ? search(spec) : null;
    return best == null ? 0 : best.getKey();
  }

  /** The model fitted to the input that {@link #referenceInput} describes. */
  RunSpec fitted(RunSpec spec) {
    Map.Entry<Integer, RunSpec> best = search(spec);
    if (best == null) throw new Refusal(NONE);
    return best.getValue();
  }

  /** False if the second opinion doubts its objects. A large image is not worth solving twice. */
  private boolean isConfirmed(Scene scene, Scale scale, RunSpec spec) throws IOException {
    if (!spec.settings.findsObjects()
        || scene.layout.box().voxels() * scene.layout.frames > MOST_CHECKED) return true;
    Settings bare =
        spec.settings
            .only(Option.Role.METHOD, Option.Role.OBJECTS, Option.Role.RUN)
            .without(Keys.CELLS)
            .without(Keys.RING)
            .without(Keys.SPOTS)
            .without(Keys.EDITS);
    RunReport report =
        new Run(scene, scale, new RunSpec(bare, spec.classes, spec.origin), monitor)
            .solve((kind, layout, info) -> new PlaneCanvas(layout, kind.isBytes()));
    return StreamSupport.stream(report.messages.spliterator(), false)
        .noneMatch(message -> message.kind == Message.Kind.SECOND_OPINION);
  }

  private Map.Entry<Integer, RunSpec> search(RunSpec spec) {
    Map.Entry<Integer, RunSpec> fallback = null;
    int doubtful = 0;
    for (int i = 0; i < items.size() && doubtful < MOST_DOUBTFUL; i++) {
      if (items.get(i).problem != null) continue;
      try (ImageFile file = inputs.open(items.get(i));
          MasksAndSeeds.Pair pair = masksAndSeeds.of(items.get(i))) {
        for (Picture picture : file.series) {
          if ((pair.seeds == null
                  && masksAndSeeds.isFolder(Keys.SEEDS)
                  && masksAndSeeds.seedAny(items))
              || doubtful == MOST_DOUBTFUL) break;
          if (picture.hasFailed) continue;
          Scene scene = spec.scene(picture.raster, picture.scale, pair.mask, pair.seeds);
          RunSpec found;
          boolean isClear;
          try (Workers workers = new Workers(spec.settings.threads(), monitor);
              Fit fit = new Fit(scene, picture.scale, spec, workers, monitor)) {
            found = fit.model(0);
            isClear = fit.classes.messages.warnings().isEmpty();
          }
          if (!found.classes.separates()) continue;
          if (isClear && isConfirmed(scene, picture.scale, spec))
            return new AbstractMap.SimpleEntry<>(i, found);
          if (doubtful++ == 0) fallback = new AbstractMap.SimpleEntry<>(i, found);
        }
      } catch (IOException | UncheckedIOException | Refusal failsLater) {
        // The failure is reported when this input is processed.
      }
    }
    return fallback;
  }
}
