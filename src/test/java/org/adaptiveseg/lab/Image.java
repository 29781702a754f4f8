package org.adaptiveseg.lab;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.ImageFile;

/** A small image in memory, for experiments and tests. Planes come in ImageJ's order. */
public final class Image implements Canvas {
  /** Gives the value at a place. */
  public interface Painter {
    double at(int x, int y, int c, int z, int t);
  }

  public final Layout layout;
  public final double[] values;
  public Scale scale = new Scale();

  public Image(Layout layout) {
    this.layout = layout;
    values = new double[(int) layout.planes() * layout.nx * layout.ny];
  }

  public static Image of(Layout layout, Painter painter) {
    Image image = new Image(layout);
    int i = 0;
    for (int plane = 0; plane < layout.planes(); plane++) {
      int c = plane % layout.channels;
      int z = plane / layout.channels % layout.nz;
      int t = plane / layout.channels / layout.nz;
      for (int y = 0; y < layout.ny; y++) {
        for (int x = 0; x < layout.nx; x++) image.values[i++] = painter.at(x, y, c, z, t);
      }
    }
    return image;
  }

  public static Image plane(
      int width, int height, java.util.function.DoubleBinaryOperator painter) {
    return of(new Layout(width, height, 1, 1, 1), (x, y, c, z, t) -> painter.applyAsDouble(x, y));
  }

  public static Image copyOf(Raster raster) {
    Layout layout = raster.layout();
    Image image = new Image(layout);
    double[] plane = new double[layout.nx * layout.ny];
    for (int i = 0; i < layout.planes(); i++) {
      raster.read(
          i % layout.channels,
          new Patch(
              0,
              0,
              i / layout.channels % layout.nz,
              i / layout.channels / layout.nz,
              layout.nx,
              layout.ny),
          plane);
      System.arraycopy(plane, 0, image.values, i * plane.length, plane.length);
    }
    return image;
  }

  public static Image read(Path file) {
    try (ImageFile opened = ImageFile.open(file, Settings.DEFAULTS)) {
      Image image = copyOf(opened.series.get(0).raster);
      image.scale = opened.series.get(0).scale;
      return image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves through ImageJ, in 8, 16 or 32 bits. */
  public Path save(Path file, int bits) {
    new ij.io.FileSaver(toImagePlus("image", bits)).saveAsTiff(file.toString());
    return file;
  }

  public ImagePlus toImagePlus(String title, int bits) {
    ImageStack stack = new ImageStack(layout.nx, layout.ny);
    int size = layout.nx * layout.ny;
    for (int i = 0; i < layout.planes(); i++) {
      ImageProcessor plane =
          new FloatProcessor(
              layout.nx, layout.ny, Arrays.copyOfRange(values, i * size, (i + 1) * size));
      stack.addSlice(
          bits == 8
              ? plane.convertToByte(false)
              : bits == 16 ? plane.convertToShort(false) : plane);
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(layout.channels, layout.nz, layout.frames);
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    image.setCalibration(Calibrations.toImageJ(scale));
    return image;
  }

  public double at(int x, int y, int c, int z, int t) {
    return values[(layout.plane(c, z, t) * layout.ny + y) * layout.nx + x];
  }

  public double at(int x, int y) {
    return at(x, y, 0, 0, 0);
  }

  public Image map(DoubleUnaryOperator change) {
    Image changed = of(layout, (x, y, c, z, t) -> change.applyAsDouble(at(x, y, c, z, t)));
    changed.scale = scale;
    return changed;
  }

  public Image withNoise(double sigma, long seed) {
    Random random = new Random(seed);
    return map(value -> value + sigma * random.nextGaussian());
  }

  public int[] integers() {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  /** The share of pixels that are equal. */
  public double agreement(Image other) {
    if (values.length != other.values.length)
      throw new IllegalArgumentException(layout + " against " + other.layout);
    return IntStream.range(0, values.length).filter(i -> values[i] == other.values[i]).count()
        / (double) values.length;
  }

  /** Intersection over union of one label. */
  public double overlap(Image other, int label) {
    long both =
        IntStream.range(0, values.length)
            .filter(i -> values[i] == label && other.values[i] == label)
            .count();
    long either =
        IntStream.range(0, values.length)
            .filter(i -> values[i] == label || other.values[i] == label)
            .count();
    return both / (double) Math.max(1, either);
  }

  /** The labels for an option list. */
  public Image labels(String options) {
    return new Trial(this, options).image(ResultImage.LABELS);
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    for (int j = 0; j < patch.height; j++)
      System.arraycopy(values, start(channel, patch, j), out, j * patch.width, patch.width);
  }

  @Override
  public void write(int channel, Patch patch, float[] in) {
    for (int j = 0; j < patch.height; j++) {
      for (int i = 0; i < patch.width; i++)
        values[start(channel, patch, j) + i] = in[j * patch.width + i];
    }
  }

  private int start(int channel, Patch patch, int row) {
    return (layout.plane(channel, patch.z, patch.frame) * layout.ny + patch.y + row) * layout.nx
        + patch.x;
  }
}
