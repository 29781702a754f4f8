package org.adaptiveseg.result.view;

import ij.gui.Plot;
import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.LabelColours;

/** How many objects there are of each size. */
public final class SizeHistogram {
  private static final int MOST_BARS = 50;

  private SizeHistogram() {}

  /** There must be at least one size. */
  public static Plot of(String title, double[] sizes, String unit) {
    int bars = (int) Math.min(MOST_BARS, Math.ceil(2 * Math.sqrt(sizes.length)) + 1);
    double width = Arrays.stream(sizes).max().getAsDouble() / bars;
    double[] counts = new double[bars];
    for (double size : sizes) counts[Math.min(bars - 1, (int) (size / width))]++;
    Plot plot = new Plot(title, "Size (" + unit + ")", "Objects");
    plot.setFrameSize(300, 130);
    plot.setLimits(0, bars * width, 0, 1.1 * Arrays.stream(counts).max().getAsDouble());
    plot.setColor(Color.BLACK, new Color(LabelColours.of(1)));
    plot.add(
        "bar", IntStream.range(0, bars).mapToDouble(bar -> (bar + 0.5) * width).toArray(), counts);
    return plot;
  }
}
