package org.adaptiveseg.app.imagej.preview;

import ij.ImagePlus;
import java.awt.EventQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.StrokeRaster;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;

/**
 * Keeps the preview in step with the settings, the plane and the selections. A new request cancels
 * the one that is running. Use it on the event thread.
 */
public final class Preview implements AutoCloseable {
  /**
   * In milliseconds. Neither the ROI Manager nor an overlay fires change events, so they are
   * polled.
   */
  private static final int POLL_INTERVAL = 150;

  private final OpenImage open;
  private final ImagePlus image;
  private final PreviewLayer layer;
  private final BiConsumer<String, Boolean> messages;
  private final Consumer<PlanePreview> results;
  private final Consumer<Boolean> busy;
  private final ExecutorService solver = Executors.newSingleThreadExecutor(Workers::daemon);
  private final AtomicInteger latest = new AtomicInteger();
  private final javax.swing.Timer watch = new javax.swing.Timer(POLL_INTERVAL, event -> poll());
  private Settings settings;
  private boolean solves;

  /** Whether the next requests show the result of the other method. */
  public volatile boolean showsOther;

  private String seen = "";

  /** {@code messages} receives a text, and whether it is an error. */
  public Preview(
      OpenImage open,
      PreviewLayer layer,
      BiConsumer<String, Boolean> messages,
      Consumer<PlanePreview> results,
      Consumer<Boolean> busy) {
    this.busy = busy;
    this.open = open;
    this.layer = layer;
    this.messages = messages;
    this.results = results;
    image = open.window;
    watch.start();
  }

  private void poll() {
    if (settings != null && image.getProcessor() != null && !seen.equals(state()))
      follow(settings, solves);
  }

  private String state() {
    return image.getZ() + " " + image.getT() + " " + WindowMaskAndSeeds.state(image, settings);
  }

  /** Shows the seeds of these settings, and their result if {@code solving}. */
  public void follow(Settings wanted, boolean solving) {
    settings = wanted;
    solves = solving;
    seen = state();
    busy.accept(true);
    int ticket = latest.incrementAndGet();
    int[] plane = {
      Math.min(image.getZ(), open.raster.layout().nz) - 1,
      Math.min(image.getT(), open.raster.layout().frames) - 1
    };
    solver.execute(() -> solve(wanted, solving, plane, ticket));
  }

  private void solve(Settings wanted, boolean solving, int[] plane, int ticket) {
    if (ticket != latest.get() || image.getProcessor() == null) return;
    try (WindowMaskAndSeeds maskAndSeeds = new WindowMaskAndSeeds(image, wanted)) {
      Raster seeds =
          StrokeRaster.of(open.raster.layout(), wanted.get(Keys.STROKES), maskAndSeeds.seeds());
      Raster mask = maskAndSeeds.mask();
      // Refuses mask and seeds of another size.
      RunSpec.of(wanted.without(Keys.STROKES)).scene(open.raster, open.scale, mask, seeds);
      byte[] marks =
          seeds == null || plane[1] >= seeds.layout().frames
              ? null
              : Planes.bytes(seeds, 0, plane[0], plane[1]);
      publish(ticket, () -> layer.seeds = marks);
      Monitor monitor = Monitor.of(fraction -> {}, () -> ticket != latest.get());
      PlanePreview own =
          solving
              ? new PlanePreview(open.raster, open.scale, mask, seeds, wanted, plane, monitor)
              : null;
      Messages notes = maskAndSeeds.messages();
      OtherMethod other = own != null && showsOther ? new OtherMethod(wanted, own.report) : null;
      if (other != null)
        notes.note(
            Message.Kind.SECOND_OPINION,
            "This is the second opinion, which OK does not give. For it, choose "
                + other.choice
                + ".");
      PlanePreview result =
          other == null
              ? own
              : new PlanePreview(
                  open.raster, open.scale, mask, null, other.settings, plane, monitor);
      publish(ticket, () -> show(result, notes));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      boolean failed = !(e instanceof CancellationException);
      publish(
          ticket,
          () -> {
            show(null, new Messages());
            messages.accept(failed ? Refusal.describe(e) : e.getMessage(), failed);
          });
    }
  }

  private void show(PlanePreview result, Messages ofMarks) {
    busy.accept(false);
    layer.show(result);
    if (result == null) return;
    results.accept(result);
    List<String> words = new ArrayList<>(ofMarks.notes());
    words.addAll(ofMarks.warnings());
    words.addAll(result.report.warnings());
    for (Message message : result.report.messages) {
      if (message.kind == Message.Kind.SIZE) words.add(message.text);
    }
    words.add(
        (result.report.objects == null
                ? result.report.labels + " labels"
                : result.objects() + " objects")
            + (result.report.spots == null ? "" : ", " + result.spots.size() + " spots")
            + origin(result.report)
            + (open.raster.layout().nz > 1
                ? ". The preview is solved in 2D, so the result may differ."
                : "."));
    messages.accept(String.join(" ", words), false);
  }

  private static String origin(RunReport report) {
    if (report.spec.classes != null) return ", by the model";
    return report.model.classes.neighbourhood() == ClassSource.Neighbourhood.NONE
            || !report.scene.hasSeeds(0)
        ? ""
        : ", learned from strokes";
  }

  private void publish(int ticket, Runnable change) {
    EventQueue.invokeLater(
        () -> {
          if (ticket != latest.get()) return;
          change.run();
          layer.redraw();
        });
  }

  @Override
  public void close() {
    watch.stop();
    latest.incrementAndGet();
    solver.shutdown();
  }
}
