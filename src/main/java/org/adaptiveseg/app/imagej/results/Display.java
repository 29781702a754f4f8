package org.adaptiveseg.app.imagej.results;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.RoiManager;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.text.TextWindow;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.adaptiveseg.app.imagej.image.WindowMaskAndSeeds;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Table;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.objects.assay.Assay;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.Output;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.Sink;
import org.adaptiveseg.result.view.ConvergencePlot;
import org.adaptiveseg.result.view.LegendPicture;
import org.adaptiveseg.result.view.SizeHistogram;

/**
 * Shows the results of a run on an open image. The labels come last, so they are the active image.
 */
public final class Display implements Sink {

  private final ImagePlus input;
  private final Settings settings;
  private RunReport report;
  private final String stem;
  private final List<Window> small = new ArrayList<>();
  private final ObjectOverlay overlay;
  private final ResultStacks stacks;

  /** By hand, the windows are laid out around the input, with a legend. */
  private final boolean byHand;

  /** The images that are still to be shown. */
  private final List<ResultImage> waiting = new ArrayList<>();

  /** Whether the objects or spots show on the input, in place of windows of their own. */
  private final boolean isCompact;

  private final List<ImagePlus> shown = new ArrayList<>();
  private final List<ImagePlus> pictures = new ArrayList<>();
  private boolean isUpdate;

  /** Null unless it is shown. */
  private ImagePlus histogram;

  /** Does the slow part, tracing, so that Esc comes before anything is shown. */
  public Display(
      ImagePlus input, RunReport report, ResultStacks stacks, boolean byHand, Monitor monitor)
      throws IOException {
    this.input = input;
    settings = report.spec.settings;
    this.stacks = stacks;
    this.byHand = byHand;
    this.report = report;
    stem = Text.stem(input.getTitle());
    isCompact = settings.get(Keys.WINDOWS).equals("few") && Assay.isWanted(settings);
    overlay = new ObjectOverlay(input, report.images.get(ResultImage.LABELS).layout());
    for (int frame = 0; frame < report.scene.layout.frames; frame++) trace(frame, monitor);
  }

  /** Objects that can be edited must be seen on the input. */
  private boolean showsAssay() {
    return isCompact || settings.get(Keys.OUTLINES) || report.editable != null;
  }

  private void trace(int frame, Monitor monitor) {
    overlay.trace(
        report,
        frame,
        settings.get(Keys.OUTLINES)
            || settings.get(Keys.ROI_MANAGER)
            || (showsAssay() && report.objects != null),
        showsAssay(),
        monitor);
  }

  /** Shows the same run after an edit of some frames, in the windows that are open. */
  public void update(RunReport edited, BitSet frames) throws IOException {
    report = edited;
    List<Roi> before = overlay.outlines();
    frames.stream().forEach(frame -> trace(frame, Monitor.NONE));
    overlay.show(report, isCompact, true);
    if (fillsManager() && WindowMaskAndSeeds.manager() != null)
      replaceInManager(before, overlay.outlines());
    if (histogram != null && histogram.getProcessor() != null && report.objects.count() > 0)
      histogram.setProcessor(sizes(histogram.getTitle()));
    isUpdate = true;
    Output.sendAll(report, this);
    for (ImagePlus image : shown) {
      describe(image);
      image.updateAndDraw();
    }
    if (isCompact) describe(input);
  }

  /** Closes the images that it opened, before another result takes their place. */
  public void close() {
    pictures.addAll(shown);
    for (ImagePlus image : pictures) {
      // One that the user has drawn on stays.
      if (!image.changes) image.close();
    }
    if (fillsManager() && WindowMaskAndSeeds.manager() != null)
      replaceInManager(overlay.outlines(), new ArrayList<>());
  }

  public void show() throws IOException {
    if (settings.get(Keys.LABELS) == Keys.AUTO)
      IJ.log(input.getTitle() + ": " + report.labels + " labels");
    for (Message message : report.messages) IJ.log(message.about(input.getTitle()).toString());
    boolean managed = settings.get(Keys.ROI_MANAGER) && !GraphicsEnvironment.isHeadless();
    boolean overlaid = settings.get(Keys.OUTLINES) || (settings.get(Keys.ROI_MANAGER) && !managed);
    if (managed && fillsManager()) addToManager();
    if (overlaid || showsAssay())
      overlay.show(report, isCompact && report.objects != null, showsAssay());
    Output.sendAll(report, this);
    if (byHand) layOut();
    for (ResultImage kind : waiting) {
      ImagePlus image =
          stacks.toImage(title(kind.suffix()), kind, report.images.get(kind), report.info);
      if (kind == ResultImage.LABELS && overlaid) image.setOverlay(overlay.onLabels);
      describe(image);
      if (kind.isNumbered())
        ResultStacks.spreadColours(
            image, Arrays.stream(report.objects.column("object")).max().orElse(0));
      image.show();
      shown.add(image);
      if (byHand) Placement.asResult(input, image, waiting.indexOf(kind));
      if (input.getStackSize() > input.getNChannels())
        image.setPosition(1, input.getZ(), input.getT());
    }
    if (isCompact) describe(input);
  }

  /**
   * Lets a macro read the first frame's row of the table of images, and the counts in all frames.
   */
  private void describe(ImagePlus image) {
    if (!Assay.isWanted(settings)) return;
    report
        .frames
        .rows()
        .get(0)
        .forEach(
            (column, cell) ->
                image.setProp(
                    column,
                    cell instanceof Double ? Text.rounded((Double) cell) : cell.toString()));
    if (report.objects != null) image.setProp("objects", String.valueOf(report.objects.count()));
    if (report.spots != null) image.setProp("spots", String.valueOf(report.spots.count()));
  }

