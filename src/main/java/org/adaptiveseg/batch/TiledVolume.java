package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  private static final int[] FLAT_TILE = {4096, 4096, 1};
  private static final int[] DEEP_TILE = {512, 512, 128};
  private static final int ENOUGH_TILES = 16;

  private final Path folder;
  private final Scene scene;
  private final Scale scale;
  private final RunSpec spec;
  private final int[] tile;
  private final int[] grid = new int[3];

  TiledVolume(Path folder, Scene scene, Scale scale, RunSpec spec) {
    this.folder = folder;
    this.scene = scene;
    this.scale = scale;
    this.spec = spec;
    int[] chunk = ZarrResult.chunkOf(scene.layout);
    int[] size = {scene.layout.nx, scene.layout.ny, scene.layout.nz};
    tile = (size[2] > 1 ? DEEP_TILE : FLAT_TILE).clone();
    for (int step = 0; step <= 9; step++) {
      Arrays.setAll(grid, axis -> (size[axis] - 1) / tile[axis] + 1);
      int cut = (step + 1) % 3;
      if (step < 9 && tiles() < ENOUGH_TILES && tile[cut] / 2 >= chunk[cut]) tile[cut] /= 2;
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
    return new SplitRun(
        scene,
        scale,
        spec,
        new String(Files.readAllBytes(folder.resolve(FIT)), StandardCharsets.UTF_8));
  }

  Path store(ResultImage kind) {
    return folder.resolve(kind.suffix().substring(1));
  }

  Map<ResultImage, ZarrResult> results(SplitRun run) {
    Map<ResultImage, ZarrResult> results = new EnumMap<>(ResultImage.class);
    for (ResultImage kind : ResultImage.values()) {
      if (kind.isWanted(spec.settings))
        results.put(
            kind,
            new ZarrResult(
                store(kind),
                kind,
                kind.layout(scene.chosenLayout(), run.labels(), spec.settings),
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
    SplitRun run = run();
    Map<ResultImage, ZarrResult> results = results(run);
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
    Map<ResultImage, ZarrResult> results = results(run());
    int ofLabels = results.get(ResultImage.LABELS).chunks(level);
    for (ZarrResult result : results.values()) {
      int channels = result.chunks(level) / ofLabels;
      for (int index = first * channels; index < end * channels; index++)
        result.reduce(level, index);
    }
  }

  RunReport report(SplitRun run) throws IOException {
    int perFrame = tiles() / scene.layout.frames;
    return run.report(
        frame ->
            IntStream.range(frame * perFrame, (frame + 1) * perFrame)
                .mapToObj(
                    index -> {
                      try {
                        return Text.read(share(index));
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                    }));
  }
}
