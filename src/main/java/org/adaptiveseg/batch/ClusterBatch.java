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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.batch.host.Cluster;
import org.adaptiveseg.batch.input.BatchItem;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.output.ResultFiles;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.SplitRun;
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
 * driver reads only headers.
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

  /**
   * Each as an input's number and a series' number, from 0; -1 is all series of an input that does
   * not open.
   */
  private final List<int[]> whole = new ArrayList<>();

  private final List<int[]> tiled = new ArrayList<>();

  /** Refuses what cannot work, before any work. */
  ClusterBatch(Batch batch, List<Path> inputs, Cluster cluster) {
    this.batch = batch;
    this.cluster = cluster;
    if (batch.settings.teachesNetwork() && !batch.settings.has(Keys.SAVE_MODEL))
      throw new Refusal(
          "On a cluster, teaching needs 'save-model', through which the nodes get the network. Name a file that they share.");
    if (batch.settings.has(Keys.SAVE_MODEL) && batch.spec().settings.choosesLevel())
      throw new Refusal(
          "On a cluster, 'positive' needs its level to be saved in a model. Give it, or save the model on one machine.");
    job = new Job(inputs, batch.settings, cluster.tasksPerProcess(), batch.planFingerprint());
    for (int index = 0; index < batch.items.size(); index++) {
      BatchItem item = batch.items.get(index);
      try (ImageFile file = item.problem == null ? batch.inputs.open(item) : null) {
        if (file == null) whole.add(new int[] {index, -1});
        for (int s = 0; file != null && s < file.series.size(); s++) {
          boolean lone = batch.items.size() == 1 && file.series.size() == 1;
          Picture picture = file.series.get(s);
          (!picture.hasFailed && (lone || picture.raster.layout().box().voxels() > HUGE)
                  ? tiled
                  : whole)
              .add(new int[] {index, s});
        }
      } catch (IOException | UncheckedIOException | Refusal failsInItsTask) {
        whole.add(new int[] {index, -1});
      }
    }
    if (!tiled.isEmpty()) checkTiling(batch.spec().settings, batch.items.get(tiled.get(0)[0]).name);
  }

  private static void checkTiling(Settings settings, String name) {
    List<String> refused =
        NOT_BY_TILE.stream()
            .filter(settings::get)
            .map(option -> "'" + option.name + "'")
            .collect(Collectors.toList());
    if (settings.findsObjects())
      refused.add(
          settings.has(Keys.MODEL) || settings.has(Keys.ANNOTATIONS)
              ? "'objects' (to turn off a model's, give objects=none)"
              : "'objects'");
    if (settings.isPaper() && !settings.has(Keys.MODEL)) refused.add("'method' paper");
    if (settings.get(Keys.FORMAT).equals("tiff")) refused.add("'format' tiff");
    if (!refused.isEmpty())
      throw new Refusal(
          "Option "
              + String.join(" and ", refused)
              + " cannot work on "
              + name
              + ", which is spread by tile. Leave it out, or use the command-line jar.");
  }

  void run() throws IOException {
    boolean saves = batch.settings.has(Keys.SAVE_MODEL);
    if (saves) {
      run("model", 1, 1, false, (own, first, end) -> own.saveModel());
      batch.useSavedModel();
    }
    int[][] images = whole.toArray(new int[0][]);
    run(
        "images",
        images.length,
        IMAGES_PER_TASK,
        saves,
        (own, first, end) -> {
          for (int i = first, next; i < end; i = next) {
            next = i + 1;
            while (next < end && images[next][0] == images[i][0]) next++;
            int least = images[i][1];
            int most = images[next - 1][1];
            own.process(
                images[i][0],
                series -> least < 0 || (series >= least && series <= most),
                own::solveHere);
          }
        });
    for (int[] image : tiled)
      batch.process(image[0], series -> series == image[1], this::solveByTile, ResultNames.ZARR);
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
      String title, int count, int share, Batch.Image image, Path folder, VolumeStep step)
      throws IOException {
    int index = image.index;
    int series = image.series;
    String place = folder.toString();
    run(
        title,
        count,
        share,
        batch.settings.has(Keys.SAVE_MODEL),
        (own, first, end) -> {
          BatchItem item = own.items.get(index);
          try (ImageFile file = own.inputs.open(item);
              MasksAndSeeds.Pair pair = own.masksAndSeeds.of(item)) {
            Picture picture = file.series.get(series);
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

  private RunReport solveByTile(Batch.Image image, ResultFiles files) throws IOException {
    RunSpec spec = batch.spec();
    Path folder =
        TiledVolume.folder(
            batch.out, image.provenance, ResultNames.wanted(spec.settings, ResultNames.ZARR));
    String prefix = TiledVolume.prefix(image.provenance);
    try (DirectoryStream<Path> stale =
        Files.newDirectoryStream(
            batch.out,
            other -> other.getFileName().toString().startsWith(prefix) && !other.equals(folder))) {
      for (Path other : stale) AtomicFiles.delete(other);
    }
    TiledVolume volume = new TiledVolume(folder, image.scene, image.scale, spec);
    if (!volume.isFitted()) run("fit", 1, 1, image, folder, (own, first, end) -> own.fit());
    SplitRun run = volume.run();
    // Refuses classes that are asked for and were not found.
    run.report(frame -> Stream.empty());
    Map<ResultImage, ZarrResult> results = volume.results(run);
    for (ZarrResult result : results.values()) result.begin();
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
        folder,
        (own, first, end) -> {
          for (int i = first; i < end; i++) own.solve(missing[i], tasks);
        });
    ZarrResult labels = results.get(ResultImage.LABELS);
    for (int next = 1; next < labels.levels(); next++) {
      int level = next;
      run(
          "level " + level,
          labels.chunks(level),
          CHUNKS_PER_TASK,
          image,
          folder,
          (own, first, end) -> own.reduce(level, first, end));
    }
    RunReport report = volume.report(run);
    // From here on a kill costs the work, but cannot leave tiles marked as done whose store is
    // gone.
    Path taken = Files.move(folder, files.scratch(), StandardCopyOption.ATOMIC_MOVE);
    TiledVolume finished = new TiledVolume(taken, image.scene, image.scale, spec);
    for (Map.Entry<ResultImage, ZarrResult> result : finished.results(run).entrySet())
      files.adopt(result.getKey(), finished.store(result.getKey()), result.getValue(), report);
    return report;
  }
}
