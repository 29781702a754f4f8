package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.solver.SolverMethod;

/**
 * A batch on a cluster. A lone or a huge image is spread by tile, and all others by image. The
 * driver reads no pixels.
 */
final class ClusterBatch {
  private static final long HUGE = 1L << 28;
  private static final int IMAGES_PER_TASK = 16;

  /** They need a whole image, or its class table, in one place. */
  private static final List<Option<Boolean>> NOT_BY_TILE =
      Arrays.asList(
          Keys.FITTED, Keys.RESIDUAL, Keys.OUTLINES, Keys.GEOJSON, Keys.PREVIEW, Keys.PLOT);

  private final Batch batch;

  private final Job job;

  private final List<SeriesAddress> whole = new ArrayList<>();

  private final List<SeriesAddress> tiled = new ArrayList<>();

  /** The inputs that are left to one task each: those of one series, and those that do not open. */
  private final List<Integer> plain = new ArrayList<>();

  /** Refuses what cannot work, before any work. */
  ClusterBatch(Batch batch, List<Path> inputs, Cluster cluster) {
    this.batch = batch;

    if (batch.settings.teachesNetwork() && !batch.settings.has(Keys.SAVE_MODEL))
      throw new Refusal(
          "On a cluster, teaching needs 'save-model', through which the nodes get the network. Name a file that they share.");

    job = new Job(batch, inputs, cluster);
    for (int index = 0; index < batch.items.size(); index++) {
      BatchItem item = batch.items.get(index);
      try (ImageFile file = item.problem == null ? batch.inputs.open(item) : null) {
        if (file == null
            || file.series.stream()
                .noneMatch(picture -> file.series.size() > 1 || isTiled(picture, file)))
          plain.add(index);
        else addSeries(index, file);
      } catch (IOException | UncheckedIOException | Refusal failsInItsTask) {
        plain.add(index);
      }
    }
    if (!tiled.isEmpty())
      checkTiling(batch.model.spec().settings, batch.items.get(tiled.get(0).index).name);
  }

  private boolean isTiled(Picture picture, ImageFile file) {
    return !picture.hasFailed
        && ((batch.items.size() == 1 && file.series.size() == 1)
            || picture.raster.layout().box().voxels() > HUGE);
  }

  private void addSeries(int index, ImageFile file) throws IOException {
    String content = Fingerprint.ofInput(file.sources);
    for (int s = 0; s < file.series.size(); s++)
      (isTiled(file.series.get(s), file) ? tiled : whole)
          .add(new SeriesAddress(index, file.series, s, content));
  }

  private static void checkTiling(Settings settings, String name) {
    List<String> refused =
        NOT_BY_TILE.stream()
            .filter(settings::get)
            .map(option -> "'" + option.name + "'")
            .collect(Collectors.toList());

    if (!SolverMethod.of(settings).isLocal() && !settings.has(Keys.MODEL))
      refused.add("'method' paper");
    if (settings.has(Keys.EDITS)) refused.add("'edits'");
    if (settings.get(Keys.FORMAT).equals("tiff")) refused.add("'format' tiff");
    if (!refused.isEmpty())
      throw new Refusal(
          "Option "
              + String.join(" and ", refused)
              + " cannot work on "
              + name
              + ", which is spread by tile. Turn it off, or use the command-line jar.");
  }

  void run() throws IOException {
    if (batch.settings.has(Keys.SAVE_MODEL)) {
      job.run("model", 1, 1, (own, first, end) -> own.model.save());
      batch.model.useSaved();
      job.modelIsSaved = true;
    }
    int[] inputs = plain.stream().mapToInt(index -> index).toArray();
    SeriesAddress[] series = whole.toArray(new SeriesAddress[0]);
    job.run(
        "images",
        inputs.length + series.length,
        IMAGES_PER_TASK,
        (own, first, end) -> {
          for (int i = first; i < end; i++) {
            SeriesAddress address = i < inputs.length ? null : series[i - inputs.length];
            processTwice(own, address == null ? inputs[i] : address.index, address);
          }
        });
    for (SeriesAddress image : tiled)
      batch.process(
          image.index,
          image,
          (opened, files) -> ClusterExecutor.solve(batch, job, opened, files),
          ResultNames.ZARR);
  }

  /**
   * One bad image must not fail the job, so its task does not throw. It is tried once more here, in
   * case a file was unreadable only for a moment.
   */
  private static void processTwice(Batch own, int index, SeriesAddress address) {
    BatchListener listener = own.listener;
    AtomicBoolean failed = new AtomicBoolean();
    own.listener =
        new BatchListener() {
          @Override
          public void tell(Message message) {
            listener.tell(message);
          }

          @Override
          public void finished(int input, Path stem, boolean skipped) {
            listener.finished(input, stem, skipped);
          }

          @Override
          public void failed(int input, int series, String cause) {
            failed.set(true);
          }
        };
    own.process(index, address, own::solveHere);
    own.listener = listener;
    if (failed.get()) own.process(index, address, own::solveHere);
  }
}
