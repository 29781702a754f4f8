package org.adaptiveseg.assay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.adaptiveseg.base.Memory;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.ValueCounts;
import org.adaptiveseg.objects.ObjectCounts;
import org.adaptiveseg.objects.ObjectSteps;
import org.adaptiveseg.objects.Scratch;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.measure.MeasuredImages;
import org.adaptiveseg.objects.split.ChosenClass;
import org.adaptiveseg.objects.spots.SpotFinder;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableColumns;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.PositiveRule;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * What a run measures beyond its classes: objects, cells, spots, positives and tracks. On one
 * machine it takes the {@link ObjectSteps} frame by frame.
 */
public final class Assay {
  /** Each thread needs at least this much for a tile's basins and slices. */
  private static final long BYTES_PER_THREAD = 96 << 20;

  public static final String POSITIVE_SHARE = "positive_share";

  public final ObjectSteps steps;

  /** For each frame so far. */
  public final List<Long> objectCounts = new ArrayList<>();

  public final List<Long> spotCounts = new ArrayList<>();

  private final Scene scene;
  private final Scale scale;
  private final Settings settings;
  private final ObjectCounts totals = new ObjectCounts();
  private final Set<String> remarks = new LinkedHashSet<>();
  private long spots;
  private Tracker tracker;

  /** The folder for what passes between the steps is null to keep that in memory. */
  public Assay(Scene scene, Scale scale, Settings settings, Path folder) throws IOException {
    this.scene = scene;
    this.scale = scale;
    this.settings = settings;
    steps = new ObjectSteps(scene, scale, settings, new Scratch(folder));
  }

  public static boolean isWanted(Settings settings) {
    return settings.findsObjects() || settings.findsSpots();
  }

  /** Refuses at once what would fail after the segmentation. */
  public static void check(Scene scene, Scale scale, Settings settings) {
    if (settings.findsSpots()) SpotFinder.sizeInPixels(scene, scale, settings);
    if (!settings.findsCells()) return;
    long voxels = (scene.deep ? scene.layout.box() : scene.layout.box().plane(0)).voxels();
    if (voxels > 1 << 30)
      throw new Refusal(
          "'cells' and 'ring' work on up to 2^30 voxels at once. Crop the image, or set stack=slices.");
    Memory.require(
        (double) voxels * (settings.get(Keys.RING) == null ? CellGrowth.BYTES_PER_VOXEL : 24),
        "'cells' or 'ring', which work on a whole frame");
    if (settings.get(Keys.RING) != null
        && settings.get(Keys.RING) * (1 + 1e-6)
            < new VoxelGrid(scene.deep, scale.voxelInOneUnit()).finestStep())
      throw new Refusal(
          "'ring' is narrower than a pixel, so it would be empty. Give it in "
              + scale.units[0]
              + ".");
  }

  /** The images must hold the labels, and any objects and cells. */
  public MeasuredImages measured(Map<ResultImage, ? extends Raster> images) {
    PositiveRule rule = settings.findsObjects() ? settings.get(Keys.POSITIVE) : null;

    return new MeasuredImages(
        scene.image,
        rule == null || rule.stain == null ? null : Positives.marker(scene.image, scale, rule),
        images.get(ResultImage.LABELS),
        images.get(ResultImage.OBJECTS),
        images.get(ResultImage.CELLS));
  }

  /** A step for one tile. */
  private interface TileStep {
    void run(int tile) throws IOException;
  }

  /** Frames come in order. The budget is the bytes that may be used. */
  public ObjectCounts addFrame(
      int frame,
      List<ChosenClass> classes,
      Map<ResultImage, Canvas> images,
      long budget,
      Workers workers,
      Monitor monitor)
      throws IOException {
    int threads = Math.min(workers.threads(), steps.tiles.count());
    Workers used = budget / threads >= BYTES_PER_THREAD ? workers : workers.single();
    long share = budget / Math.min(threads, used.threads());
    eachTile(used, monitor.part(0, 0.6), tile -> steps.split(frame, tile, classes, share, monitor));
    steps.join(frame, classes, monitor);
    if (settings.findsObjects())
      eachTile(
          used,
          monitor.part(0.6, 0.7),
          tile -> steps.write(frame, tile, classes, images.get(ResultImage.OBJECTS)));
    if (settings.findsCells()) growCells(frame, images, workers, monitor.part(0.7, 0.7));
    MeasuredImages measured = measured(images);
    eachTile(
        used,
        monitor.part(0.7, 0.95),
        tile -> steps.measure(frame, tile, classes, measured, monitor));
    if (settings.findsObjects()) {
      steps.match(frame);
      eachTile(used, monitor.part(0.95, 1), tile -> steps.complete(frame, tile));
    }
    long first = totals.total();
    ObjectCounts counts = gather(frame);
    if (settings.findsObjects() && settings.get(Keys.TRACK)) {
      if (tracker == null) tracker = new Tracker(steps.objects, measured.objects, scene.deep);
      tracker.link(frame, first, totals.total());
    }
    steps.forget(frame);
    return counts;
  }

