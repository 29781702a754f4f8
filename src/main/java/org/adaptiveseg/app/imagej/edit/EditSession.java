package org.adaptiveseg.app.imagej.edit;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.awt.EventQueue;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.app.imagej.image.KeptMarks;
import org.adaptiveseg.app.imagej.results.Display;
import org.adaptiveseg.app.imagej.results.ResultStacks;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.CheckedParts;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.pipeline.Relearning;
import org.adaptiveseg.result.RunReport;

/**
 * One result whose objects are being edited. Each change is measured off the event thread, and then
 * shown.
 */
public final class EditSession {
  /** What follows from a session outside it. The settings are those that repeat its result. */
  public interface Listener {
    /** At the end, if the result is no longer the first one. */
    void changed(Settings settings);

    void shows(Settings settings, RunReport report);

    void applyToFolder(Settings settings, RunReport report);
  }

  /** Work on the result, which returns what to tell the user. */
  private interface Work {
    String run() throws IOException;
  }

  /** A result that can be shown again. */
  private static final class Shown {
    final Settings settings;
    final RunReport report;
    final ResultStacks stacks;

    Shown(Settings settings, RunReport report, ResultStacks stacks) {
      this.settings = settings;
      this.report = report;
      this.stacks = stacks;
    }
  }

  private static final String CHANGED =
      "The image has changed since it was measured. Run the command again.";

  /** In diameters of a typical object: how far around an edit the user is taken to have checked. */
  private static final double CHECKED_AROUND = 2;

  private static final int LEAST_CHECKED_AROUND = 20;

  final ImagePlus image;
  final Layout layout;

  /** In pixels: see {@link #CHECKED_AROUND}. */
  final int checkedMargin;

  /** Only the worker uses it. */
  private final WindowRun run;

  private final Listener listener;
  private final ExecutorService worker = Executors.newSingleThreadExecutor(Workers::daemon);
  private final String first;
  private final int[] checksums;

  /** The results that lessons have replaced, the latest first. Only the worker changes it. */
  private final Deque<Shown> replaced = new ConcurrentLinkedDeque<>();

  private volatile List<Edit> edits;
  private volatile boolean isClosed;

  /** The run must be shown and editable. It is closed at the end. */
  public EditSession(WindowRun run, Listener listener) {
    this.run = run;
    this.listener = listener;
    image = run.image;
    layout = run.report.images.get(ResultImage.OBJECTS).layout();
    edits = run.settings.edits();
    first = run.settings.toString();
    checksums = IntStream.range(0, image.getNFrames()).map(this::checksum).toArray();
    double[] diameters = run.report.objects.column("diameter");
    double typical = diameters.length == 0 ? 0 : Quantiles.select(diameters, diameters.length / 2);
    checkedMargin =
        (int) Math.max(LEAST_CHECKED_AROUND, CHECKED_AROUND * typical / run.report.scale.voxel[0]);
  }

  /** Of a frame's pixels. Those of a virtual stack cannot be changed. */
  private int checksum(int frame) {
    ImageStack stack = image.getStack();
    int planes = stack.size() / image.getNFrames();
    return stack.isVirtual()
        ? 0
        : Arrays.deepHashCode(
            IntStream.rangeClosed(frame * planes + 1, (frame + 1) * planes)
                .mapToObj(stack::getPixels)
                .toArray());
  }

  private boolean hasChanged(IntStream frames) {
    return image.getNFrames() != checksums.length
        || frames.anyMatch(
            frame -> frame < checksums.length && checksum(frame) != checksums[frame]);
  }

  List<Edit> edits() {
    return edits;
  }

  /** The listener is told of the outcome or the failure, on the event thread. */
  private void submit(Work work, Consumer<String> outcome) {
    worker.execute(
        () -> {
          String text = attempt(work);
          EventQueue.invokeLater(() -> outcome.accept(text));
        });
  }

