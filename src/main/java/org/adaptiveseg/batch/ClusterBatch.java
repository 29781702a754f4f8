package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.batch.host.BatchListener;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.output.ResultFiles;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.ResultImage;

/**
 * A batch on a cluster. A lone or a huge image is spread by tile, and all others by image. The
 * driver reads no pixels.
 */
final class ClusterBatch {
  private static final long HUGE = 1L << 28;
  private static final int IMAGES_PER_TASK = 16;
  private static final int CHUNKS_PER_TASK = 256;

  /** They need a whole image, or its class table, in one place. */
  private static final List<Option<Boolean>> NOT_BY_TILE =
      Arrays.asList(Keys.FITTED, Keys.RESIDUAL, Keys.OUTLINES, Keys.PREVIEW, Keys.PLOT);

  private final Batch batch;
  private final Cluster cluster;
  private final Job job;

  private final List<SeriesAddress> whole = new ArrayList<>();

  private final List<SeriesAddress> tiled = new ArrayList<>();

  /** The inputs that are left to one task each: those of one series, and those that do not open. */
  private final List<Integer> plain = new ArrayList<>();

  /** Refuses what cannot work, before any work. */
  ClusterBatch(Batch batch, List<Path> inputs, Cluster cluster) {
    this.batch = batch;
    this.cluster = cluster;
    if (batch.settings.teachesNetwork() && !batch.settings.has(Keys.SAVE_MODEL))
      throw new Refusal(
          "On a cluster, teaching needs 'save-model', through which the nodes get the network. Name a file that they share.");

    job = new Job(inputs, batch.settings, cluster.tasksPerProcess(), batch.planFingerprint());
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
      checkTiling(batch.spec().settings, batch.items.get(tiled.get(0).index).name);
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
    if (settings.findsCells()) refused.add(settings.get(Keys.CELLS) != null ? "'cells'" : "'ring'");
    if (settings.findsObjects() && settings.get(Keys.TRACK)) refused.add("'track'");
    if (settings.isPaper() && !settings.has(Keys.MODEL)) refused.add("'method' paper");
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
    boolean saves = batch.settings.has(Keys.SAVE_MODEL);
    if (saves) {
      run("model", 1, 1, false, (own, first, end) -> own.saveModel());
      batch.useSavedModel();
    }
    int[] inputs = plain.stream().mapToInt(index -> index).toArray();
    SeriesAddress[] series = whole.toArray(new SeriesAddress[0]);
    run(
        "images",
        inputs.length + series.length,
        IMAGES_PER_TASK,
        saves,
        (own, first, end) -> {
          for (int i = first; i < end; i++) {
            SeriesAddress address = i < inputs.length ? null : series[i - inputs.length];
            processTwice(own, address == null ? inputs[i] : address.index, address);
          }
        });
    for (SeriesAddress image : tiled)
      batch.process(image.index, image, this::solveByTile, ResultNames.ZARR);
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
          public void note(String text) {
            listener.note(text);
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

  private void run(String title, int count, int share, boolean modelIsSaved, Job.Step step)
      throws IOException {
    if (count > 0)
      Job.replay(cluster.run(title, count, share, job.task(modelIsSaved, step)), batch.listener);
  }

  /** What a task does with the volume. */
  private interface VolumeStep extends Serializable {
    void run(TiledVolume volume, int first, int end) throws IOException;
  }

  private void run(
      String title, int count, int share, SeriesAddress image, Path folder, VolumeStep step)
      throws IOException {
    String place = folder.toString();
    run(
        title,
        count,
        share,
        batch.settings.has(Keys.SAVE_MODEL),
        (own, first, end) -> {
          try (ImageFile file = image.open(own);
              MasksAndSeeds.Pair pair = own.masksAndSeeds.of(own.items.get(image.index))) {
            Picture picture = file.series.get(0);
            RunSpec spec = own.spec().onThreads(own.threads);
            step.run(
                new TiledVolume(
                    Paths.get(place),
                    spec.scene(picture.raster, picture.scale, pair.mask, pair.seeds),
                    picture.scale,
                    spec),
                first,
                end);
          }
        });
  }

  /** Deletes what other settings left for this source. */
  private Path workFolder(Batch.Image image) throws IOException {
    Path folder =
        TiledVolume.folder(
            batch.out,
            image.provenance,
            ResultNames.wanted(batch.spec().settings, ResultNames.ZARR));
    String prefix = TiledVolume.prefix(image.provenance);
    try (DirectoryStream<Path> stale =
        Files.newDirectoryStream(
            batch.out,
            other -> other.getFileName().toString().startsWith(prefix) && !other.equals(folder))) {
      for (Path other : stale) AtomicFiles.delete(other);
    }
    return folder;
  }

  private RunReport solveByTile(Batch.Image image, ResultFiles files) throws IOException {
    RunSpec spec = batch.spec();
    Assay.check(image.scene, image.scale, spec.settings);
    Path folder = workFolder(image);
    TiledVolume volume = new TiledVolume(folder, image.scene, image.scale, spec);
    if (!volume.isFitted()) run("fit", 1, 1, image.address, folder, (own, first, end) -> own.fit());
    volume.run().start();
    Map<ResultImage, ZarrResult> results = volume.results();
    for (ZarrResult result : results.values()) result.begin();
    solveTiles(volume, image.address);
    if (Assay.isWanted(spec.settings)) findObjects(volume, image.address);
    ZarrResult labels = results.get(ResultImage.LABELS);
    for (int next = 1; next < labels.levels(); next++) {
      int level = next;
      run(
          "level " + level,
          labels.chunks(level),
          CHUNKS_PER_TASK,
          image.address,
          folder,
          (own, first, end) -> own.reduce(level, first, end));
    }
    // From here on a kill costs the work, but cannot leave tiles marked as done whose store is
    // gone.
    Path taken = Files.move(folder, files.scratch(), StandardCopyOption.ATOMIC_MOVE);
    TiledVolume finished = new TiledVolume(taken, image.scene, image.scale, spec);
    RunReport report = finished.report();
    for (Map.Entry<ResultImage, ZarrResult> result : finished.results().entrySet())
      files.adopt(result.getKey(), finished.store(result.getKey()), result.getValue(), report);
    return report;
  }

  private void solveTiles(TiledVolume volume, SeriesAddress image) throws IOException {
    int[] missing = volume.missing();
    if (missing.length < volume.tiles())
      batch.listener.note(
          batch.items.get(image.index).name
              + ": resuming, with "
              + missing.length
              + " of "
              + volume.tiles()
              + " tiles to do.");
    int tasks = cluster.tasksPerProcess();
    run(
        "tiles",
        missing.length,
        1,
        image,
        volume.folder,
        (own, first, end) -> {
          for (int i = first; i < end; i++) own.solve(missing[i], tasks);
        });
    run(
        "class table",
        volume.scene.layout.frames,
        IMAGES_PER_TASK,
        image,
        volume.folder,
        (own, first, end) -> {
          for (int frame = first; frame < end; frame++) own.merge(frame);
        });
  }

  private void findObjects(TiledVolume volume, SeriesAddress image) throws IOException {
    int tasks = cluster.tasksPerProcess();
    for (TiledObjects.Step step : TiledObjects.Step.values())
      run(
          "objects: " + Text.lower(step.name()),
          new TiledObjects(volume).tasks(step),
          1,
          image,
          volume.folder,
          (own, first, end) -> {
            for (int index = first; index < end; index++)
              new TiledObjects(own).run(step, index, tasks);
          });
  }
}
