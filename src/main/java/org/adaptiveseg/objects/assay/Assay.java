package org.adaptiveseg.objects.assay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Frame;
import org.adaptiveseg.objects.Measuring;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.ObjectSource;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.spots.SpotFinder;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableColumns;
import org.adaptiveseg.objects.watershed.WatershedSource;

/** What a run measures beyond its classes: objects, cells, spots, positives and tracks. */
public final class Assay {
  public static final String POSITIVE_SHARE = "positive_share";

  public final ObjectContext context;
  public final Measuring measuring;

  /** From a frame's labels to its rows, in their order. */
  public final List<Stage> stages = new ArrayList<>();

  private final Settings settings;
  private final Messages messages = new Messages();

  /** Null unless objects are asked for. */
  private final ObjectSource source;

  private Tracker tracker;

  /** The tables' rows are kept in the folder of their scratch, if it has one. */
  public Assay(ObjectContext context, Scratch tables) throws IOException {
    this(context, tables, context.settings.findsObjects() ? sourceFor(context) : null);
  }

  Assay(ObjectContext context, Scratch tables, ObjectSource source) throws IOException {
    this.context = context;
    this.source = source;
    settings = context.settings;
    PositiveRule rule = source == null ? null : settings.get(Keys.POSITIVE);
    measuring =
        new Measuring(
            context,
            tables,
            rule == null || rule.stain == null
                ? null
                : Positives.marker(context.scene.image, context.scale, rule));
    if (source != null) stages.addAll(source.stages());
    if (settings.findsCells())
      stages.add(Stage.byFrame("cells", this::growCells).painting(ResultImage.CELLS));
    stages.addAll(measuring.stages());
  }

  /** Every source of objects has a line here. */
  private static ObjectSource sourceFor(ObjectContext context) {
    return new WatershedSource(context);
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

  /**
   * Takes a frame's rows, after its stages. Frames come in order. The objects' image is read only
   * for tracks.
   */
  public void gather(int frame, Raster objects) throws IOException {
    long first = source == null ? 0 : measuring.objects.count();
    measuring.gather(frame);
    if (source == null) return;
    source.gather(frame);
    if (!settings.get(Keys.TRACK)) return;
    if (tracker == null) tracker = new Tracker(measuring.objects, objects, context.scene.deep);
    tracker.link(frame, first, measuring.objects.count());
  }

  private void growCells(Frame frame) {
    Scene scene = context.scene;
    Box all = scene.layout.box();
    for (int z = 0; z < (scene.deep ? 1 : all.nz); z++) {
      CellSeeds seeds =
          new CellSeeds(
              scene,
              scene.deep ? all : all.plane(z),
              frame.index,
              frame.images.get(ResultImage.LABELS),
              frame.images.get(ResultImage.OBJECTS),
              settings.get(Keys.OBJECTS));
      if (Double.isNaN(seeds.radius)) continue;
      seeds.write(
          settings.get(Keys.RING) != null
              ? seeds.ring(settings.get(Keys.RING) / context.grid.finestStep(), frame.monitor)
                  .owners
              : new CellGrowth(
                      seeds,
                      scene.image,
                      settings.get(Keys.CELLS) - 1,
                      frame.workers,
                      frame.monitor)
                  .grow(messages),
          frame.canvas(ResultImage.CELLS));
    }
  }

  /** After the last frame. */
  public void report(Messages out) {
    if (source != null) source.report(out);
    out.addAll(messages);
  }

  /** A frame's cells in the table of images. */
  public Map<String, Object> summary(int frame, long firstRow) throws IOException {
    Map<String, Object> cells = new LinkedHashMap<>();
    double count = (double) measuring.objectCounts.get(frame)[0];
    ValueCounts diameters = new ValueCounts();
    DoubleSummaryStatistics positives = new DoubleSummaryStatistics();
    DoubleSummaryStatistics spotsInObjects = new DoubleSummaryStatistics();
    if (measuring.objects != null) {
      TableColumns columns = measuring.objects.columns;
      measuring.objects.forEach(
          firstRow,
          firstRow + (long) count,
          row -> {
            diameters.add(row.get(Quantity.DIAMETER));
            if (columns.has(Quantity.POSITIVE) && row.get(Quantity.POSITIVE) >= 0)
              positives.accept(row.get(Quantity.POSITIVE));
            if (columns.has(Quantity.SPOTS)) spotsInObjects.accept(row.get(Quantity.SPOTS));
          });
      cells.put("count", count);
      for (int percent : new int[] {10, 50, 90})
        cells.put("d" + percent, diameters.quantile(percent / 100.0));
      cells.put("unit", context.scale.units[0]);
      if (columns.has(Quantity.POSITIVE))
        cells.put(POSITIVE_SHARE, positives.getSum() / (double) positives.getCount());
    }
    if (measuring.spots != null) cells.put("spots", measuring.spotCounts.get(frame).doubleValue());
    if (measuring.spots != null && measuring.objects != null)
      cells.put("spots_per_object", spotsInObjects.getSum() / count);
    return cells;
  }
}
