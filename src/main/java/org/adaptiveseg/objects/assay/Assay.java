package org.adaptiveseg.objects.assay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Scratch;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.PositiveRule;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.Measuring;
import org.adaptiveseg.objects.ObjectContext;
import org.adaptiveseg.objects.ObjectSource;
import org.adaptiveseg.objects.Stage;
import org.adaptiveseg.objects.cells.Cells;
import org.adaptiveseg.objects.check.SecondOpinion;
import org.adaptiveseg.objects.edit.Edits;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.given.GivenSource;
import org.adaptiveseg.objects.spots.SpotSample;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableColumns;
import org.adaptiveseg.objects.track.Tracker;
import org.adaptiveseg.objects.watershed.WatershedSource;

/** What a run measures beyond its classes: objects, cells, spots, positives and tracks. */
public final class Assay {
  public static final String POSITIVE_SHARE = "positive_share";

  public final ObjectContext context;
  public final Measuring measuring;

  /** From a frame's labels to its rows, in their order. */
  public final List<Stage> stages = new ArrayList<>();

  /** Another edit changes only what the stages from this index on give. */
  public final int firstOfEdits;

  private final Settings settings;

  /** Null unless objects are asked for. */
  private final ObjectSource source;

  /** Null unless they are asked for. */
  private final Cells cells;

  private final Tracker tracker;
  private final Edits edits;
  private final SecondOpinion check;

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
            rule == null || rule.stain == null ? null : Positives.marker(context.scene, rule));
    if (source != null) stages.addAll(source.stages());
    check = source != null && SecondOpinion.isWanted(context) ? new SecondOpinion(context) : null;
    if (check != null) stages.add(check.stage());
    edits = source == null ? null : new Edits(context);
    cells = settings.findsCells() ? new Cells(context, edits) : null;
    tracker =
        source != null && settings.get(Keys.TRACK)
            ? new Tracker(measuring.objects, context.scene.deep)
            : null;

    stages.addAll(measuring.spotStages());
    if (cells != null) stages.addAll(cells.stages());
    firstOfEdits = stages.size();
    if (edits != null) stages.addAll(edits.stages());
    if (cells != null) stages.addAll(cells.stagesAfterEdits());
    stages.addAll(measuring.stages());
  }

  /** Every source of objects has a line here. */
  private static ObjectSource sourceFor(ObjectContext context) {
    if (context.scene.hasObjects()) return new GivenSource(context);
    return new WatershedSource(context);
  }

  public static boolean isWanted(Settings settings) {
    return settings.findsObjects() || settings.findsSpots();
  }

  /** Refuses at once what would fail after the segmentation. */
  public static void check(Scene scene, Scale scale, Settings settings) {
    if (settings.findsSpots()) SpotSample.givenSize(scene, scale, settings);
    if (!settings.findsCells()) return;

    if (settings.get(Keys.RING) != null
        && settings.get(Keys.RING) * (1 + 1e-6)
            < new VoxelGrid(scene.deep, scale.voxelInOneUnit()).finestStep())
      throw new Refusal(
          "'ring' is narrower than a pixel, so it would be empty. Give it in "
              + scale.units[0]
              + ".");
  }

  /** Takes a frame's rows, after its stages. Frames come in order. */
  public void gather(int frame) throws IOException {
    long first = source == null ? 0 : measuring.objects.count();
    measuring.gather(frame);
    if (source == null) return;
    source.gather(frame);
    if (check != null) check.gather(frame);
    edits.gather(frame, measuring.objects, first);
    if (cells != null && measuring.objects.count() > first) cells.gather(frame);
    if (tracker != null) tracker.link(first, measuring.objects.count());
  }

  /** After the last frame: completes the tables, and says what the user should know. */
  public void finish(Messages messages) throws IOException {
    if (source != null) source.report(messages);
    if (check != null) check.report(messages);
    if (edits != null) edits.report(messages);
    if (cells != null) cells.report(messages);
    if (tracker != null) tracker.finish(messages);
    double spotSize = measuring.spotSizes.quantile(0.5);
    if (settings.get(Keys.SPOT_SIZE) == null && spotSize > 0)
      messages.note(
          Message.Kind.OBJECTS,
          "The spots are about "
              + Text.brief(spotSize)
              + " "
              + context.scale.units[0]
              + " across. For others, give 'spot-size'.");
  }

  /** A frame's cells in the table of images. */
  public Map<String, Object> summary(int frame, long firstRow) throws IOException {
    Map<String, Object> summary = new LinkedHashMap<>();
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
      summary.put("count", count);
      for (int percent : new int[] {10, 50, 90})
        summary.put("d" + percent, diameters.quantile(percent / 100.0));
      summary.put("unit", context.scale.units[0]);
      if (columns.has(Quantity.POSITIVE))
        summary.put(POSITIVE_SHARE, positives.getSum() / (double) positives.getCount());
    }
    if (check != null) summary.put(SecondOpinion.AGREEMENT, check.agreement(frame));
    if (measuring.spots != null)
      summary.put("spots", measuring.spotCounts.get(frame).doubleValue());
    if (measuring.spots != null && measuring.objects != null)
      summary.put("spots_per_object", spotsInObjects.getSum() / count);
    return summary;
  }
}
