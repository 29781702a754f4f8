package org.adaptiveseg.lab;

import ij.gui.Plot;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.raster.LabelColours;

/** Prints Markdown tables, and saves figures into a folder. */
final class Report {
  private static final int GAP = 6;

  private final Path folder;

  Report(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
  }

  void table(String title, Object... columns) {
    System.out.println("\n" + title + "\n");
    row(columns);
    row(Collections.nCopies(columns.length, "---").toArray());
  }

  /** Arrays of doubles are spread over several cells. */
  void row(Object... cells) {
    StringJoiner line = new StringJoiner(" | ", "| ", " |");
    for (Object cell : cells) {
      if (cell instanceof double[]) {
        for (double value : (double[]) cell) line.add(number(value));
      } else {
        line.add(cell instanceof Double ? number((Double) cell) : String.valueOf(cell));
      }
    }
    System.out.println(line);
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.3f", value);
  }

  /** One curve per name, over the same x. */
  static ImageProcessor plot(
      String xLabel, String yLabel, double[] x, Map<String, double[]> curves, int legendPlace) {
    Plot plot = new Plot("", xLabel, yLabel);
    plot.setFrameSize(380, 240);
    plot.setLineWidth(2);
    int colour = 1;
    for (double[] y : curves.values()) {
      plot.setColor(new Color(LabelColours.of(colour++)));
      plot.add("line", x, y);
    }
    java.util.DoubleSummaryStatistics range =
        curves.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    plot.setLimits(0, x[x.length - 1], range.getMin() - 0.01, range.getMax() + 0.01);
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.setLegend(String.join("\n", curves.keySet()), legendPlace);
    return plot.getProcessor().convertToRGB();
  }

  /** One channel as grey, or three as RGB, over this range. */
  static ImageProcessor picture(Image image, double low, double high) {
    ColorProcessor picture = new ColorProcessor(image.layout.nx, image.layout.ny);
    for (int i = 0, size = picture.getPixelCount(); i < size; i++) {
      int rgb = 0;
      for (int c = 0; c < 3; c++) {
        double value = image.values[Math.min(c, image.layout.channels - 1) * size + i];
        rgb = rgb << 8 | (int) Math.max(0, Math.min(255, 255 * (value - low) / (high - low)));
      }
      picture.set(i, rgb);
    }
    return picture;
  }

  static ImageProcessor labels(Image labels) {
    return new ColorProcessor(
        labels.layout.nx,
        labels.layout.ny,
        Arrays.stream(labels.integers()).map(LabelColours::of).toArray());
  }

  /** Panels of one size, row after row; the captions stand above the columns. */
  void figure(String name, List<ImageProcessor> panels, String... captions) {
    int width = panels.get(0).getWidth() + GAP;
    int height = panels.get(0).getHeight() + GAP;
    ColorProcessor sheet =
        new ColorProcessor(
            width * captions.length - GAP, 22 + height * (panels.size() / captions.length) - GAP);
    sheet.setColor(Color.WHITE);
    sheet.fill();
    sheet.setColor(Color.BLACK);
    sheet.setAntialiasedText(true);
    for (int i = 0; i < captions.length; i++) sheet.drawString(captions[i], i * width + 2, 19);
    for (int i = 0; i < panels.size(); i++)
      sheet.insert(panels.get(i), i % captions.length * width, 22 + i / captions.length * height);
    try {
      ImageIO.write(sheet.getBufferedImage(), "png", folder.resolve(name + ".png").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The candidate with the highest score. */
  static double best(DoubleUnaryOperator score, double... candidates) {
    double[] scores = Arrays.stream(candidates).parallel().map(score).toArray();
    return candidates[
        IntStream.range(0, scores.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> scores[i]))
            .orElse(0)];
  }

  static List<Path> files(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