  @Override
  public void image(Output output, ResultImage kind) {
    if (isUpdate) return;
    if (!isCompact || !(kind == ResultImage.LABELS || kind.isNumbered())) waiting.add(kind);
  }

  @Override
  public void table(Output output, Table table) {
    if (output.equals(Output.OBJECTS) && !isUpdate) showObjects();
    else if (hasWindow(output)) showTable(table.rows(), stem + output.title());
  }

  /**
   * Whether a table is shown. Headless ImageJ has only one, so the objects or spots take precedence
   * over the classes.
   */
  private boolean hasWindow(Output table) {
    boolean headless = GraphicsEnvironment.isHeadless();
    if (table.equals(Output.CLASSES)) return !isCompact && !(headless && Assay.isWanted(settings));
    if (table.equals(Output.SPOTS)) return report.objects == null || !(headless || isCompact);
    if (table.equals(Output.OBJECTS)) return true;
    boolean summed =
        report.spots != null
            || (report.objects != null && report.objects.columns.has(Quantity.POSITIVE));
    return !headless && (!table.equals(Output.IMAGES) || isCompact || summed);
  }

  /** They were traced before anything was shown, and lie on the input. */
  @Override
  public void outlines(Output output) {}

  @Override
  public void curve(Output output, double[] values) {
    if (!isUpdate)
      showSmall(
          title(output.suffix), ConvergencePlot.of(title(output.suffix), values).getProcessor());
  }

  @Override
  public void picture(Output output, BufferedImage picture) {
    showSmall(title(output.suffix), new ColorProcessor(picture));
  }

  private ImagePlus showSmall(String title, ImageProcessor picture) {
    ImagePlus image = new ImagePlus(title, picture);
    image.show();
    pictures.add(image);
    small.add(image.getWindow());
    return image;
  }

  private void layOut() {
    if (!isCompact) showLegend();
    small.add(WindowManager.getWindow("Log"));
    int distance = 0;
    for (Window window : small) distance = Placement.atBottom(input, window, distance);
  }

  private void showLegend() {
    List<String> names = report.model.settings.names();
    showSmall(
        title("_legend"),
        LegendPicture.of(
            report.table.classes.stream()
                .limit(report.labels)
                .map(
                    row ->
                        String.format(
                            Locale.ROOT,
                            "%d  %s  %.1f%%",
                            row.label,
                            row.label <= names.size() ? names.get(row.label - 1) : "",
                            100 * row.fraction))
                .collect(Collectors.toList())));
    small.add(0, small.remove(small.size() - 1));
  }

  private void showObjects() {
    ObjectTable objects = report.objects;
    if (!isCompact)
      IJ.log(
          input.getTitle()
              + ": "
              + objects.count()
              + (objects.count() == 1 ? " object" : " objects"));
    showTable(objects.rows(), stem + "_objects.csv");
    if (objects.count() == 0 || GraphicsEnvironment.isHeadless()) return;
    Window table = WindowManager.getWindow(stem + "_objects.csv");
    if (table instanceof TextWindow) overlay.follow(((TextWindow) table).getTextPanel());
    if (isCompact) return;
    String title = title("_sizes");
    histogram = showSmall(title, sizes(title));
  }

  private ImageProcessor sizes(String title) {
    return SizeHistogram.of(title, report.objects.column("size"), report.objects.unit())
        .getProcessor();
  }

  private String title(String suffix) {
    String title = stem + suffix;
    for (int n = 1; WindowManager.getImage(title) != null; n++) title = stem + suffix + "-" + n;
    return title;
  }

  /** Objects that came from the manager are there already. */
  private boolean fillsManager() {
    return settings.get(Keys.ROI_MANAGER)
        && !WindowMaskAndSeeds.ROIS.equalsIgnoreCase(settings.get(Keys.USE_OBJECTS));
  }

  /** Replaces only the outlines that an edit has changed, since the user may have mended others. */
  private void replaceInManager(List<Roi> before, List<Roi> after) {
    RoiManager manager = WindowMaskAndSeeds.manager();
    Map<String, Roi> stale = new HashMap<>();
    before.forEach(roi -> stale.put(roi.getName(), roi));
    List<Roi> fresh = new ArrayList<>();
    for (Roi roi : after) {
      if (!stale.remove(roi.getName(), roi)) fresh.add(roi);
    }
    // Deleting single entries would select them on the image, so the list is filled anew.
    List<Roi> all = new ArrayList<>(Arrays.asList(manager.getRoisAsArray()));
    all.removeIf(roi -> stale.containsKey(roi.getName()));
    all.addAll(fresh);
    manager.reset();
    for (Roi roi : all) manager.add((ImagePlus) null, (Roi) roi.clone(), -1);
  }

  private void addToManager() {
    RoiManager manager = WindowMaskAndSeeds.manager();
    if (manager == null) manager = new RoiManager();
    for (Roi roi : overlay.outlines()) manager.add((ImagePlus) null, (Roi) roi.clone(), -1);
  }

  /** Without a display a macro can reach only "Results", so the rows are added there. */
  private void showTable(List<Map<String, Object>> rows, String title) {
    boolean shared = GraphicsEnvironment.isHeadless();
    ResultsTable table = shared ? Analyzer.getResultsTable() : new ResultsTable();
    Tables.fill(table, input.getTitle(), rows);
    if (shared) return;
    table.show(title);
    small.add(WindowManager.getWindow(title));
  }
}
