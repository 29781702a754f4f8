package org.adaptiveseg.engine;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.assay.Assay;
import org.adaptiveseg.assay.PositiveLevel;
import org.adaptiveseg.assay.Positives;
import org.adaptiveseg.base.Product;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.engine.table.ClassTable;
import org.adaptiveseg.engine.table.ImageTable;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.option.IdleOptions;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option.Role;
import org.adaptiveseg.option.PositiveRule;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Canvas;
import org.adaptiveseg.raster.ResultImage;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/** What a run gave, beside the pixels that it wrote. */
public final class RunReport {
  /** In pixels per iteration: slower outlines have settled, even for a tolerance of 0. */
  private static final double UNNOTICED = 1e-3;

  /** A larger share of pixels without a label is reported. */
  private static final double FEW_UNLABELLED = 0.02;

  /** A contrast that changes by a larger factor may carry objects across a level for positives. */
  private static final double MOST_BLEACHING = 1.5;

  /** Starts a line of the log that is a warning. */
  public static final String WARNING = "warning: ";

  public final Map<ResultImage, Canvas> images = new java.util.EnumMap<>(ResultImage.class);
  public final ClassTable table;
  public final List<String> notes = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();

  /** For each iteration, the largest movement of the outlines in any frame or tile, in pixels. */
  public final List<Double> convergence = new ArrayList<>();

  /** The version and the settings. */
  public final String info;

  public final int labels;

  /** The classes of the first frame, and the settings. */
  public RunSpec model;

  /** Null unless objects were asked for. */
  public ObjectTable objects;

  /** Null unless spots were asked for. */
  public ObjectTable spots;

  /** One row per frame. */
  public List<Map<String, Object>> frames;

  /** The background of what 'positive' measures; NaN if that is not asked for. */
  public double markerBackground = Double.NaN;

  /** A batch chooses one level for positives from all its images, so the run chooses none. */
  boolean isOfBatch;

  private final RunSpec spec;
  private double lastMovement;

  /**
   * A report with no rows and no images yet. Refuses options that ask for classes which were not
   * found.
   */
  static RunReport start(Scene whole, Scale scale, RunSpec spec, RunSpec learned) {
    Settings settings = spec.settings;
    ClassSource model = learned.classes;
    // A field that auto finds empty has an empty mask, and no objects.
    if (model.labels() > 1) spec.checkClassNumbers(model.labels());
    Settings used =
        learned
            .settings
            .over(settings.only(Role.RUN))
            .without(Keys.THREADS)
            .without(Keys.SAVE_MODEL);
    String info =
        Product.NAME
            + " version = "
            + Product.VERSION
            + "\n"
            + Product.NAME
            + " settings = "
            + used
            + "\n";
    RunReport report =
        new RunReport(spec, new ClassTable(whole, scale, settings.names()), model.labels(), info);
    report.model = learned;
    report.markerBackground = learned.origin.markerBackground();
    report.notes.addAll(
        IdleOptions.notes(
            settings,
            whole.layout.nz,
            whole.layout.frames,
            whole.hasSeeds(0),
            spec.classes != null));
    return report;
  }

  private RunReport(RunSpec spec, ClassTable table, int labels, String info) {
    this.spec = spec;
    this.table = table;
    this.labels = labels;
    this.info = info;
  }

  /** For a run whose model was taught just before it, with what the teaching told. */
  public void setTaught(RunSpec taught, List<String> told) {
    model =
        taught.settings.choosesLevel() && model.settings.get(Keys.POSITIVE) != null
            ? taught.withLevel(model.settings.get(Keys.POSITIVE))
            : taught;
    addRemarks(told);
  }

  /** Each is a note, or a warning if it starts as one. */
  public void addRemarks(List<String> remarks) {
    for (String text : remarks) {
      if (text.startsWith(WARNING)) warnings.add(text.substring(WARNING.length()));
      else notes.add(text);
    }
  }

  /** After the last frame and the model. The assay may be null. */
  void finish(Assay assay, Scene scene, Scale scale) throws IOException {
    if (assay != null) {
      objects = assay.steps.objects;
      spots = assay.steps.spots;
      assay.note(notes, warnings);
      if (objects != null && !scene.deep) spec.origin.warnOfOtherSize(objects, warnings);
      if (objects != null && spec.settings.get(Keys.POSITIVE) != null)
        markPositives(spec.settings.get(Keys.POSITIVE));
    }
    frames = ImageTable.of(table, labels, assay, scene.layout, scale);
    warnIfUnsettled();
    noteUnlabelled(scene);
  }

  private void markPositives(PositiveRule rule) throws IOException {
    warnOfBleaching();
    if (rule.level == null && isOfBatch) return;
    PositiveLevel own = Positives.levelOf(objects, rule);
    Positives.mark(objects, rule.level == null ? rule.at(own.level) : rule);
    if (rule.level == null) {
      own.report(rule, "these objects", notes, warnings);
      if (own.isClear) model = model.withLevel(rule.at(own.level));
    } else if (spec.classes != null) {
      warnings.addAll(
          Positives.doubts(rule.level, own, markerBackground, spec.origin.markerBackground()));
    }
  }

  /** The classes follow bleaching, but one level for positives serves all frames. */
  private void warnOfBleaching() {
    Map<Integer, DoubleSummaryStatistics> means =
        table.rows.stream()
            .filter(row -> row.pixels > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.frame, Collectors.summarizingDouble(row -> row.means[0])));
    DoubleSummaryStatistics contrasts =
        means.values().stream()
            .filter(frame -> frame.getCount() == labels)
            .mapToDouble(frame -> frame.getMax() - frame.getMin())
            .summaryStatistics();
    if (contrasts.getMax() > MOST_BLEACHING * contrasts.getMin())
      warnings.add(
          String.format(
              Locale.ROOT,
              "The contrast of the classes changes by a factor of %.1f over the series, but one level for 'positive' serves all frames. If the marker bleaches too, correct that first.",
              contrasts.getMax() / contrasts.getMin()));
  }

  /** Says so if many pixels were left out that no mask excludes. */
  private void noteUnlabelled(Scene scene) {
    double labelled = table.rows.stream().mapToDouble(row -> row.pixels).sum();
    double share = 1 - labelled / scene.layout.box().voxels() / scene.layout.frames;
    if (!scene.hasMask() && share > FEW_UNLABELLED)
      notes.add(
          Math.round(100 * share)
              + "% of the image has label 0, as padding or missing data. Fractions are of the rest.");
  }

  /** Says so if a solve ended at the limit with its outlines moving by more than the tolerance. */
  private void warnIfUnsettled() {
    if (lastMovement < Math.max(model.settings.get(Keys.TOLERANCE), UNNOTICED)) return;
    warnings.add(
        "The solver did not settle: outlines still moved "
            + String.format(Locale.ROOT, "%.3g", lastMovement)
            + " pixels in its last iteration. Raise 'iterations', or go back to the default weights.");
  }

  synchronized void addHistory(List<Double> history) {
    if (!history.isEmpty()) lastMovement = Math.max(lastMovement, history.get(history.size() - 1));
    for (int i = 0; i < history.size(); i++) {
      if (i == convergence.size()) convergence.add(0.0);
      convergence.set(i, Math.max(convergence.get(i), history.get(i)));
    }
  }
}
