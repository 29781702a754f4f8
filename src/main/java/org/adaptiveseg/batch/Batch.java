package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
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
import org.adaptiveseg.io.common.Libraries;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.zarr.Stores;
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

  /** One series of an input, ready to be solved. Both are numbered from 0. */
  static final class Image {
    int index;
    int series;
    Scene scene;
    Scale scale;
    Receipt receipt;
    Monitor monitor;
  }

  /** From an image to its drafts. */
  interface Solver {
    RunReport solve(Image image, ResultFiles files) throws IOException;
  }

  /** Work on a batch that is planned. */
  interface Work {
    void run(Batch batch) throws IOException;
  }

  final Settings settings;
  final Path out;
  final List<Item> items;
  final Inputs inputs;
  final Guides guides;
  final int threads;
  Outcomes outcomes;

  private final Host host;
  private final Places places;
  private final Semaphore cores;
  private final Shares progress;
  private long share;
  private boolean sharesHeap;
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
    if (settings.get(Keys.SEQUENCE) && !inputs.stream().allMatch(ImageFile::isFolder))
      throw new Refusal(
          "Option 'sequence' reads folders. Name the folder, and choose among its files with 'filter'.");
    if (settings.get(Keys.FORMAT).equals("zarr")) Libraries.requireForZarr();
    RunSpec recipe = RunSpec.of(settings);
    try (Guides guides = new Guides(settings)) {
      return new Batch(inputs, recipe, settings, guides, host).run(inputs);
    }
  }

  /**
   * Does some of a batch's work in one of so many tasks that share a process. It writes no summary.
   */
  static void inTask(List<Path> inputs, Settings settings, int tasks, Outcomes outcomes, Work work)
      throws IOException {
    Host quiet =
        new Host() {
          @Override
          public void progress(double fraction) {}

          @Override
          public void note(String message) {
            outcomes.note(message);
          }

          @Override
          public void fail(String message) {
            outcomes.note(message);
          }

          @Override
          public boolean isCancelled() {
            return Thread.currentThread().isInterrupted();
          }
        };
    try (Guides guides = new Guides(settings)) {
      Batch batch = new Batch(inputs, RunSpec.of(settings), settings, guides, quiet);
      batch.outcomes = outcomes;
      batch.sharesHeap = true;
      batch.share = Memory.shareOfHeap(tasks);
      try {
        work.run(batch);
      } finally {
        if (batch.workspace != null) batch.workspace.close();
      }
    }
  }

  private Path modelFile() {
    return Paths.get(settings.get(Keys.SAVE_MODEL));
  }

  RunSpec recipe() {
    return recipe;
  }

  String planFingerprint() {
    return Fingerprint.ofText(
        items.stream().map(item -> item.name).collect(Collectors.joining("/")));
  }

  private synchronized Workspace workspace() throws IOException {
    if (workspace == null) workspace = new Workspace(out);
    return workspace;
  }

  private int run(List<Path> given) throws IOException {
    if (items.isEmpty()) {
      host.fail(
          "The input holds no image to segment. Check the folder and 'filter', or use 'recursive'.");
      return 1;
    }
    if (!guides.seedAny(items))
      host.note(
          "warning: no file in "
              + settings.get(Keys.SEEDS)
              + " has the stem of an input, so no seeds are used.");
    ClusterBatch spread =
        host.cluster() == null ? null : new ClusterBatch(this, given, host.cluster());
    try {
      if (!Files.isDirectory(out)) Files.createDirectories(out);
    } catch (IOException e) {
      throw new Refusal("Option 'out': the folder cannot be made: " + Refusal.describe(e), e);
    }
    Summary summary = new Summary(out, items, host);
    outcomes = summary;
    try (Workspace own = workspace()) {
      try {
        if (spread != null) spread.run();
        else runHere();
      } finally {
        summary.write(own).forEach(host::note);
      }
    }
    if (awaitsModel && summary.failures() == 0) {
      host.fail(FirstModel.NONE);
      return 1;
    }
    return summary.failures();
  }

  private void runHere() throws IOException {
    Deque<Integer> queue = new ConcurrentLinkedDeque<>();
    for (int i = 0; i < items.size(); i++) queue.add(i);
    FirstModel first = new FirstModel(items, inputs, guides, host);
    if (awaitsModel && !takeModel(first)) {
      // The image that sets the model is solved as it would be alone.
      Integer teacher = recipe.model == null ? first.teacher(recipe) : 0;
      queue.remove(teacher);
      queue.addFirst(teacher);
      while (awaitsModel && !queue.isEmpty())
        process(queue.remove(), series -> true, this::solveHere);
    }
    try (Workers workers = new Workers(threads, host)) {
      workers.each(
          queue.size(),
          Long.MAX_VALUE,
          () -> unused -> process(queue.remove(), series -> true, this::solveHere));
    }
  }

  /**
   * Whether there is a model now: that of the run which is resumed, or one that is taught on the
   * seeds.
   */
  private boolean takeModel(FirstModel first) throws IOException {
    if (recipe.model != null) return false;
    RunSpec saved = settings.get(Keys.SKIP_EXISTING) ? first.saved(modelFile(), places) : null;
    if (saved == null && RunSpec.allowsLearning(settings) && guides.isFolder(Keys.SEEDS)) {
      saved = first.taught(recipe, host::note);
      if (saved != null) ModelFile.save(saved, modelFile());
    }
    if (saved != null) use(saved);
    return saved != null;
  }

  /** Saves the model, and solves nothing. */
  void saveModel() throws IOException {
    FirstModel first = new FirstModel(items, inputs, guides, host);
    if (!takeModel(first)) ModelFile.save(first.fitted(recipe), modelFile());
  }

  void useSavedModel() {
    use(ModelFile.load(modelFile()));
  }

  private void use(RunSpec model) {
    modelFingerprint = FirstModel.fingerprint(model);
    recipe = model.overriddenBy(settings.without(Keys.LEARN));
    awaitsModel = false;
  }

  /** Segments some series of an input, into the format that is asked for or else the input's. */
  void process(int index, IntPredicate chosen, Solver solver) {
    String format = settings.get(Keys.FORMAT);
    boolean zarr =
        format.equals("auto") ? Stores.isStore(items.get(index).file) : format.equals("zarr");
    process(index, chosen, solver, zarr ? ResultNames.ZARR : ResultNames.TIFF);
  }

  void process(int index, IntPredicate chosen, Solver solver, String format) {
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
        if (!chosen.test(s)) continue;
        Picture picture = file.series.get(s);
        Image image = new Image();
        image.index = index;
        image.series = s;
        image.scale = picture.scale;
        image.receipt =
            inputs
                .receipt(item, content, s + 1, pair)
                .with("well", picture.well)
                .with("field", picture.field)
                .with(Receipt.MODEL, modelFingerprint);
        image.monitor = own.part(s / (double) count, (s + 1.0) / count);
        try {
          image.scene = recipe.scene(picture.raster, picture.scale, pair.mask, pair.seeds);
          segment(
              image,
              places.suffix(item, ResultNames.ofSeries(picture, s + 1, count)),
              solver,
              format);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
          fail(index, s + 1, e);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(index, 1, e);
    }
    own.progress(1);
  }

  private void segment(Image image, String suffix, Solver solver, String format)
      throws IOException {
    Item item = items.get(image.index);
    Path stem =
        settings.get(Keys.SKIP_EXISTING) && !awaitsModel
            ? places.finished(item, suffix, image.receipt, ResultNames.wanted(settings, format))
            : null;
    if (stem != null) {
      outcomes.finished(image.index, stem, true);
      return;
    }
    try (ResultFiles files = new ResultFiles(workspace(), image.scale, image.receipt, format)) {
      RunReport outcome = solver.solve(image, files);
      // An empty field has no classes to set.
      if (awaitsModel && outcome.learned.model.separates()) {
        ModelFile.save(outcome.learned, modelFile());
        use(outcome.learned);
        image.receipt.with(Receipt.MODEL, modelFingerprint);
      }
      if (items.size() > 1 || !suffix.isEmpty()) doubtOrder(image.scene, outcome);
      files.finish(image.scene, outcome, settings, image.monitor);
      stem = files.publish(places, item, suffix);
      if (!stem.equals(ResultNames.file(item.stem, suffix)))
        outcome.notes.add(
            "its results are named "
                + out.relativize(stem)
                + ", so that no other result or file is replaced.");
      report(item.name + (suffix.isEmpty() ? "" : " (" + suffix.substring(1) + ")"), outcome);
      outcomes.finished(image.index, stem, false);
    }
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

  RunReport solveHere(Image image, ResultFiles files) throws IOException {
    Scene scene = image.scene;
    Box frame = scene.layout.box();
    int labels = new InputCheck(scene, recipe.settings, recipe.model).likelyLabels();
    boolean small =
        !awaitsModel
            && items.size() >= 2 * threads
            && frame.voxels() <= SMALL_VOXELS
            && 2 * new Tiling(scene, recipe.settings, labels).bytes(frame) < share;
    int needed = small && !sharesHeap ? 1 : threads;
    cores.acquireUninterruptibly(needed);
    try {
      Run run = new Run(scene, image.scale, recipe.onThreads(needed), image.monitor);
      return (small || sharesHeap ? run.within(share) : run).solve(files);
    } finally {
      cores.release(needed);
    }
  }

  private void fail(int index, int series, Throwable failure) {
    if (failure instanceof CancellationException) throw (CancellationException) failure;
    outcomes.failed(index, series, Refusal.describe(failure));
  }
}
