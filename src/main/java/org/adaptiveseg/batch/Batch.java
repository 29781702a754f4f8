package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Host;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.Inputs;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.batch.input.Plan;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.output.BatchPositives;
import org.adaptiveseg.batch.output.ResultFiles;
import org.adaptiveseg.batch.output.ResultLocator;
import org.adaptiveseg.batch.output.Summary;
import org.adaptiveseg.batch.output.Workspace;
import org.adaptiveseg.batch.report.Methods;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.ParallelProgress;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Situation;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.zarr.Stores;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.result.RunReport;

/** Segments files and folders. A file that fails is reported and the others go on. */
public final class Batch {
  /** One series of an input, ready to be solved. */
  static final class Image {
    int index;

    /** Null unless a cluster's driver has listed it. */
    SeriesAddress address;

    Scene scene;
    Scale scale;
    Provenance provenance;
    Monitor monitor;

    /** Whether there are enough other images to solve beside it. */
    boolean hasCompany;

    /** Notes and warnings about its mask and seeds. */
    Messages messages;
  }

  /** Segments an image and writes its draft files. */
  interface Solver {
    RunReport solve(Image image, ResultFiles files) throws IOException;
  }

  /** Work on a batch that is planned. */
  interface Work {
    void run(Batch batch) throws IOException;
  }

  final Settings settings;
  final Path out;
  final List<BatchItem> items;
  final Inputs inputs;
  final MasksAndSeeds masksAndSeeds;
  final int threads;
  final BatchModel model;
  BatchListener listener;

  private final Host host;
  private final ResultLocator locator;
  private final SideBySide sideBySide;
  private final ParallelProgress progress;
  private final BatchLog log;
  private final Methods methods;
  private Workspace workspace;

  /** The tasks are those of a cluster that share this process; null if there is no cluster. */
  private Batch(
      List<Path> given,
      RunSpec spec,
      Settings settings,
      MasksAndSeeds masksAndSeeds,
      Host host,
      Integer tasks)
      throws IOException {
    this.settings = settings;
    this.host = host;
    this.masksAndSeeds = masksAndSeeds;
    log = new BatchLog(host, settings);
    methods = new Methods(settings, given);
    out = Paths.get(settings.get(Keys.OUT));
    Plan plan = Plan.of(given, settings, host);
    items = plan.items;
    inputs = new Inputs(plan, settings, host);
    locator = new ResultLocator(plan);
    model = new BatchModel(this, spec, locator, host);
    threads = settings.threads();
    sideBySide = new SideBySide(threads, tasks);
    progress = new ParallelProgress(Pipeline.afterTraining(settings, host), items.size());
  }

  /**
   * Returns the number of failures.
   *
   * @throws Refusal if the options are wrong, before any image is touched
   */
  public static int run(List<Path> inputs, Settings settings, Host host) throws IOException {
    Plan.check(inputs, settings);
    RunSpec spec = RunSpec.of(settings);
    Situation situation = new Situation(settings);
    situation.readsFolder = inputs.stream().anyMatch(ImageFile::isFolder);
    situation.idle(Arrays.asList(Keys.FILTER, Keys.RECURSIVE)).forEach(host::tell);
    try (MasksAndSeeds masksAndSeeds = new MasksAndSeeds(settings)) {
      return new Batch(inputs, spec, settings, masksAndSeeds, host, null).run(inputs);
    }
  }

