package org.adaptiveseg.lab.shapes;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * Outlined images: in each subfolder, PNGs in {@code images} and their label images in {@code
 * objects}.
 */
final class Corpus {
  /** A smaller image costs a whole patch of training, and teaches little. */
  private static final int LEAST_SIDE = 24;

  private final List<List<Example>> sources = new ArrayList<>();

  private static final class Example {
    final List<Picture> channels = new ArrayList<>();
    final double[] numbers;
    final float width;

    Example(Raster image, Raster objects) {
      int nx = image.getWidth();
      int ny = image.getHeight();
      for (int c = 0; c < (image.getNumBands() < 3 ? 1 : 3); c++) {
        channels.add(new Picture(nx, ny));
        image.getSamples(0, 0, nx, ny, c, channels.get(c).values);
      }
      numbers = objects.getSamples(0, 0, nx, ny, 0, (double[]) null);
      width = Math.max(2, new Specimen(channels.get(0), numbers).typicalWidth());
    }

    /** Colours are mixed in random shares. */
    Specimen inGrey(Dice dice) {
      Picture first = channels.get(0);
      Picture grey = channels.size() == 1 ? first : new Picture(first.width, first.height);
      for (int c = 0; channels.size() > 1 && c < channels.size(); c++)
        grey.add(dice.uniform(0.05, c == 2 ? 0.6 : 1), channels.get(c));
      return new Specimen(grey, numbers);
    }
  }

  Corpus(Path folder) throws IOException {
    for (Path source : sorted(folder)) {
      List<Example> examples = new ArrayList<>();
      for (Path image : sorted(source.resolve("images")))
        examples.add(
            new Example(read(image), read(source.resolve("objects").resolve(image.getFileName()))));
      sources.add(examples);
    }
  }

  private static List<Path> sorted(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.sorted().collect(Collectors.toList());
    }
  }

  private static Raster read(Path file) throws IOException {
    return ImageIO.read(file.toFile()).getRaster();
  }

  /**
   * Parts of images whose objects are about {@code width} pixels wide, with about as many pixels as
   * one square of the given side. A source's odds are the root of its number of images.
   */
  List<Specimen> views(int side, float width, Dice dice) {
    List<Example> source =
        sources.get(
            dice.pick(sources.stream().mapToDouble(all -> Math.sqrt(all.size())).toArray()));
    List<Specimen> views = new ArrayList<>();
    for (int pixels = 0; pixels < 0.7 * side * side; ) {
      Example example = source.get(dice.below(source.size()));
      Specimen view = example.inGrey(dice).view(example.width / width, side, dice);
      pixels += Math.max(LEAST_SIDE * LEAST_SIDE, view.numbers.length);
      if (Math.min(view.image.width, view.image.height) >= LEAST_SIDE)
        views.add(new Specimen(degraded(view.image, dice), view.numbers));
    }
    return views;
  }

  /** As another microscope might have shown it. */
  private static Picture degraded(Picture view, Dice dice) {
    Picture sharp = dice.chance(0.15) ? view.blurred(dice.uniform(0.5, 1.2)) : view;
    float[] spread = Exposure.quantiles(sharp, 0, 0.995);
    float gamma = dice.chance(0.5) ? dice.logNormal(0.3) : 1;
    float[] gains = view.gains(dice.sometimes(0.3, 0, 0.25), 40, dice).values;
    float sign = dice.chance(0.15) ? -1 : 1;
    float range = Math.max(1e-6f, spread[1] - spread[0]);
    return sharp
        .map(i -> sign * gains[i] * Math.pow((sharp.values[i] - spread[0]) / range + 0.02, gamma))
        .add(dice.sometimes(0.3, 0, 0.15), view.noise(dice.uniform(20, 60), dice))
        .add(
            dice.chance(0.3) ? dice.logUniform(0.01, 0.1) : 0,
            view.noise(dice.sometimes(0.5, 0.45, 1), dice));
  }
}