  /** Takes a frame's rows, when all its tiles are measured. Frames come in order. */
  public ObjectCounts gather(int frame) throws IOException {
    ObjectCounts counts = steps.counts(frame);
    spotCounts.add(steps.gather(frame, totals.total(), spots));
    spots += spotCounts.get(frame);
    objectCounts.add(counts.total());
    totals.add(counts);
    return counts;
  }

  private void eachTile(Workers workers, Monitor monitor, TileStep step) {
    int count = steps.tiles.count();
    AtomicInteger done = new AtomicInteger();
    workers.each(
        count,
        Long.MAX_VALUE,
        () ->
            tile -> {
              try {
                step.run(tile);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
              monitor.progress(done.incrementAndGet() / (double) count);
            });
  }

  private void growCells(
      int frame, Map<ResultImage, Canvas> images, Workers workers, Monitor monitor) {
    Box all = scene.layout.box();
    for (int z = 0; z < (scene.deep ? 1 : all.nz); z++) {
      CellSeeds seeds =
          new CellSeeds(
              scene,
              scene.deep ? all : all.plane(z),
              frame,
              images.get(ResultImage.LABELS),
              images.get(ResultImage.OBJECTS),
              settings.get(Keys.OBJECTS));
      if (Double.isNaN(seeds.radius)) continue;
      seeds.write(
          settings.get(Keys.RING) != null
              ? seeds.ring(settings.get(Keys.RING) / steps.grid.finestStep(), monitor).owners
              : new CellGrowth(seeds, scene.image, settings.get(Keys.CELLS) - 1, workers, monitor)
                  .grow(remarks),
          images.get(ResultImage.CELLS));
    }
  }

  /** After the last frame. */
  public void note(List<String> notes, List<String> warnings) {
    if (!settings.findsObjects()) return;
    totals.note(steps.objects.unit(), notes, warnings);
    notes.addAll(remarks);
  }

  /** A frame's cells in the table of images. */
  public Map<String, Object> summary(int frame, long firstRow) throws IOException {
    Map<String, Object> cells = new LinkedHashMap<>();
    double count = objectCounts.get(frame).doubleValue();
    ValueCounts diameters = new ValueCounts();
    DoubleSummaryStatistics positives = new DoubleSummaryStatistics();
    DoubleSummaryStatistics spotsInObjects = new DoubleSummaryStatistics();
    if (steps.objects != null) {
      TableColumns columns = steps.objects.columns;
      steps.objects.forEach(
          firstRow,
          firstRow + objectCounts.get(frame),
          row -> {
            diameters.add(row.get(Quantity.DIAMETER));
            if (columns.has(Quantity.POSITIVE) && row.get(Quantity.POSITIVE) >= 0)
              positives.accept(row.get(Quantity.POSITIVE));
            if (columns.has(Quantity.SPOTS)) spotsInObjects.accept(row.get(Quantity.SPOTS));
          });
      cells.put("count", count);
      for (int percent : new int[] {10, 50, 90})
        cells.put("d" + percent, diameters.quantile(percent / 100.0));
      cells.put("unit", scale.units[0]);
      if (columns.has(Quantity.POSITIVE))
        cells.put(POSITIVE_SHARE, positives.getSum() / (double) positives.getCount());
    }
    if (steps.spots != null) cells.put("spots", spotCounts.get(frame).doubleValue());
    if (steps.spots != null && steps.objects != null)
      cells.put("spots_per_object", spotsInObjects.getSum() / count);
    return cells;
  }
}
