package org.adaptiveseg.app.imagej.edit;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import java.awt.EventQueue;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.app.imagej.image.KeptMarks;
import org.adaptiveseg.app.imagej.results.Display;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Edit;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.result.RunReport;

/**
 * One result whose objects are being edited. Each change is measured off the event thread, and then
 * shown.
 */
public final class EditSession {
  final ImagePlus image;

  private final Display display;
  private final List<Closeable> resources;
  private final Consumer<List<Edit>> onEnd;
  private final ExecutorService worker = Executors.newSingleThreadExecutor(Workers::daemon);
  private final String first;
  private final int[] checksums;

  /** Only the worker uses it. */
  private RunReport report;

  private List<Edit> edits;

  /**
   * @param resources what the report still reads; they are closed at the end
   * @param onEnd is given the edits at the end, if they have changed
   */
  public EditSession(
      ImagePlus image,
      RunReport report,
      Display display,
      List<Closeable> resources,
      Consumer<List<Edit>> onEnd) {
    this.image = image;
    this.report = report;
    this.display = display;
    this.resources = resources;
    this.onEnd = onEnd;
    edits = editsOf(report);
    first = Edit.format(edits);
    checksums = IntStream.range(0, image.getNFrames()).map(this::checksum).toArray();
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

  private static List<Edit> editsOf(RunReport report) {
    return report.spec.settings.has(Keys.EDITS)
        ? Arrays.asList(report.spec.settings.get(Keys.EDITS))
        : Collections.emptyList();
  }

  List<Edit> edits() {
    return edits;
  }

  /**
   * Keeps the edits with the image at once. The listener is told of the outcome, on the event
   * thread.
   */
  void apply(List<Edit> wanted, Consumer<String> listener) {
    edits = wanted;
    new KeptMarks(image).keep(Keys.EDITS, Edit.format(wanted));
    // So ImageJ asks before it closes the image.
    image.changes = true;
    worker.execute(
        () -> {
          String outcome = measure(wanted);
          EventQueue.invokeLater(() -> listener.accept(outcome));
        });
  }

  private String measure(List<Edit> wanted) {
    List<Edit> before = editsOf(report);
    int common = 0;
    while (common < Math.min(before.size(), wanted.size())
        && before.get(common).toString().equals(wanted.get(common).toString())) common++;
    BitSet frames = new BitSet();
    Stream.concat(before.stream().skip(common), wanted.stream().skip(common))
        .forEach(edit -> frames.set(edit.frame));
    try {
      if (image.getNFrames() != checksums.length
          || frames.stream().anyMatch(frame -> checksum(frame) != checksums[frame]))
        return "The image has changed since it was measured. Run the command again.";
      List<String> known = texts(report);
      report = Pipeline.edit(report, wanted, frames);
      if (image.getProcessor() != null) display.update(report, frames);
      List<String> words = texts(report);
      words.removeAll(known);
      words.forEach(text -> IJ.log(image.getTitle() + ": " + text));
      words.add(
          0,
          report.objects.count()
              + " objects, after "
              + wanted.size()
              + (wanted.size() == 1 ? " edit." : " edits."));
      return String.join(" ", words);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return Refusal.describe(e);
    }
  }

  private static List<String> texts(RunReport report) {
    List<String> texts = new ArrayList<>();
    report.messages.forEach(message -> texts.add(message.toString()));
    return texts;
  }

  void close() {
    if (!Edit.format(edits).equals(first)) onEnd.accept(edits);
    worker.execute(
        () -> {
          for (Closeable resource : resources) {
            try {
              resource.close();
            } catch (IOException e) {
              IJ.log(Refusal.describe(e));
            }
          }
        });
    worker.shutdown();
  }
}
