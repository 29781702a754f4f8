package org.adaptiveseg.app.imagej.dialog;

import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.plugin.filter.EDM;
import java.awt.Insets;
import java.awt.Polygon;
import java.util.function.Consumer;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import org.adaptiveseg.app.imagej.image.OpenImage;
import org.adaptiveseg.app.imagej.preview.Brush;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;

/** The field of the objects' width, with a button to set it by drawing one object on the image. */
final class WidthField {
  final JTextField field;
  private final JToggleButton button = new JToggleButton("Draw one");
  private final Brush pen;
  private final double pixelWidth;

  /** {@code onStart} runs before the pen takes the mouse. */
  WidthField(Form form, OpenImage open, Consumer<Roi> sketch, Runnable onStart) {
    pixelWidth = open.scale.voxel[0];
    pen = new Brush(open.window, this::drawn, sketch);
    pen.width = 1;
    field = form.field(Keys.DIAMETER.unset, 6);
    field.setToolTipText(Keys.DIAMETER.help);
    button.setMargin(new Insets(2, 8, 2, 8));
    button.setToolTipText("Draw around a typical object, or a line across its narrow side.");
    button.addActionListener(
        event -> {
          boolean starts = button.isSelected();
          onStart.run();
          button.setSelected(starts);
          pen.choose(starts ? 1 : Brush.OFF);
          if (starts) form.say(button.getToolTipText(), false);
        });
    form.add(Keys.DIAMETER, Keys.DIAMETER.label, Fields.line(field, button), field::getText);
  }

  private void drawn() {
    int[] points = pen.strokes.remove(0).points;
    if (points.length < 4) return;
    stop();
    field.setText(Text.brief(pixelWidth * widthOf(points)));
  }

  /** In pixels: a line's length, or the diameter of the largest disc in a loop. */
  static double widthOf(int[] points) {
    Polygon path = new Polygon();
    for (int i = 0; i < points.length; i += 2) path.addPoint(points[i], points[i + 1]);
    int last = path.npoints - 1;
    double gap = Math.hypot(path.xpoints[last] - points[0], path.ypoints[last] - points[1]);
    if (gap > new PolygonRoi(path, Roi.POLYLINE).getLength() / 2) return gap;
    Roi loop = new PolygonRoi(path, Roi.POLYGON);
    return 2 * new EDM().makeFloatEDM(loop.getMask(), 0, true).getStats().max;
  }

  /** Gives the mouse back. */
  void stop() {
    button.setSelected(false);
    pen.close();
  }
}
