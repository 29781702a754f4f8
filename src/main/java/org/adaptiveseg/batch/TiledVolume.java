package org.adaptiveseg.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.model.tile.TileRun;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.pipeline.DerivedImages;
import org.adaptiveseg.result.Glance;
import org.adaptiveseg.result.Thumbnail;

/**
 * One image that a cluster segments tile by tile. All progress lies in a hidden folder that is
 * named after the source and the settings: the fit, the stores, and what each finished task gave.
 * So a task can run twice, and a job that was killed goes on where it was.
 */
final class TiledVolume {
  private static final String FIT = "fit";
  private static final String TILES = "tiles";
  private static final String GLANCE = "glance";
  private static final String FRAMES = "frames";

  /**
   * Solver tiles are merged into tasks of up to this many voxels, as long as {@link #ENOUGH_TILES}
   * tasks remain.
   */
  private static final long TASK_VOXELS = 1 << 25;

  private static final int ENOUGH_TILES = 64;

  final Path folder;
  final Scene scene;
  final Scale scale;
  final RunSpec spec;
  private final Scratch scratch;
  private final int[] grid = new int[3];

  /** These are known after the fit. */
  private int[] tile;

  private int labels;
  private SavedFit fit;

  TiledVolume(Path folder, Scene scene, Scale scale, RunSpec spec) {
    this.folder = folder;
    this.scene = scene;
    this.scale = scale;
    this.spec = spec;
    scratch = new Scratch(folder);
  }

  /**
   * Chooses the tasks' tile size: a multiple of the store's chunk size that holds at least one
   * solver {@code core}.
   */
  private void chooseTiles(int[] core) {
    int[] chunk = ZarrResult.chunkOf(scene.layout);
    int[] size = {scene.layout.nx, scene.layout.ny, scene.layout.nz};
    tile =
        IntStream.range(0, 3)
            .map(axis -> ((core[axis] - 1) / chunk[axis] + 1) * chunk[axis])
            .toArray();
    for (int step = 0; ; step++) {
      Arrays.setAll(grid, axis -> (size[axis] - 1) / tile[axis] + 1);
      if (tiles() < 2 * ENOUGH_TILES || 2L * tile[0] * tile[1] * tile[2] > TASK_VOXELS || step == 9)
        return;
      if (grid[step % 3] > 1) tile[step % 3] *= 2;
    }
  }

  /** After {@link #savedFit}. */
  int tiles() {
    return Math.toIntExact((long) grid[0] * grid[1] * grid[2] * scene.layout.frames);
  }

  boolean isFitted() {
    return scratch.has(FIT);
  }

  /** If this task runs twice, the first saved fit is kept. */
  void fit() throws IOException {
    try (Workers workers = new Workers(spec.settings.threads(), Monitor.NONE);
        Fit found = new Fit(scene, scale, spec, workers, Monitor.NONE)) {
      if (!isFitted()) scratch.put(FIT, new SavedFit(found));
    }
  }

  SavedFit savedFit() throws IOException {
    if (fit == null) {
      fit = scratch.get(FIT, SavedFit.class);
      RunSpec first = specOf(0);
      labels = first.classes.labels();
      chooseTiles(first.tiling(scene, first.classes).preferredCore());
    }
    return fit;
  }

  RunSpec specOf(int frame) throws IOException {
    return savedFit().spec(frame, spec.settings);
  }

  Path store(ResultImage kind) {
    return folder.resolve(kind.suffix().substring(1));
  }

