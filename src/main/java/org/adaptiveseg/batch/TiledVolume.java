package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.base.AtomicFiles;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.batch.naming.Fingerprint;
import org.adaptiveseg.batch.naming.Provenance;
import org.adaptiveseg.engine.RunReport;
import org.adaptiveseg.engine.SplitRun;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.io.zarr.BrickCanvas;
import org.adaptiveseg.io.zarr.ZarrResult;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * One image that a cluster segments tile by tile. All progress lies in a hidden folder that is
 * named after the source and the settings: the fit, the stores, and a share of the class table for
 * each finished tile. So a task can run twice, and a job that was killed goes on where it was.
 */
final class TiledVolume {
  private static final String FIT = "fit";

  /**
   * A task takes several cores at once, up to so many voxels, while that leaves this many tasks.
   */
  private static final long TASK_VOXELS = 1 << 25;

  private static final int ENOUGH_TILES = 64;

  final Path folder;
  final Scene scene;
  final Scale scale;
  final RunSpec spec;
  private final int[] grid = new int[3];

  /** These are known after the fit. */
  private int[] tile;

  private SplitRun run;

  TiledVolume(Path folder, Scene scene, Scale scale, RunSpec spec) {
    this.folder = folder;
    this.scene = scene;
    this.scale = scale;
    this.spec = spec;
  }

  /** A tile is made of whole cores and of whole chunks. */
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

  /** The folder for a result with this provenance record. */
  static Path folder(Path out, Provenance provenance, List<String> endings) {
    String work =
        Stream.of(
                    Provenance.CONTENT,
                    Provenance.SETTINGS,
                    Provenance.MASK_AND_SEEDS,
                    Provenance.MODEL)
                .map(provenance::get)
                .collect(Collectors.joining())
            + endings;
    return out.resolve(prefix(provenance) + Fingerprint.ofText(work));
  }

  /** What the folders of one source start with. */
  static String prefix(Provenance provenance) {
    return ".adaptiveseg-tiles-"
        + Fingerprint.ofText(provenance.get(Provenance.SOURCE) + provenance.get(Provenance.SERIES))
        + "-";
  }

  /** After {@link #run}. */
  int tiles() {
    return Math.toIntExact((long) grid[0] * grid[1] * grid[2] * scene.layout.frames);
  }

  boolean isFitted() {
    return Files.exists(folder.resolve(FIT));
  }

  /** The first fit to finish holds. */
  void fit() throws IOException {
    String fit = SplitRun.fit(scene, scale, spec);
    if (!isFitted()) AtomicFiles.write(folder.resolve(FIT), fit.getBytes(StandardCharsets.UTF_8));
  }

  SplitRun run() throws IOException {
    if (run == null) {
      run =
          new SplitRun(
              scene,
              scale,
              spec,
              new String(Files.readAllBytes(folder.resolve(FIT)), StandardCharsets.UTF_8));
      chooseTiles(run.core());
    }
    return run;
  }

  Path store(ResultImage kind) {
    return folder.resolve(kind.suffix().substring(1));
  }

  Map<ResultImage, ZarrResult> results() throws IOException {
    int labels = run().labels();
    Map<ResultImage, ZarrResult> results = new EnumMap<>(ResultImage.class);
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(spec.settings))
        results.put(
            kind,
            new ZarrResult(
                store(kind),
                kind,
                kind.layout(scene.chosenLayout(), labels, spec.settings),
                scale));
    }
    return results;
  }

  private Path share(int index) {
    return folder.resolve("tiles/" + index / 1000 + "/" + index);
  }

  int[] missing() {
    return IntStream.range(0, tiles()).filter(index -> !Files.exists(share(index))).toArray();
  }

  /** Writes a tile's chunks, and then its share, which marks it as done. */
  void solve(int index, int tasksInProcess) throws IOException {
    if (Files.exists(share(index))) return;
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
      String share = run.solve(box, frame, canvases, Memory.shareOfHeap(tasksInProcess));
      for (ResultImage kind : results.keySet())
        results.get(kind).writeBox(box, frame, (BrickCanvas) canvases.get(kind));
      AtomicFiles.write(share(index), share.getBytes(StandardCharsets.UTF_8));
    } finally {
      for (Canvas canvas : canvases.values()) ((BrickCanvas) canvas).close();
    }
  }

  /**
   * Writes a level's chunks in every result. The numbers are the labels', which have one channel.
   */
  void reduce(int level, int first, int end) throws IOException {
    Map<ResultImage, ZarrResult> results = results();
    int ofLabels = results.get(ResultImage.LABELS).chunks(level);
    for (ZarrResult result : results.values()) {
      int channels = result.chunks(level) / ofLabels;
      for (int index = first * channels; index < end * channels; index++)
        result.reduce(level, index);
    }
  }

  /** Adds up the shares of a frame's tiles, when all are there. */
  void merge(int frame) throws IOException {
    SplitRun fitted = run();
    int perFrame = tiles() / scene.layout.frames;
    String merged =
        fitted.merged(
            frame,
            IntStream.range(frame * perFrame, (frame + 1) * perFrame)
                .mapToObj(
                    index -> {
                      try {
                        return Text.read(share(index));
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                    }));
    AtomicFiles.write(folder.resolve("frames/" + frame), merged.getBytes(StandardCharsets.UTF_8));
  }

  String merged(int frame) throws IOException {
    return Text.read(folder.resolve("frames/" + frame));
  }

  /** Null unless objects or spots are asked for. */
  Assay assay() throws IOException {
    return Assay.isWanted(spec.settings)
        ? new Assay(scene, scale, spec.settings, folder.resolve("steps"))
        : null;
  }

  RunReport report() throws IOException {
    List<String> shares = new ArrayList<>();
    for (int frame = 0; frame < scene.layout.frames; frame++) shares.add(merged(frame));
    return run().report(shares, assay());
  }
}
