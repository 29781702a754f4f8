package org.adaptiveseg.app.imagej.results;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.text.TextPanel;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Font;
import java.awt.event.KeyAdapter;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.objects.table.TableRow;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.ObjectLooks;
import org.adaptiveseg.result.view.Outlines;

/**
 * A run's outlines, cells and spots on its input, and the highlight of the object whose row was
 * clicked.
 */
final class ObjectOverlay {

  /** ImageJ labels a selection with no name by its place in the overlay. */
  private static final String NO_NAME = " ";

  private static final String HIGHLIGHT = "highlight";
  private static final Color HIGHLIGHT_COLOUR = new Color(255, 255, 0, 130);

  /** It can be read on black and on white. */
  private static final Color NUMBER_COLOUR = new Color(0xf05000);

  private static final double SPOT_RADIUS = Outlines.SPOT_RADIUS;

  private final ImagePlus input;
  private final Layout layout;

  /**
   * The outlines of the classes or objects, positioned for a one-channel image and for the input.
   */
  final Overlay onLabels = new Overlay();

  /** By frame, from 0: the outlines for the input, and those of the cells. */
  private final Map<Integer, List<Roi>> outlines = new TreeMap<>();

  private final Map<Integer, List<Roi>> cells = new TreeMap<>();

  /** An edit changes few outlines, so the others are not traced again. */
  private final Map<Long, Roi> known = new HashMap<>();

  ObjectOverlay(ImagePlus input, Layout layout) {
    this.input = input;
    this.layout = layout;
  }

  /** Replaces what was traced of a frame before. */
  void trace(
      RunReport report, int frame, boolean withOutlines, boolean withCells, Monitor monitor) {
    outlines.put(frame, new ArrayList<>());
    cells.put(frame, new ArrayList<>());
    if (withOutlines)
      Outlines.trace(
          report.images,
          frame,
          1,
          known::computeIfAbsent,
          monitor,
          roi -> {
            roi.setProperty(Outlines.PROPERTY, Outlines.OUTLINE);
            onLabels.add(roi);
            outlines.get(frame).add(Outlines.placed(roi, layout, input.getNChannels()));
          });
    if (withCells && report.images.containsKey(ResultImage.CELLS))
      Outlines.trace(
          Collections.singletonMap(ResultImage.OBJECTS, report.images.get(ResultImage.CELLS)),
          frame,
          input.getNChannels(),
          known::computeIfAbsent,
          monitor,
          roi -> {
            roi.setProperty(Outlines.PROPERTY, "cell");
            cells.get(frame).add(roi);
          });
  }

  List<Roi> outlines() {
    return outlines.values().stream().flatMap(List::stream).collect(Collectors.toList());
  }

  /** Replaces what an earlier run left, and keeps whatever else the overlay holds. */
  void show(RunReport report, boolean numbered, boolean withSpots) throws IOException {
    Overlay overlay = without(roi -> roi.getProperty(Outlines.PROPERTY) != null);
    ObjectLooks looks = new ObjectLooks(report.objects, layout.frames);
    for (Roi roi : outlines()) overlay.add(styled(roi, looks, numbered ? null : roi.getName()));
    cells.values().forEach(frame -> frame.forEach(roi -> overlay.add(styled(roi, looks, NO_NAME))));
    if (withSpots && report.spots != null)
      report.spots.forEach(row -> overlay.add(circle(row, report.scale)));
    if (numbered) {
      overlay.drawLabels(true);
      overlay.drawNames(true);
      overlay.setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
      overlay.setLabelColor(NUMBER_COLOUR);
      // Else a click on a number would select its outline, and the next run would work only there.
      overlay.selectable(false);
    }
    input.setOverlay(overlay);
  }

  /** A null name stands for the object's number or track. */
  private static Roi styled(Roi outline, ObjectLooks looks, String name) {
    List<Integer> object = Outlines.frameAndNumber(outline);
    Roi shown = (Roi) outline.clone();
    shown.setName(name != null ? name : String.valueOf(looks.name(object.get(0), object.get(1))));
    shown.setStrokeColor(new Color(looks.colour(object.get(0), object.get(1))));
    if (looks.isPositive(object.get(0), object.get(1)) && !NO_NAME.equals(name))
      shown.setStrokeWidth(2);
    return shown;
  }

  private Roi circle(TableRow spot, Scale scale) {
    double[] place = spot.voxel(scale);
    Roi circle =
        new OvalRoi(
            place[0] + 0.5 - SPOT_RADIUS,
            place[1] + 0.5 - SPOT_RADIUS,
            2 * SPOT_RADIUS,
            2 * SPOT_RADIUS);
    circle.setStrokeColor(new Color(ObjectLooks.SPOT));
    Outlines.place(
        circle,
        layout,
        input.getNChannels(),
        (int) Math.round(place[2]) + 1,
        (int) spot.get(Quantity.FRAME));
    circle.setProperty(Outlines.PROPERTY, "spot");
    circle.setName(NO_NAME);
    return circle;
  }

  private Overlay without(Predicate<Roi> unwanted) {
    Overlay overlay = input.getOverlay() == null ? new Overlay() : input.getOverlay();
    Roi[] all = overlay.toArray();
    overlay.clear();
    Arrays.stream(all).filter(unwanted.negate()).forEach(overlay::add);
    return overlay;
  }

  /**
   * Lets a click on a row of the objects' table, or an arrow key, show that object. The table may
   * be sorted meanwhile.
   */
  void follow(TextPanel table) {
    Runnable highlight =
        () ->
            EventQueue.invokeLater(
                () -> {
                  ResultsTable rows = table.getResultsTable();
                  int row = table.getSelectionStart();
                  if (rows != null
                      && row >= 0
                      && row < rows.size()
                      && rows.columnExists("frame")
                      && rows.columnExists("object"))
                    highlight(
                        (int) rows.getValue("frame", row), (int) rows.getValue("object", row));
                });
    table.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            highlight.run();
          }
        });
    table.addKeyListener(
        new KeyAdapter() {
          @Override
          public void keyReleased(KeyEvent event) {
            highlight.run();
          }
        });
  }

  private void highlight(int frame, int number) {
    List<Roi> planes =
        outlines.getOrDefault(frame - 1, Collections.emptyList()).stream()
            .filter(roi -> Outlines.frameAndNumber(roi).get(1) == number)
            .collect(Collectors.toList());
    if (planes.isEmpty() || input.getProcessor() == null) return;
    Overlay overlay = without(roi -> HIGHLIGHT.equals(roi.getProperty(Outlines.PROPERTY)));
    for (Roi outline : planes) {
      Roi filled = (Roi) outline.clone();
      // A clone shares its properties with the original.
      filled.setProperties("");
      filled.setProperty(Outlines.PROPERTY, HIGHLIGHT);
      filled.setName(NO_NAME);
      filled.setFillColor(HIGHLIGHT_COLOUR);
      overlay.add(filled);
    }
    input.setOverlay(overlay);
    input.setPosition(input.getC(), Outlines.slice(planes.get(planes.size() / 2)), frame);
  }
}