  Map<ResultImage, ZarrResult> results() throws IOException {
    savedFit();
    Map<ResultImage, ZarrResult> results = new EnumMap<>(ResultImage.class);
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(spec.settings))
        results.put(
            kind, new ZarrResult(store(kind), kind, spec.layoutOf(kind, scene, labels), scale));
    }
    return results;
  }

  private static String numbered(String step, int index) {
    return step + "/" + index / 1000 + "/" + index;
  }

  /**
   * Empty sums. Channels that are not segmented on get origin 0, as a typical value would take
   * reading pixels.
   */
  private Solved nothingSolved(RunSpec own) {
    return new Solved(
        own.classes.labels(),
        Arrays.copyOf(own.classes.typicalValues(), scene.image.layout().channels));
  }

  int[] missing() {
    return IntStream.range(0, tiles())
        .filter(index -> !scratch.has(numbered(TILES, index)))
        .toArray();
  }

  /** Writes a tile's chunks, and then its sums, which marks it as done. */
  void solve(int index, int tasksInProcess) throws IOException {
    if (scratch.has(numbered(TILES, index))) return;
    Map<ResultImage, ZarrResult> results = results();
    results.keySet().removeIf(ResultImage::isNumbered);
    int frame = index / grid[0] / grid[1] / grid[2];
    Box box =
        new Box(
                index % grid[0] * tile[0],
                index / grid[0] % grid[1] * tile[1],
                index / grid[0] / grid[1] % grid[2] * tile[2],
                tile[0],
                tile[1],
                tile[2])
            .within(scene.layout.box());

    Map<ResultImage, Canvas> canvases = new EnumMap<>(ResultImage.class);
    try {
      for (ResultImage kind : results.keySet())
        canvases.put(
            kind,
            new BrickCanvas(
                Files.createTempFile("adaptiveseg", ".tile"), results.get(kind), box, frame, 1));
      RunSpec own = specOf(frame);
      Solved solved = nothingSolved(own);
      new TileRun(spec.inModelUnits(scene), own)
          .solve(
              box,
              frame,
              own.tiling(scene, own.classes).forWholeFrames(),
              canvases,
              solved,
              Memory.shareOfHeap(tasksInProcess));
      if (canvases.containsKey(ResultImage.BINARY))
        DerivedImages.writeBinary(scene, canvases, spec.settings.get(Keys.BINARY), box, frame);
      for (ResultImage kind : results.keySet())
        results.get(kind).writeBox(box, frame, (BrickCanvas) canvases.get(kind));
      scratch.put(numbered(TILES, index), solved);
    } finally {
      for (Canvas canvas : canvases.values()) ((BrickCanvas) canvas).close();
    }
  }

  /**
   * Writes a chunk of a level in every result. Its number is that in the labels, which have one
   * channel.
   */
  void reduce(int level, int chunk) throws IOException {
    Map<ResultImage, ZarrResult> results = results();
    int ofLabels = results.get(ResultImage.LABELS).chunks(level);
    for (ZarrResult result : results.values()) {
      int channels = result.chunks(level) / ofLabels;
      for (int index = chunk * channels; index < (chunk + 1) * channels; index++)
        result.reduce(level, index);
    }
  }

  /** Adds up a frame's tiles, when all are there. */
  void merge(int frame) throws IOException {
    Solved total = nothingSolved(specOf(frame));
    int perFrame = tiles() / scene.layout.frames;
    for (int index = frame * perFrame; index < (frame + 1) * perFrame; index++)
      total.add(scratch.get(numbered(TILES, index), Solved.class));
    scratch.put(numbered(FRAMES, frame), total);
  }

  Solved merged(int frame) throws IOException {
    return scratch.get(numbered(FRAMES, frame), Solved.class);
  }

  void takeGlance() throws IOException {
    try (StoreReaders stores = new StoreReaders(results(), results().keySet())) {
      scratch.put(GLANCE, new Glance(scene, stores.rasters, Thumbnail.reportStep(scene.layout)));
    }
  }

  Glance glance() throws IOException {
    return scratch.get(GLANCE, Glance.class);
  }

  /** The folder for the tables is null where none are gathered. */
  Assay assay(Path tables) throws IOException {
    return new Assay(
        new ObjectContext(scene, scale, spec.settings, new Scratch(folder.resolve("stages"))),
        new Scratch(tables));
  }

  /**
   * Takes one task of a stage, unless it was finished before. Tasks are counted through all frames.
   */
  void runStage(int number, int index, int tasksInProcess) throws IOException {
    String done = numbered("stage-" + number, index);
    if (scratch.has(done)) return;
    new StageTask(this, assay(null), number).run(index, Memory.shareOfHeap(tasksInProcess));
    scratch.put(done, true);
  }
}
