package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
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
  private final Path out;
  private final List<Item> items;
  private final Inputs inputs;
  private final Guides guides;
  private final Places places;
  private final Summary summary;
  private final int threads;
  private final Semaphore cores;
  private final long share;
  private final Shares progress;
  private final AtomicInteger failures = new AtomicInteger();
  private Workspace workspace;
  private volatile RunSpec recipe;
  private volatile String modelFingerprint;
  private volatile boolean awaitsModel;

  private Batch(List<Path> given, RunSpec recipe, Settings settings, Guides guides, Host host)
      throws IOException {
    this.settings = settings;
    this.host = host;
    this.recipe = recipe;
    this.guides = guides;
    modelFingerprint = FirstModel.fingerprint(recipe);
    out = Paths.get(settings.get(Keys.OUT));
    awaitsModel = settings.has(Keys.SAVE_MODEL);
    if (awaitsModel) ModelFile.checkReplaceable(modelFile());
    Plan plan = Plan.of(given, settings, host);
    items = plan.items;
    inputs = new Inputs(plan, settings, host);
    places = new Places(plan);
    summary = new Summary(out, items);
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
    if (settings.get(Keys.SEQUENCE) && !inputs.stream().allMatch(Files::isDirectory))
      throw new Refusal(
          "Option 'sequence' reads folders. Name the folder, and choose among its files with 'filter'.");
    RunSpec recipe = RunSpec.of(settings);
    try (Guides guides = new Guides(settings)) {
      return new Batch(inputs, recipe, settings, guides, host).run();
    }
  }

  private Path modelFile() {
    return Paths.get(settings.get(Keys.SAVE_MODEL));
  }

  private int run() throws IOException {
    if (items.isEmpty()) {
      host.fail(
          "The input holds no image to segment. Check the folder and 'filter', or use 'recursive'.");
      return 1;
    }
    checkSeedsMatch();
    try {
      if (!Files.isDirectory(out)) Files.createDirectories(out);
    } catch (IOException e) {
      throw new Refusal("Option 'out': the folder cannot be made: " + Refusal.describe(e), e);
    }
    try (Workspace own = new Workspace(out);
        Workers workers = new Workers(threads, host)) {
      workspace = own;
      try {
        Deque<Integer> queue =
            IntStream.range(0, items.size())
                .boxed()
                .collect(Collectors.toCollection(java.util.concurrent.ConcurrentLinkedDeque::new));
        if (awaitsModel) findModel(queue);
        workers.each(queue.size(), Long.MAX_VALUE, () -> unused -> process(queue.remove()));
      } finally {
        summary.write(own).forEach(host::note);
      }
    }
    if (awaitsModel && failures.get() == 0) {
      host.fail(
          "No image shows more than one class, so there is no model to save. Add a typical image.");
      return 1;
    }
    return failures.get();
  }

  private void checkSeedsMatch() throws IOException {
    if (!guides.isFolder(Keys.SEEDS)) return;
    for (Item item : items) {
      if (item.problem == null && guides.match(Keys.SEEDS, item) != null) return;
    }
    host.note(
        "warning: no file in "
            + settings.get(Keys.SEEDS)
            + " has the stem of an input, so no seeds are used.");
  }

  /** Takes from the queue the inputs that it processes on the way. */
  private void findModel(Deque<Integer> queue) throws IOException {
    FirstModel first = new FirstModel(items, inputs, guides, host);
    RunSpec saved =
        settings.get(Keys.SKIP_EXISTING) && recipe.model == null
            ? first.saved(modelFile(), places)
            : null;
    if (saved == null
        && recipe.model == null
        && RunSpec.allowsLearning(settings)
        && guides.isFolder(Keys.SEEDS)) {
      saved = first.taught(recipe, host::note);
      if (saved != null) ModelFile.save(saved, modelFile());
    }
    if (saved != null) {
      use(saved);
      return;
    }
    Integer teacher = recipe.model == null ? first.teacher(recipe) : 0;
    queue.remove(teacher);
    queue.addFirst(teacher);
    while (awaitsModel && !queue.isEmpty()) process(queue.remove());
  }

  private void use(RunSpec model) {
    modelFingerprint = FirstModel.fingerprint(model);
    recipe = model.overriddenBy(settings.without(Keys.LEARN));
    awaitsModel = false;
  }

  private void process(int index) {
    Item item = items.get(index);
    if (item.problem != null) {
      fail(index, 1, item.problem);
      return;
    }
    Monitor own = progress.part(index);
    try (ImageFile file = inputs.open(item);
        Guides.Pair pair = guides.of(item)) {
      int count = file.series.size();
      if (count == 0)
        host.note(item.name + ": its planes belong to an image that starts in another file.");
      String content = Fingerprint.ofInput(file.sources);
      for (int s = 0; s < count; s++) {
        try {
          segment(
              index,
              file.series.get(s),
              pair,
              inputs.receipt(item, content, s + 1, pair),
              places.suffix(item, count == 1 ? "" : "_s" + (s + 1)),
              own.part(s / (double) count, (s + 1.0) / count));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          fail(index, s + 1, e);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(index, 1, e);
    }
    own.progress(1);
  }

  private void segment(
      int index, Picture picture, Guides.Pair pair, Receipt receipt, String suffix, Monitor monitor)
      throws IOException {
    Item item = items.get(index);
    String format = ResultNames.TIFF;
    receipt.with(Receipt.MODEL, modelFingerprint);
    Path stem =
        settings.get(Keys.SKIP_EXISTING) && !awaitsModel
            ? finished(item, suffix, receipt, format)
            : null;
    if (stem != null) {
      summary.add(index, stem, "skipped");
      return;
    }
    try (ResultFiles files = new ResultFiles(workspace, picture.scale, receipt, format)) {
      Scene scene = recipe.scene(picture.raster, picture.scale, pair.mask, pair.seeds);
      RunReport outcome = solve(scene, picture.scale, files, monitor);
      // An empty field has no classes to set.
      if (awaitsModel && outcome.learned.model.separates()) {
        ModelFile.save(outcome.learned, modelFile());
        use(outcome.learned);
        receipt.with(Receipt.MODEL, modelFingerprint);
      }
      if (items.size() > 1 || !suffix.isEmpty()) doubtOrder(scene, outcome);
      files.finish(scene, outcome, settings, monitor);
      stem = files.publish(places, item, suffix);
      if (!stem.equals(ResultNames.file(item.stem, suffix)))
        outcome.notes.add(
            "its results are named "
                + out.relativize(stem)
                + ", so that no other result or file is replaced.");
      report(item.name, outcome);
      summary.add(index, stem, "done");
    }
  }

  /**
   * The stem of a sound result from this very source with these very settings; null if there is
   * none.
   */
  private Path finished(Item item, String suffix, Receipt asked, String format) {
    List<String> endings = ResultNames.wanted(settings, format);
    Path stem = places.earlier(item, suffix, asked, endings);
    Receipt earlier = stem == null ? null : ResultNames.receipt(stem);
    boolean same =
        earlier != null
            && asked.agrees(
                earlier, Receipt.CONTENT, Receipt.SETTINGS, Receipt.GUIDES, Receipt.MODEL);
    return same && endings.stream().allMatch(ending -> earlier.isSound(stem, ending)) ? stem : null;
  }

  private void doubtOrder(Scene scene, RunReport outcome) {
    boolean byBrightness =
        recipe.model == null
            && !scene.hasSeeds(0)
            && !settings.has(Keys.VALUES)
            && settings.isIntensities();
    int label = byBrightness ? outcome.table.firstOfNearlyEqual(scene.channels.length) : 0;
    if (label > 0) {
      outcome.warnings.add(
          "Classes "
              + label
              + " and "
              + (label + 1)
              + " are nearly as bright as each other, so their numbers can swap from image to image. Use 'save-model' to give all images the same classes.");
    }
  }

  private void report(String name, RunReport outcome) {
    if (settings.get(Keys.LABELS) == Keys.AUTO)
      host.note(name + ": " + outcome.labels + (outcome.labels == 1 ? " label" : " labels"));
    for (String note : outcome.notes) host.note(name + ": " + note);
    for (String warning : outcome.warnings) host.note(name + ": warning: " + warning);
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
    String cause = Refusal.describe(failure);
    failures.incrementAndGet();
    host.fail(
        items.get(index).file + (series > 1 ? " (series " + series + ")" : "") + ": " + cause);
    summary.addFailure(index, series, cause);
  }
}
