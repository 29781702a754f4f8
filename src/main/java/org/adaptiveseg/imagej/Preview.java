package org.adaptiveseg.imagej;

import ij.ImageListener;
import ij.ImageListenerAdapter;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.process.ColorProcessor;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.engine.Run;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.RunSpec;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.PlaneCanvas;
import org.adaptiveseg.raster.Planes;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.view.Outlines;

/**
 * Outlines over the current plane, solved on that plane alone. A new request cancels the one that
 * is running. Closing takes the outlines away and leaves the overlay as it was.
 */
final class Preview implements AutoCloseable {
  /** Roi.equals compares only bounds, so the outlines are known by their name. */
  private static final String NAME = Product.NAME + " preview";

  private final ImagePlus image;
  private final BiConsumer<String, Boolean> messages;
  private final ExecutorService solver = Executors.newSingleThreadExecutor(Workers::daemon);
  private final AtomicInteger latest = new AtomicInteger();
  private final boolean hadOverlay;
  private final boolean wasHidden;
  private final RoiListener selections;
  private final ImageListener planes;
  private volatile Settings settings;
  private volatile int plane;

  /** The messages are text, and whether it is an error. */
  Preview(ImagePlus image, BiConsumer<String, Boolean> messages) {
    this.image = image;
    this.messages = messages;
    hadOverlay = image.getOverlay() != null;
    wasHidden = image.getHideOverlay();
    selections =
        (source, event) -> {
          if (image.equals(source) && event != RoiListener.CREATED) follow(settings);
        };
    planes =
        new ImageListenerAdapter() {
          @Override
          public void imageUpdated(ImagePlus source) {
            if (image.equals(source) && plane != currentPlane()) follow(settings);
          }
        };
    Roi.addRoiListener(selections);
    ImagePlus.addImageListener(planes);
  }

  private int currentPlane() {
    return image.getT() * image.getNSlices() + image.getZ();
  }

  /** Shows the result of these settings; null shows none. */
  synchronized void follow(Settings wanted) {
    if (solver.isShutdown()) return;
    settings = wanted;
    plane = currentPlane();
    int ticket = latest.incrementAndGet();
    if (wanted == null) {
      replace(null);
    } else {
      solver.execute(() -> solve(wanted, ticket));
    }
  }

  private void solve(Settings wanted, int ticket) {
    if (ticket != latest.get() || image.getProcessor() == null) return;
    try {
      RunReport outcome = outcome(wanted, Monitor.of(fraction -> {}, () -> ticket != latest.get()));
      int[] pixels = new int[image.getWidth() * image.getHeight()];
      Outlines.paint(
          (byte[]) ((PlaneCanvas) outcome.images.get(ResultImage.LABELS)).plane(0),
          image.getWidth(),
          pixels);
      ImageRoi outlines =
          new ImageRoi(0, 0, new ColorProcessor(image.getWidth(), image.getHeight(), pixels));
      outlines.setZeroTransparent(true);
      outlines.setName(NAME);
      publish(
          ticket,
          outlines,
          "Preview: "
              + outcome.labels
              + " labels"
              + (image.getStackSize() > image.getNChannels() ? ", from this plane alone" : ""));
    } catch (CancellationException superseded) {
      return;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      publish(ticket, null, Refusal.describe(e));
    }
  }

  private RunReport outcome(Settings wanted, Monitor monitor) throws IOException {
    RunSpec recipe =
        RunSpec.of(wanted.only(Option.Role.METHOD, Option.Role.RUN).with(Keys.LAMBDA_MAP, "false"));
    Scale scale = Calibrations.fromImageJ(image.getCalibration());
    try (WindowGuides guides = new WindowGuides(image, wanted)) {
      Raster seeds = thisPlane(guides.seeds());
      if (seeds != null
          && Arrays.equals(
              Planes.bytes(seeds, 0, 0, 0), new byte[seeds.layout().nx * seeds.layout().ny]))
        seeds = null;
      Scene scene =
          recipe.scene(thisPlane(new StackRaster(image)), scale, thisPlane(guides.mask()), seeds);
      return new Run(scene, scale, recipe, monitor)
          .solve((kind, layout, info) -> new PlaneCanvas(layout, kind.isBytes()));
    }
  }

  private Raster thisPlane(Raster raster) {
    return raster == null ? null : Planes.slice(raster, image.getZ() - 1, image.getT() - 1);
  }

  private void publish(int ticket, Roi outlines, String message) {
    java.awt.EventQueue.invokeLater(
        () -> {
          if (show(ticket, outlines)) messages.accept(message, outlines == null);
        });
  }

  private synchronized boolean show(int ticket, Roi outlines) {
    if (ticket == latest.get()) replace(outlines);
    return ticket == latest.get();
  }

  private void replace(Roi outlines) {
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (int i = overlay.size() - 1; i >= 0; i--) {
      if (NAME.equals(overlay.get(i).getName())) overlay.remove(i);
    }
    if (outlines != null) overlay.add(outlines);
    image.setOverlay(overlay.size() == 0 && !hadOverlay ? null : overlay);
    image.setHideOverlay(wasHidden && outlines == null);
  }

  @Override
  public synchronized void close() {
    follow(null);
    solver.shutdown();
    Roi.removeRoiListener(selections);
    ImagePlus.removeImageListener(planes);
  }
}
