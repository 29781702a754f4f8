package org.adaptiveseg.result.view;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.LabelColours;

/** How far the outlines moved in each iteration. */
public final class ConvergencePlot {
  private ConvergencePlot() {}

  public static Plot of(String title, double[] movements) {
    double[] y = Arrays.stream(movements).map(movement -> Math.max(movement, 1e-6)).toArray();
    double[] x = IntStream.rangeClosed(1, y.length).asDoubleStream().toArray();
    Plot plot = new Plot(title, "Iteration", "Movement of the outlines (pixels)");
    plot.setLogScaleY();
    plot.setLimits(
        0,
        y.length + 1,
        Arrays.stream(y).min().orElse(1e-3) / 2,
        Arrays.stream(y).max().orElse(1) * 2);
    plot.setColor(new Color(LabelColours.of(1)));
    if (y.length > 0) plot.add("connected circle", x, y);
    return plot;
  }
}
