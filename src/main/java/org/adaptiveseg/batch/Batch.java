package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Shares;
import org.adaptiveseg.engine.ModelFile;
import org.adaptiveseg.engine.Run;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.RunSpec;
import org.adaptiveseg.engine.Tiling;
import org.adaptiveseg.fit.InputCheck;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.io.GuideFiles;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.Picture;
import org.adaptiveseg.io.Unsupported;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * Segments files and folders. A file that fails is reported and the others go on. Small images are
 * solved side by side on a thread each; a large one gets all threads and all memory.
 */
public final class Batch {
  private static final long SMALL_VOXELS = 1 << 21;

  private final Settings settings;
  private final Host host;
  private final List<Item> items;
  private final Summary summary;
  private final int threads;
  private final Semaphore cores;
  private final long share;
  private final Shares progress;
  private final AtomicInteger failures = new AtomicInteger();
  private final Set<String> stems = new HashSet<>();
  private final Raster mask;
  private final Raster seeds;
  private volatile RunSpec recipe;
  private volatile boolean awaitsModel;

  private Batch(List<Path> inputs, Settings settings, GuideFiles guides, Host host)
      throws IOException {
    this.settings = settings;
    this.host = host;
    recipe = RunSpec.of(settings);
    mask = guides.open(Keys.MASK, settings);
    seeds = guides.open(Keys.SEEDS, settings);
    awaitsModel = settings.has(Keys.SAVE_MODEL);
    if (awaitsModel) ModelFile.checkReplaceable(Paths.get(settings.get(Keys.SAVE_MODEL)));
    items = Plan.of(inputs, settings, host);
    for (Item item : items) {
      if (item.stem != null) stems.add(Plan.identity(item.stem));
    }
    summary = new Summary(items.size());
    threads = settings.threads();
    cores = new Semaphore(threads, true);
    share = Memory.available(0) / threads;
    progress = new Shares(host, items.size());
  }

  /**
   * Returns the number of failures.
   *
   * @throws Refusal if the options are wrong, before any image is touched
   */
  public static int run(List<Path> inputs, Settings settings, Host host) throws IOException {
    settings.refuse(Option.Role.WINDOW, "to a batch");
    if (inputs.isEmpty())
      throw new Refusal("No input is given. Name at least one image file or folder.");
    if (!settings.has(Keys.OUT))
      throw new Refusal(
          "Option 'out' is missing. Name the folder for the results, as in --out results.");
    try (GuideFiles guides = new GuideFiles()) {
      return new Batch(inputs, settings, guides, host).run();
    }
  }

  private int run() throws IOException {
    if (items.isEmpty()) {
      host.fail(
          "The input holds no image to segment. Check the folder and 'filter', or use 'recursive'.");
      return 1;
    }
    Path out = Paths.get(settings.get(Keys.OUT));
    try {
      if (!Files.isDirectory(out)) Files.createDirectories(out);
    } catch (IOException e) {
      throw new Refusal("Option 'out': the folder cannot be made: " + Refusal.describe(e), e);
    }
    if (settings.get(Keys.SKIP_EXISTING)) summary.recall(out);
    int next = 0;
    try (Workers workers = new Workers(threads, host)) {
      while (awaitsModel && next < items.size()) process(next++);
      int first = next;
      AtomicInteger queue = new AtomicInteger(first);
      workers.each(
          items.size() - first, Long.MAX_VALUE, () -> unused -> process(queue.getAndIncrement()));
    } finally {
      summary.write(out);
    }
    if (awaitsModel && failures.get() == 0) {
      host.fail(
          "No image shows more than one class, so there is no model to save. Add a typical image.");
      return 1;
    }
    return failures.get();
  }

  private void process(int index) {
    Item item = items.get(index);
    if (item.problem != null) {
      fail(index, 1, item.problem);
      return;
    }
    Monitor own = progress.part(index);
    try (ImageFile file = open(item.file)) {
      int count = file.series.size();
      for (int s = 0; s < count; s++) {
        Path stem = count == 1 ? item.stem : seriesStem(item.stem, s + 1);
        int series = s + 1;
        try {
          segment(
              index,
              series,
              file.series.get(s),
              stem,
              own.part(s / (double) count, series / (double) count));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          fail(index, series, e);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(index, 1, e);
    }
    own.progress(1);
  }

  private ImageFile open(Path file) throws IOException {
    try {
      return ImageFile.open(file, settings);
    } catch (Unsupported e) {
      return host.openOther(file, e);
    }
  }

  private synchronized Path seriesStem(Path stem, int series) {
    Path own = ResultFiles.file(stem, "_s" + series);
    while (!stems.add(Plan.identity(own))) own = ResultFiles.file(own, "_");
    return own;
  }

  private void segment(int index, int series, Picture picture, Path stem, Monitor monitor)
      throws IOException {
    Item item = items.get(index);
    String result = Paths.get(settings.get(Keys.OUT)).relativize(stem).toString();
    try (ResultFiles files = new ResultFiles(stem, picture.scale)) {
      // The image that sets the model is solved again, so that a resumed batch has the same one.
      List<Map<String, Object>> existing =
          settings.get(Keys.SKIP_EXISTING) && !awaitsModel ? files.existingTable(settings) : null;
      if (existing != null) {
        summary.add(
            index, item, series, result, "skipped", existing, summary.earlierWarnings(result));
        return;
      }
      Scene scene = recipe.scene(picture.raster, picture.scale, mask, seeds);
      RunReport outcome = solve(scene, picture.scale, files, monitor);
      // An empty field has no classes to set.
      if (awaitsModel && outcome.learned.model.classes() > 1) {
        ModelFile.save(outcome.learned, Paths.get(settings.get(Keys.SAVE_MODEL)));
        recipe = outcome.learned.overriddenBy(settings);
        awaitsModel = false;
      }
      files.finish(scene, outcome, settings, monitor);
      if (settings.get(Keys.LABELS) == Keys.AUTO)
        host.note(item.name + ": " + outcome.labels + (outcome.labels == 1 ? " label" : " labels"));
      for (String note : outcome.notes) host.note(item.name + ": " + note);
      for (String warning : outcome.warnings) host.note(item.name + ": warning: " + warning);
      summary.add(
          index,
          item,
          series,
          result,
          "done",
          outcome.table.cells(),
          String.join(" ", outcome.warnings));
    }
  }

  private RunReport solve(Scene scene, Scale scale, ResultFiles files, Monitor monitor)
      throws IOException {
    Box frame = scene.layout.box();
    int labels = new InputCheck(scene, recipe.settings, recipe.model).likelyLabels();
    boolean small =
        !awaitsModel
            && items.size() >= 2 * threads
            && frame.voxels() <= SMALL_VOXELS
            && 2 * new Tiling(scene, recipe.settings, labels).bytes(frame) < share;
    int needed = small ? 1 : threads;
    cores.acquireUninterruptibly(needed);
    try {
      Run run = new Run(scene, scale, recipe.onThreads(needed), monitor);
      return (small ? run.within(share) : run).solve(files);
    } finally {
      cores.release(needed);
    }
  }

  private void fail(int index, int series, Throwable failure) {
    if (failure instanceof CancellationException) throw (CancellationException) failure;
    Item item = items.get(index);
    String cause = Refusal.describe(failure);
    failures.incrementAndGet();
    host.fail(item.file + (series > 1 ? " (series " + series + ")" : "") + ": " + cause);
    summary.addFailure(index, item, series, cause);
  }
}
