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
import java.util.function.Predicate;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.Outlines;

/**
 * A run's outlines, cells and spots on its input, and the highlight of the object whose row was
 * clicked.
 */
final class ObjectOverlay {

  private static final String HIGHLIGHT = "highlight";
  private static final Color HIGHLIGHT_COLOUR = new Color(255, 255, 0, 130);
  private static final double SPOT_RADIUS = 3;

  private final ImagePlus input;
  private final Layout layout;

  /**
   * The outlines of the classes or objects, positioned for a one-channel image and for the input.
   */
  final Overlay onLabels = new Overlay();

  final List<Roi> outlines = new ArrayList<>();

  /** Cells and spots. */
  private final List<Roi> others = new ArrayList<>();

  /** The outlines of each object, by its frame and number. */
  private final Map<List<Integer>, List<Roi>> byObject = new HashMap<>();

  ObjectOverlay(ImagePlus input, Layout layout) {
    this.input = input;
    this.layout = layout;
  }

  void traceOutlines(RunReport report, Monitor monitor) {
    Outlines.trace(
        report.images,
        1,
        monitor,
        roi -> {
          roi.setProperty(Outlines.PROPERTY, Outlines.OUTLINE);
          onLabels.add(roi);
          outlines.add(Outlines.placed(roi, layout, input.getNChannels()));
          byObject
              .computeIfAbsent(Outlines.frameAndNumber(roi), unused -> new ArrayList<>())
              .add(outlines.get(outlines.size() - 1));
        });
  }

  void traceCellsAndSpots(RunReport report, Scale scale, Monitor monitor) throws IOException {
    if (report.images.containsKey(ResultImage.CELLS))
      Outlines.trace(
          Collections.singletonMap(ResultImage.OBJECTS, report.images.get(ResultImage.CELLS)),
          input.getNChannels(),
          monitor,
          roi -> addOther(roi, "cell"));
    if (report.spots == null) return;
    report.spots.forEach(
        row -> {
          double[] place = row.voxel(scale);
          Roi circle =
              new OvalRoi(
                  place[0] + 0.5 - SPOT_RADIUS,
                  place[1] + 0.5 - SPOT_RADIUS,
                  2 * SPOT_RADIUS,
                  2 * SPOT_RADIUS);
          circle.setStrokeColor(Color.MAGENTA);
          Outlines.place(
              circle,
              layout,
              input.getNChannels(),
              (int) Math.round(place[2]) + 1,
              (int) row.get(Quantity.FRAME));
          addOther(circle, "spot");
        });
  }

  private void addOther(Roi roi, String kind) {
    roi.setProperty(Outlines.PROPERTY, kind);
    // ImageJ labels a selection with no name by its place in the overlay.
    roi.setName(" ");
    others.add(roi);
  }

  /** Replaces what an earlier run left, and keeps whatever else the overlay holds. */
  void show(boolean numbered) {
    Overlay overlay = without(roi -> roi.getProperty(Outlines.PROPERTY) != null);
    for (Roi roi : outlines) {
      Roi shown = (Roi) roi.clone();
      if (numbered) shown.setName(String.valueOf(Outlines.frameAndNumber(roi).get(1)));
      overlay.add(shown);
    }
    others.forEach(overlay::add);
    if (numbered) {
      overlay.drawLabels(true);
      overlay.drawNames(true);

      overlay.setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 10));
      // Otherwise a click on a number would select its outline, which the next run would take as
      // its mask.
      overlay.selectable(false);
    }
    input.setOverlay(overlay);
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
    List<Roi> planes = byObject.get(Arrays.asList(frame, number));
    if (planes == null || input.getProcessor() == null) return;
    Overlay overlay = without(roi -> HIGHLIGHT.equals(roi.getProperty(Outlines.PROPERTY)));
    for (Roi outline : planes) {
      Roi filled = (Roi) outline.clone();
      // A clone shares its properties with the original.
      filled.setProperties("");
      filled.setProperty(Outlines.PROPERTY, HIGHLIGHT);
      filled.setName(" ");
      filled.setFillColor(HIGHLIGHT_COLOUR);
      overlay.add(filled);
    }
    input.setOverlay(overlay);
    input.setPosition(input.getC(), Outlines.slice(planes.get(planes.size() / 2)), frame);
  }
}
