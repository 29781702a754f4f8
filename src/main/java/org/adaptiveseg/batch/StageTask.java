package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.ObjectTiles;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.pipeline.ChosenClasses;
import org.adaptiveseg.result.table.ClassTable;

/** Runs a task of a {@link Stage} on the stores of a {@link TiledVolume}. */
final class StageTask {
  private final TiledVolume volume;
  private final ObjectTiles tiles;
  private final Stage stage;
  private final Map<ResultImage, ZarrResult> stores;

  /** The labels, and the images that earlier stages have painted. */
  private final List<ResultImage> complete =
      new ArrayList<>(Collections.singletonList(ResultImage.LABELS));

  StageTask(TiledVolume volume, Assay assay, int number) throws IOException {
    this.volume = volume;
    tiles = assay.context.tiles;
    stage = assay.stages.get(number);
    stores = volume.results();
    assay.stages.stream()
        .limit(number)
        .map(earlier -> earlier.paints)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(complete::add);
  }

  void run(int index, long budget) throws IOException {
    int frame = index / stage.tasks;
    try (Workers workers = new Workers(volume.spec.settings.threads(), Monitor.NONE);
        StoreReaders readers = new StoreReaders(stores, complete)) {
      Map<ResultImage, Raster> images = readers.rasters;
      ClassTable table = new ClassTable(volume.scene, volume.scale, Collections.emptyList());
      table.add(frame, volume.merged(frame).sums);
      ObjectCue cue =
          volume.specOf(frame).classes.cue(volume.spec.inModelUnits(volume.scene), workers);
      Frame current =
          new Frame(
              frame,
              images,
              ChosenClasses.of(
                  volume.scene,
                  volume.spec.settings,
                  table.classes,
                  images.get(ResultImage.LABELS),
                  cue),
              budget,
              workers,
              Monitor.NONE);
      if (stage.paints == null) stage.task.run(current, index % stage.tasks);
      else paint(current, index % stage.tasks);
    }
  }

  /**
   * Tiles that are one slice deep share a chunk, so the task of its first slice paints them all.
   */
  private void paint(Frame frame, int tile) throws IOException {
    Box first = tiles.box(tile);
    int depth = ZarrResult.chunkOf(volume.scene.layout)[2];
    if (first.z % depth != 0) return;
    Box box =
        new Box(first.x, first.y, first.z, first.nx, first.ny, Math.max(first.nz, depth))
            .within(volume.scene.layout.box());
    ZarrResult store = stores.get(stage.paints);
    try (BrickCanvas canvas =
        new BrickCanvas(Files.createTempFile("adaptiveseg", ".tile"), store, box, frame.index, 1)) {
      frame.canvas = canvas;
      for (int layer = 0; layer < box.nz / first.nz; layer++)
        stage.task.run(frame, tile + layer * tiles.perLayer());
      store.writeBox(box, frame.index, canvas);
    }
  }
}
