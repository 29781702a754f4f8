package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.objects.ObjectSteps;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;

/**
 * The {@link ObjectSteps} of a {@link TiledVolume} whose labels are written, as tasks of a cluster.
 * A task that was finished is not done again.
 */
final class TiledObjects {
  /** In their order. */
  enum Step {
    SPLIT,
    JOIN,
    WRITE,
    MEASURE,
    MATCH,
    COMPLETE
  }

  private final TiledVolume volume;
  private final Assay assay;
  private final ObjectSteps steps;

  TiledObjects(TiledVolume volume) throws IOException {
    this.volume = volume;
    assay = volume.assay();
    steps = assay.steps;
  }

  private int perFrame(Step step) {
    return step == Step.JOIN || step == Step.MATCH ? 1 : steps.tiles.count();
  }

  int tasks(Step step) {
    boolean isNeeded = steps.objects != null || step == Step.JOIN || step == Step.MEASURE;
    return isNeeded ? Math.multiplyExact(perFrame(step), volume.scene.layout.frames) : 0;
  }

  void run(Step step, int index, int tasksInProcess) throws IOException {
    Path done = volume.folder.resolve(Text.lower(step.name()) + "/" + index / 1000 + "/" + index);
    if (Files.exists(done)) return;
    int frame = index / perFrame(step);
    int tile = index % perFrame(step);
    if (step == Step.MATCH) steps.match(frame);
    else if (step == Step.COMPLETE) steps.complete(frame, tile);
    else runOnLabels(step, frame, tile, tasksInProcess);
    AtomicFiles.write(done, new byte[0]);
  }

  private void runOnLabels(Step step, int frame, int tile, int tasksInProcess) throws IOException {
    Map<ResultImage, ZarrResult> results = volume.results();
    try (ZarrResult.Reader labels = results.get(ResultImage.LABELS).reader();
        Workers workers = new Workers(volume.spec.settings.threads(), Monitor.NONE)) {
      List<ChosenClass> classes =
          volume.run().chosenClasses(frame, volume.merged(frame), labels.raster, workers);
      if (step == Step.SPLIT)
        steps.split(frame, tile, classes, Memory.shareOfHeap(tasksInProcess), Monitor.NONE);
      else if (step == Step.JOIN) steps.join(frame, classes, Monitor.NONE);
      else if (step == Step.WRITE) write(frame, tile, classes, results.get(ResultImage.OBJECTS));
      else measure(frame, tile, classes, labels.raster, results.get(ResultImage.OBJECTS));
    }
  }

  /** Tiles of single slices share chunks, so the first of them writes for all. */
  private void write(int frame, int tile, List<ChosenClass> classes, ZarrResult objects)
      throws IOException {
    Box first = steps.tiles.box(tile);
    int depth = ZarrResult.chunkOf(volume.scene.layout)[2];
    if (first.z % depth != 0) return;
    Box box =
        new Box(first.x, first.y, first.z, first.nx, first.ny, Math.max(first.nz, depth))
            .within(volume.scene.layout.box());
    try (BrickCanvas canvas =
        new BrickCanvas(Files.createTempFile("adaptiveseg", ".tile"), objects, box, frame, 1)) {
      for (int layer = 0; layer < box.nz / first.nz; layer++)
        steps.write(frame, tile + layer * steps.tiles.perLayer(), classes, canvas);
      objects.writeBox(box, frame, canvas);
    }
  }

  /** The objects are null if there are only spots. */
  private void measure(
      int frame, int tile, List<ChosenClass> classes, Raster labels, ZarrResult objects)
      throws IOException {
    try (ZarrResult.Reader numbers = objects == null ? null : objects.reader()) {
      Map<ResultImage, Raster> images = new EnumMap<>(ResultImage.class);
      images.put(ResultImage.LABELS, labels);
      if (numbers != null) images.put(ResultImage.OBJECTS, numbers.raster);
      steps.measure(frame, tile, classes, assay.measured(images), Monitor.NONE);
    }
  }
}