  private static String attempt(Work work) {
    try {
      return work.run();
    } catch (CancellationException stopped) {
      return "It was stopped, and the result is as it was.";
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return Refusal.describe(e);
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private void keep(List<Edit> wanted) {
    edits = wanted;
    new KeptMarks(image).keep(Keys.EDITS, Edit.format(wanted));
    // So ImageJ asks before it closes the image.
    image.changes |= !wanted.isEmpty();
  }

  /**
   * Keeps the edits with the image at once, and then measures them. The last {@code own} were made
   * since any lesson.
   */
  void apply(List<Edit> wanted, int own, Consumer<String> outcome) {
    keep(wanted);
    submit(() -> measure(wanted, own), outcome);
  }

  private String measure(List<Edit> wanted, int own) throws IOException {
    run.settings = run.settings.withEdits(wanted);
    List<Edit> before = run.report.spec.settings.edits();
    int common = 0;
    while (common < Math.min(before.size(), wanted.size())
        && before.get(common).toString().equals(wanted.get(common).toString())) common++;
    BitSet frames = new BitSet();
    Stream.concat(before.stream().skip(common), wanted.stream().skip(common))
        .forEach(edit -> frames.set(edit.frame));
    if (hasChanged(frames.stream())) return CHANGED;
    List<String> known = texts(run.report);
    if (!frames.isEmpty()) {
      run.report = Pipeline.edit(run.report, wanted, frames);
      if (image.getProcessor() != null) run.display.update(run.report, frames);
    }
    List<String> words = texts(run.report);
    words.removeAll(known);
    words.forEach(text -> IJ.log(image.getTitle() + ": " + text));
    words.add(
        0,
        run.report.objects.count()
            + " objects, after "
            + own
            + (own == 1 ? " edit" : " edits")
            + (replaced.isEmpty() ? "." : " since the lesson."));
    return String.join(" ", words);
  }

  /** Frames the parts on the image, and tells what would be learned from them. */
  void show(CheckedParts checked, Consumer<String> outcome) {
    submit(
        () -> {
          CheckedFrames.show(image, layout, checked);
          return checked.parts.isEmpty()
              ? "To teach it, mend some objects, or frame a part that is right with Checked."
              : "It learns only inside the yellow frames, from "
                  + checked.count(run.report.images.get(ResultImage.OBJECTS))
                  + " object(s). Mend all that is wrong there, or draw your own frames with Checked.";
        },
        outcome);
  }

  /** Teaches a network on the checked parts, and shows its result in place of this one. */
  void learn(CheckedParts checked, Consumer<String> outcome) {
    submit(
        () -> {
          if (hasChanged(IntStream.range(0, checksums.length))) return CHANGED;
          if (checked.count(run.report.images.get(ResultImage.OBJECTS)) < 2)
            return "The frames must hold at least two objects, and ten teach well. Draw a larger frame with Checked.";
          long before = run.report.objects.count();
          relearn(checked);
          return "Learned. There are now "
              + run.report.objects.count()
              + " objects, where there were "
              + before
              + ". The edited ones are kept. "
              + String.join(" ", run.report.warnings());
        },
        outcome);
  }

  private void relearn(CheckedParts checked) throws IOException {
    IJ.resetEscape();
    Monitor monitor = Monitor.of(IJ::showProgress, () -> isClosed || IJ.escapePressed());
    Relearning steps = new Relearning(run.report, run.scenes, monitor);
    RunSpec model =
        steps.teach(checked, message -> IJ.log(message.about(image.getTitle()).toString()));
    Settings settings =
        steps.settings.with(Keys.MODEL, ModelFile.saveTemporarily(model).toString());
    ResultStacks stacks = run.own(new ResultStacks(run.report.scale, true));
    RunReport report = steps.run(RunSpec.of(model, settings), stacks);
    Shown before = new Shown(run.settings, run.report, run.stacks);
    replaceBy(new Shown(settings.withEdits(report.spec.settings.edits()), report, stacks), monitor);
    replaced.push(before);
    IJ.log(image.getTitle() + ": Learned from the edits. The model is " + settings.get(Keys.MODEL));
  }

  private void replaceBy(Shown result, Monitor monitor) throws IOException {
    Display display = new Display(image, result.report, result.stacks, true, monitor);
    run.display.close();
    run.settings = result.settings;
    run.report = result.report;
    run.stacks = result.stacks;
    run.display = display;
    keep(run.settings.edits());
    keepModel();
    display.show();
    listener.shows(run.settings, run.report);
  }

  /** So that the dialog offers the model that the kept edits belong to. */
  private void keepModel() {
    new KeptMarks(image)
        .keep(Keys.MODEL, run.settings.has(Keys.MODEL) ? run.settings.get(Keys.MODEL) : "");
  }

  int lessons() {
    return replaced.size();
  }

  /** Brings back the result from before the latest lesson. */
  void unlearn(Consumer<String> outcome) {
    submit(
        () -> {
          replaceBy(replaced.element(), Monitor.NONE);
          replaced.pop();
          return "The lesson is undone. There are " + run.report.objects.count() + " objects.";
        },
        outcome);
  }

  void saveModel(Path file, Consumer<String> outcome) {
    submit(
        () -> {
          boolean isLoaded = run.settings.has(Keys.MODEL) && !run.settings.teachesNetwork();
          // A result's own model is fixed to its image's exposure.
          ModelFile.save(
              isLoaded ? ModelFile.load(Paths.get(run.settings.get(Keys.MODEL))) : run.report.model,
              file);
          if (isLoaded) run.settings = run.settings.with(Keys.MODEL, file.toString());
          keepModel();
          return "The model is saved as " + file;
        },
        outcome);
  }

  void applyToFolder() {
    worker.execute(() -> listener.applyToFolder(run.settings, run.report));
  }

  private static List<String> texts(RunReport report) {
    List<String> texts = new ArrayList<>();
    report.messages.forEach(message -> texts.add(message.toString()));
    return texts;
  }

  void close() {
    isClosed = true;
    submit(
        () -> {
          CheckedFrames.show(image, layout, CheckedParts.NONE);
          if (!run.settings.toString().equals(first)) listener.changed(run.settings);
          run.close();
          return "";
        },
        failure -> {
          if (!failure.isEmpty()) IJ.log(failure);
        });
    worker.shutdown();
  }
}
