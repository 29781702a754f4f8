package org.adaptiveseg.app.imagej.preview;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import java.awt.Color;
import java.awt.Polygon;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseListener;
import java.awt.event.MouseMotionListener;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.adaptiveseg.core.option.Stroke;
import org.adaptiveseg.core.raster.LabelColours;

/**
 * Painting on an image's window. While a class or the eraser is chosen, the mouse is the brush's
 * and not ImageJ's; holding the space bar still moves the image.
 */
public final class Brush extends MouseAdapter implements AutoCloseable {
  public static final int OFF = -1;
  public static final int ERASER = 0;

  public final List<Stroke> strokes = new ArrayList<>();
  public int width = 5;

  private final ImagePlus image;
  private final Runnable onChange;
  private final Consumer<Roi> sketch;
  private final List<Integer> points = new ArrayList<>();
  private int label = OFF;
  private ImageCanvas canvas;

  /** {@code sketch} receives the stroke being drawn, and null when it ends. */
  public Brush(ImagePlus image, Runnable onChange, Consumer<Roi> sketch) {
    this.image = image;
    this.onChange = onChange;
    this.sketch = sketch;
  }

  public int label() {
    return label;
  }

  public void choose(int chosen) {
    label = chosen;
    if (canvas != null) swap(this, canvas, this, canvas);
    canvas = chosen == OFF ? null : image.getCanvas();
    if (canvas == null) return;
    swap(canvas, this, canvas, this);
    canvas.setCursor(java.awt.Cursor.getPredefinedCursor(java.awt.Cursor.CROSSHAIR_CURSOR));
  }

  private void swap(
      MouseListener oldClicks,
      MouseListener clicks,
      MouseMotionListener oldMoves,
      MouseMotionListener moves) {
    canvas.removeMouseListener(oldClicks);
    canvas.removeMouseMotionListener(oldMoves);
    canvas.addMouseListener(clicks);
    canvas.addMouseMotionListener(moves);
  }

  public void undo() {
    if (strokes.isEmpty()) return;
    strokes.remove(strokes.size() - 1);
    onChange.run();
  }

  @Override
  public void mousePressed(MouseEvent event) {
    points.clear();
    if (IJ.spaceBarDown() || !SwingUtilities.isLeftMouseButton(event)) canvas.mousePressed(event);
    else extend(event);
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    if (points.isEmpty()) canvas.mouseDragged(event);
    else extend(event);
  }

  private void extend(MouseEvent event) {
    int x = canvas.offScreenX(event.getX());
    int y = canvas.offScreenY(event.getY());
    int last = points.size() - 2;
    // Corners closer than this would only lengthen the recorded line.
    if (last >= 0
        && event.getID() != MouseEvent.MOUSE_RELEASED
        && Math.hypot(x - points.get(last), y - points.get(last + 1)) < Math.max(2, width / 2.0))
      return;
    if (last < 0 || x != points.get(last) || y != points.get(last + 1))
      Collections.addAll(points, x, y);
    Polygon line = new Polygon();
    for (int i = 0; i < points.size(); i += 2) line.addPoint(points.get(i), points.get(i + 1));
    line.addPoint(x, y);
    Roi shown = new PolygonRoi(line, Roi.POLYLINE);
    shown.setStrokeWidth(width);
    shown.setStrokeColor(label == ERASER ? Color.WHITE : new Color(LabelColours.of(label)));
    sketch.accept(shown);
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (points.isEmpty()) {
      canvas.mouseReleased(event);
      return;
    }
    extend(event);
    strokes.add(
        new Stroke(
            label,
            width,
            image.getZ() - 1,
            image.getT() - 1,
            points.stream().mapToInt(Integer::intValue).toArray()));
    points.clear();
    sketch.accept(null);
    onChange.run();
  }

  @Override
  public void close() {
    choose(OFF);
  }
}
