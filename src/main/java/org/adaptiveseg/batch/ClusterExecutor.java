package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.batch.input.MasksAndSeeds;
import org.adaptiveseg.batch.naming.ResultNames;
import org.adaptiveseg.batch.output.ResultFiles;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.pipeline.Executor;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.result.Glance;
import org.adaptiveseg.result.RunReport;

/**
 * Has a cluster work on one image, tile by tile and on all frames at once. This process reads no
 * pixels.
 */
final class ClusterExecutor implements Executor {
  private static final int FRAMES_PER_TASK = 16;
  private static final int CHUNKS_PER_TASK = 256;

  /** What a task does with one number. */
  private interface Step extends Serializable {
    void run(TiledVolume volume, int index) throws IOException;
  }

  private final Batch batch;
  private final Job job;
  private final SeriesAddress image;
  private final ResultFiles files;
  private final TiledVolume volume;

  private ClusterExecutor(Batch batch, Job job, Batch.Image image, ResultFiles files)
      throws IOException {
    this.batch = batch;
    this.job = job;
    this.image = image.address;
    this.files = files;
    Path folder =
        WorkFolder.open(
            batch.out,
            image.provenance,
            ResultNames.wanted(batch.model.spec().settings, ResultNames.ZARR));
    volume = new TiledVolume(folder, image.scene, image.scale, batch.model.spec());
  }

  /** Segments an image and writes its draft files. */
  static RunReport solve(Batch batch, Job job, Batch.Image image, ResultFiles files)
      throws IOException {
    ClusterExecutor executor = new ClusterExecutor(batch, job, image, files);
    RunReport report = Pipeline.run(image.scene, image.scale, batch.model.spec(), executor, true);
    executor.handOver(report);
    return report;
  }

  private void each(String title, int count, int share, Step step) throws IOException {
    String place = volume.folder.toString();
    SeriesAddress address = image;
    job.run(
        title,
        count,
        share,
        (own, first, end) -> {
          try (ImageFile file = address.open(own);
              MasksAndSeeds.Pair pair = own.masksAndSeeds.of(own.items.get(address.index))) {
            Picture picture = file.series.get(0);
            RunSpec spec = own.model.spec().onThreads(own.threads);
            TiledVolume opened =
                new TiledVolume(
                    Paths.get(place),
                    pair.scene(spec, picture, address.count),
                    picture.scale,
                    spec);
            for (int index = first; index < end; index++) step.run(opened, index);
          }
        });
  }

  @Override
  public int framesAtOnce() {
    return volume.scene.layout.frames;
  }

  @Override
  public RunSpec fit(Messages messages) throws IOException {
    if (!volume.isFitted()) each("fit", 1, 1, (own, index) -> own.fit());
    messages.addAll(volume.savedFit().messages);
    return solvedModel();
  }

  @Override
  public void createImages(RunReport report) throws IOException {
    for (ZarrResult result : volume.results().values()) result.begin();
  }

  @Override
  public List<Solved> solve(int first, int end, RunReport report) throws IOException {
    int[] missing = volume.missing();
    if (missing.length < volume.tiles())
      batch.listener.tell(
          Message.note(
                  Message.Kind.BATCH,
                  "resuming, with " + missing.length + " of " + volume.tiles() + " tiles to do.")
              .about(batch.items.get(image.index).name));
    int tasks = job.tasksPerProcess;
    each("tiles", missing.length, 1, (own, index) -> own.solve(missing[index], tasks));
    each("class table", end, FRAMES_PER_TASK, TiledVolume::merge);
    List<Solved> frames = new ArrayList<>();
    for (int frame = first; frame < end; frame++) frames.add(volume.merged(frame));
    return frames;
  }

  @Override
  public RunSpec solvedModel() throws IOException {
    RunSpec first = volume.specOf(0);
    return RunSpec.modelOf(first.settings, first.classes, first.origin);
  }

  @Override
  public Assay newAssay() throws IOException {
    return volume.assay(files.scratch());
  }

  @Override
  public void run(Assay assay, int stage, int first, int end, RunReport report) throws IOException {
    int tasks = job.tasksPerProcess;
    each(
        "objects: " + assay.stages.get(stage).name,
        Math.multiplyExact(assay.stages.get(stage).tasks, end),
        1,
        (own, index) -> own.runStage(stage, index, tasks));
  }

  @Override
  public Glance glance(RunReport report) throws IOException {
    each("picture", 1, 1, (own, index) -> own.takeGlance());
    return volume.glance();
  }

  /** Writes the stores' coarser levels, and makes them drafts. */
  private void handOver(RunReport report) throws IOException {
    ZarrResult labels = volume.results().get(ResultImage.LABELS);
    for (int next = 1; next < labels.levels(); next++) {
      int level = next;
      each(
          "level " + level,
          labels.chunks(level),
          CHUNKS_PER_TASK,
          (own, index) -> own.reduce(level, index));
    }
    // After this move, a killed job starts over. It cannot resume with tiles marked as done whose
    // store is gone.
    Path taken = Files.move(volume.folder, files.scratch(), StandardCopyOption.ATOMIC_MOVE);
    TiledVolume finished = new TiledVolume(taken, volume.scene, volume.scale, volume.spec);
    for (Map.Entry<ResultImage, ZarrResult> result : finished.results().entrySet())
      files.adopt(result.getKey(), finished.store(result.getKey()), result.getValue(), report);
  }
}