  /**
   * Runs part of a batch in a cluster task. {@code tasks} is the number that share this process.
   * Writes no summary.
   */
  static void inTask(
      List<Path> inputs, Settings settings, int tasks, BatchListener listener, Work work)
      throws IOException {

    try (MasksAndSeeds masksAndSeeds = new MasksAndSeeds(settings)) {
      Batch batch =
          new Batch(
              inputs, RunSpec.of(settings), settings, masksAndSeeds, new TaskHost(listener), tasks);
      batch.listener = listener;
      try {
        work.run(batch);
      } finally {
        if (batch.workspace != null) batch.workspace.close();
      }
    }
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
      host.tell(
          Message.error(
              Message.Kind.BATCH,
              "The input holds no image to segment. Check the folder and 'filter', or use 'recursive'."));
      return 1;
    }
    if (!settings.teachesNetwork() && !masksAndSeeds.seedAny(items))
      host.tell(
          Message.warning(
              Message.Kind.MARKS,
              "no file in "
                  + settings.get(Keys.SEEDS)
                  + " has the stem of an input, so no seeds are used."));
    if (settings.has(Keys.EDITS) && items.size() > 1)
      host.tell(
          Message.warning(
              Message.Kind.OBJECTS,
              "The same 'edits' act on all "
                  + items.size()
                  + " images. If they were made on one, give only that image."));
    ClusterBatch spread =
        host.cluster() == null ? null : new ClusterBatch(this, given, host.cluster());
    try {
      if (!Files.isDirectory(out)) Files.createDirectories(out);
    } catch (IOException e) {
      throw new Refusal("Option 'out': the folder cannot be made: " + Refusal.describe(e), e);
    }
    Summary summary = new Summary(out, items, host);
    listener = summary;
    try (Workspace own = workspace()) {
      try {
        if (spread != null) spread.run();
        else runHere();
        if (model.spec().settings.choosesLevel()) markPositives(summary.results());
      } finally {
        summary.write(own, settings.get(Keys.REPORT));
      }
    }
    if (model.isAwaited() && summary.failures() == 0) {
      host.tell(Message.error(Message.Kind.MODEL, ModelSearch.NONE));
      return 1;
    }
    return summary.failures();
  }

  private void runHere() throws IOException {
    Deque<Integer> queue = new ConcurrentLinkedDeque<>();
    for (int i = 0; i < items.size(); i++) queue.add(i);
    // The image that sets the model is solved as it would be alone.
    Integer first = model.prepare();
    queue.remove(first);
    queue.addFirst(first);
    while (model.isAwaited() && !queue.isEmpty()) process(queue.remove(), null, this::solveHere);
    try (Workers workers = new Workers(threads, host)) {
      workers.each(
          queue.size(),
          Long.MAX_VALUE,
          () -> unused -> process(queue.remove(), null, this::solveHere));
    }
  }

  /**
   * Chooses one level for positives from all of this job's results. A saved model gets it too,
   * unless it is only a guess.
   */
  private void markPositives(Map<Path, String> results) throws IOException {
    BatchPositives positives =
        new BatchPositives(results, model.spec().settings.get(Keys.POSITIVE), workspace());
    positives.mark(host);
    model.saveLevel(positives.clearRule());
  }

  /**
   * Segments one series of an input, or for null all, into the format that is asked for or else the
   * input's.
   */
  void process(int index, SeriesAddress chosen, Solver solver) {
    String format = settings.get(Keys.FORMAT);
    boolean zarr =
        format.equals("auto") ? Stores.isStore(items.get(index).file) : format.equals("zarr");
    process(index, chosen, solver, zarr ? ResultNames.ZARR : ResultNames.TIFF);
  }

  void process(int index, SeriesAddress chosen, Solver solver, String format) {
    BatchItem item = items.get(index);
    if (item.problem != null) {
      fail(index, 1, item.problem);
      return;
    }
    int first = chosen == null ? 0 : chosen.series;
    try (ImageFile file = chosen == null ? inputs.open(item) : chosen.open(this);
        MasksAndSeeds.Pair pair = masksAndSeeds.of(item)) {
      int count = chosen == null ? file.series.size() : chosen.count;
      if (count == 0)
        host.tell(
            Message.note(
                    Message.Kind.FILE, "its planes belong to an image that starts in another file.")
                .about(item.name));
      String content = chosen == null ? Fingerprint.ofInput(file.sources) : chosen.content;
      int own = file.series.size();
      ParallelProgress parts = new ParallelProgress(progress.part(index), count);
      eachSeries(
          own,
          s -> {
            Picture picture = file.series.get(s);
            int number = picture.number > 0 ? picture.number : first + s + 1;
            Image image = new Image();
            image.index = index;
            image.address = chosen;
            image.scale = picture.scale;
            image.messages = pair.messages;
            image.monitor = parts.part(first + s);
            image.hasCompany = sideBySide.areMany(Math.max(items.size(), own));
            try {
              image.provenance =
                  inputs
                      .provenance(item, content, number, pair)
                      .with("well", picture.well)
                      .with("field", picture.field)
                      .with(Provenance.MODEL, model.fingerprint());
              image.scene = pair.scene(model.spec(), picture, count);
              try {
                segment(
                    image,
                    locator.suffix(item, ResultNames.ofSeries(picture, number, count)),
                    solver,
                    format);
              } finally {
                file.release(s);
              }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
              fail(
                  index,
                  number,
                  picture.well.isEmpty() || e instanceof CancellationException
                      ? e
                      : new Refusal("well " + picture.well + ": " + Refusal.describe(e), e));
            }
            image.monitor.progress(1);
          });
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(index, first + 1, e);
    }
    progress.part(index).progress(1);
  }

  /** Side by side if they are many, such as the fields of a plate, once no model is awaited. */
  private void eachSeries(int count, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    while (next.get() < count && (model.isAwaited() || !sideBySide.areMany(count)))
      work.accept(next.getAndIncrement());
    try (Workers workers = new Workers(threads, host)) {
      workers.each(
          count - next.get(), Long.MAX_VALUE, () -> unused -> work.accept(next.getAndIncrement()));
    }
  }

  private void segment(Image image, String suffix, Solver solver, String format)
      throws IOException {
    BatchItem item = items.get(image.index);
    Path stem =
        settings.get(Keys.SKIP_EXISTING) && !model.isAwaited()
            ? locator.finished(
                item, suffix, image.provenance, ResultNames.wanted(model.spec().settings, format))
            : null;
    if (stem != null) {
      listener.finished(image.index, stem, true);
      return;
    }
    try (ResultFiles files = new ResultFiles(workspace(), image.scale, image.provenance, format)) {
      RunReport report = solver.solve(image, files);
      report.messages.addAll(image.messages);
      if (model.offer(report.model)) image.provenance.with(Provenance.MODEL, model.fingerprint());
      if (items.size() > 1 || !suffix.isEmpty())
        BatchLog.warnOfAmbiguousOrder(model.spec(), image.scene, report);
      methods.record(model.spec(), image.scene, image.provenance);
      files.finish(report, image.monitor);
      stem = files.publish(locator, item, suffix);
      if (!stem.equals(ResultNames.file(item.stem, suffix)))
        report.messages.note(
            Message.Kind.BATCH,
            "its results are named "
                + out.relativize(stem)
                + ", so that no other result or file is replaced.");
      log.report(item.name + (suffix.isEmpty() ? "" : " (" + suffix.substring(1) + ")"), report);
      listener.finished(image.index, stem, false);
    }
  }

  RunReport solveHere(Image image, ResultFiles files) throws IOException {
    return sideBySide.solve(
        image.scene,
        image.scale,
        model.spec(),
        image.hasCompany && !model.isAwaited(),
        files,
        image.monitor);
  }

  private void fail(int index, int series, Throwable failure) {
    if (failure instanceof CancellationException) throw (CancellationException) failure;
    listener.failed(index, series, Refusal.describe(failure));
  }
}
