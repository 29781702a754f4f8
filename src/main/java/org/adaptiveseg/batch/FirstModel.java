package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.engine.ModelFile;
import org.adaptiveseg.engine.Run;
import org.adaptiveseg.engine.RunSpec;
import org.adaptiveseg.engine.Teacher;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** Where the model of a batch with 'save-model' comes from. */
final class FirstModel {
  /** After so many images whose classes are in doubt, the first of them has to do. */
  private static final int MOST_DOUBTFUL = 8;

  static final String NONE =
      "No image shows more than one class, so there is no model to save. Add a typical image.";

  private final List<Item> items;
  private final Inputs inputs;
  private final Guides guides;
  private final Monitor monitor;

  FirstModel(List<Item> items, Inputs inputs, Guides guides, Monitor monitor) {
    this.items = items;
    this.inputs = inputs;
    this.guides = guides;
    this.monitor = monitor.part(0, 0);
  }

  static String fingerprint(RunSpec recipe) {
    return recipe.model == null ? "" : Fingerprint.ofText(Text.lower(ModelFile.format(recipe)));
  }

  /**
   * The saved model, if some result in the folder was made with it and with what is asked for now;
   * else null.
   */
  RunSpec saved(Path file, Places places) throws IOException {
    if (!Files.exists(file) || Files.size(file) == 0) return null;
    RunSpec saved;
    try {
      saved = ModelFile.load(file);
    } catch (Refusal damaged) {
      return null;
    }
    String model = fingerprint(saved);
    boolean used = false;
    for (Item item : items) {
      if (item.problem != null
          || (guides.isFolder(Keys.MASK) && guides.match(Keys.MASK, item) == null)) continue;
      try (Guides.Pair pair = guides.of(item)) {
        Receipt asked = inputs.receipt(item, "", 1, pair).with(Receipt.MODEL, model);
        for (String suffix : Arrays.asList("", "_s1")) {
          Path stem = places.earlier(item, suffix, asked, Collections.emptyList());
          Receipt earlier = stem == null ? null : ResultNames.receipt(stem);
          // Seeds that were added or changed must be learned from.
          if (earlier == null
              ? pair.seeds != null && guides.isFolder(Keys.SEEDS) && suffix.isEmpty()
              : !asked.agrees(earlier, Receipt.GUIDES)) return null;
          used |= earlier != null && asked.agrees(earlier, Receipt.SETTINGS, Receipt.MODEL);
          if (earlier != null) break;
        }
      } catch (IOException | Refusal failsLater) {
        // It is reported when its turn comes.

      }
    }
    return used ? saved : null;
  }

  /** A model that is taught on every input that has seeds; null if none has. */
  RunSpec taught(RunSpec recipe, Consumer<String> notes) throws IOException {
    List<Item> seeded = new ArrayList<>();
    AtomicInteger highest = new AtomicInteger(2);
    for (Item item : items) {
      eachSeeded(
          item,
          recipe,
          (scene, scale) -> {
            int mark = Teacher.highestMark(scene, recipe.settings, monitor);
            if (mark > 0 && !seeded.contains(item)) seeded.add(item);
            highest.accumulateAndGet(mark, Math::max);
          },
          failsLater -> {});
    }
    if (seeded.isEmpty()) return null;
    int asked = recipe.settings.has(Keys.LABELS) ? recipe.settings.get(Keys.LABELS) : Keys.AUTO;
    Teacher teacher =
        new Teacher(
            recipe.settings, asked == Keys.AUTO ? highest.get() : asked, seeded.size(), monitor);
    for (Item item : seeded)
      eachSeeded(
          item,
          recipe,
          teacher::add,
          cause -> notes.accept(item.name + ": warning: it does not teach the model: " + cause));
    RunSpec taught = teacher.finish();
    notes.accept(
        "The model was taught on "
            + seeded.size()
            + " image(s)."
            + (taught.model.classifier.onlyNames(taught.model.labels)
                ? " On images left out, learning did little better than the fitted classes, so it only names those. To insist, set learn=always."
                : ""));
    return taught;
  }

  private void eachSeeded(
      Item item, RunSpec recipe, BiConsumer<Scene, Scale> action, Consumer<String> failure) {
    if (item.problem != null) return;
    try (Guides.Pair pair = guides.of(item);
        ImageFile file = pair.seeds == null ? null : inputs.open(item)) {
      for (int s = 0; file != null && s < file.series.size(); s++) {
        Picture picture = file.series.get(s);
        action.accept(
            recipe.scene(picture.raster, picture.scale, pair.mask, pair.seeds), picture.scale);
      }
    } catch (IOException | UncheckedIOException | Refusal e) {
      failure.accept(Refusal.describe(e));
    }
  }

  /**
   * The first input that shows all of its classes beyond doubt, or else the first that shows two.
   */
  int teacher(RunSpec recipe) {
    Map.Entry<Integer, RunSpec> best = items.size() > 1 ? search(recipe) : null;
    return best == null ? 0 : best.getKey();
  }

  /** The classes of that input. */
  RunSpec fitted(RunSpec recipe) {
    Map.Entry<Integer, RunSpec> best = search(recipe);
    if (best == null) throw new Refusal(NONE);
    return best.getValue();
  }

  private Map.Entry<Integer, RunSpec> search(RunSpec recipe) {
    Map.Entry<Integer, RunSpec> fallback = null;
    int doubtful = 0;
    for (int i = 0; i < items.size() && doubtful < MOST_DOUBTFUL; i++) {
      if (items.get(i).problem != null) continue;
      try (ImageFile file = inputs.open(items.get(i));
          Guides.Pair pair = guides.of(items.get(i))) {
        for (Picture picture : file.series) {
          if ((pair.seeds == null && guides.isFolder(Keys.SEEDS) && guides.seedAny(items))
              || doubtful == MOST_DOUBTFUL) break;
          List<String> doubts = new ArrayList<>();
          RunSpec found =
              new Run(
                      recipe.scene(picture.raster, picture.scale, pair.mask, pair.seeds),
                      picture.scale,
                      recipe,
                      monitor)
                  .fit(doubts);
          if (!found.model.separates()) continue;
          if (doubts.isEmpty()) return new java.util.AbstractMap.SimpleEntry<>(i, found);
          if (doubtful++ == 0) fallback = new java.util.AbstractMap.SimpleEntry<>(i, found);
        }
      } catch (IOException | UncheckedIOException | Refusal failsLater) {
        // It is reported when its turn comes.
      }
    }
    return fallback;
  }
}
