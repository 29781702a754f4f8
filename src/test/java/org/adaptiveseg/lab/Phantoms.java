package org.adaptiveseg.lab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Layout;

/** Generated scenes with exact truth. Labels run from 1, and every scene follows from its seed. */
public final class Phantoms {
  private Phantoms() {}

  /** Interlocking regions of about this size in pixels; slices lie zStep pixels apart. */
  public static Image regions(
      int width, int height, int depth, double zStep, int classes, double size, long seed) {
    Shape shape = new Shape(width, height, depth, 1, 1, zStep);
    Random random = new Random(seed);
    RowVolume[] fields = new RowVolume[classes];
    try (Workers workers = new Workers(1, Monitor.NONE)) {
      for (int k = 0; k < classes; k++) {
        RowVolume noise = RowVolume.zeros(shape, workers);
        workers.eachRow(
            shape,
            () ->
                (y, z) -> {
                  for (int x = 0; x < width; x++)
                    noise.row(y, z)[x] = (float) random.nextGaussian();
                });
        fields[k] = Blur.gaussian(PackedField.of(noise, workers), size, workers).toVolume(0);
      }
    }
    Image truth =
        Image.of(
            new Layout(width, height, 1, depth, 1),
            (x, y, c, z, t) -> {
              int best = 0;
              for (int k = 1; k < classes; k++) {
                if (fields[k].row(y, z)[x] > fields[best].row(y, z)[x]) best = k;
              }
              return best + 1;
            });
    truth.scale.voxel[2] = zStep;
    return truth;
  }

  public static Image regions(int side, int classes, long seed) {
    return regions(side, side, 1, 1, classes, 7, seed);
  }

  /** Three classes: fine detail in the left half, and coarse shapes in the right. */
  public static Image fineAndCoarse(long seed) {
    Image fine = regions(256, 256, 1, 1, 3, 1, seed);
    Image coarse = regions(256, 256, 1, 1, 3, 12, seed + 1);
    return Image.plane(256, 256, (x, y) -> (x < 128 ? fine : coarse).at((int) x, (int) y));
  }

  /** Noise of 0.1 class steps in the left half, and of 0.9 in the right. */
  public static Image quietAndNoisy(Image truth, long seed) {
    Random random = new Random(seed);
    return Image.plane(
        truth.layout.nx,
        truth.layout.ny,
        (x, y) ->
            truth.at((int) x, (int) y)
                + (2 * x < truth.layout.nx ? 0.1 : 0.9) * random.nextGaussian());
  }

  /** Separate ellipses, numbered from 1 on a background of 0, one in each square of a grid. */
  public static Image nuclei(int columns, int rows, int pitch, long seed) {
    Random random = new Random(seed);
    double[][] shapes = new double[columns * rows][];
    for (int i = 0; i < shapes.length; i++) shapes[i] = random.doubles(5).toArray();
    return Image.plane(
        columns * pitch,
        rows * pitch,
        (x, y) -> {
          int index = (int) y / pitch * columns + (int) x / pitch;
          double[] shape = shapes[index];
          double dx = x % pitch / pitch - 0.35 - 0.3 * shape[0];
          double dy = y % pitch / pitch - 0.35 - 0.3 * shape[1];
          double cos = Math.cos(Math.PI * shape[2]);
          double sin = Math.sin(Math.PI * shape[2]);
          return Math.hypot(
                      (dx * cos + dy * sin) / (0.22 + 0.08 * shape[3]),
                      (dy * cos - dx * sin) / (0.16 + 0.05 * shape[4]))
                  < 1
              ? index + 1
              : 0;
        });
  }

  /** Ellipses at random places, of which some overlap, numbered from 1 on a background of 0. */
  public static Image crowded(int width, int height, int count, long seed) {
    Random random = new Random(seed);
    List<double[]> shapes = new ArrayList<>();
    while (shapes.size() < count) {
      double[] next = {
        15 + (width - 30) * random.nextDouble(),
        15 + (height - 30) * random.nextDouble(),
        Math.PI * random.nextDouble()
      };
      if (shapes.stream()
          .allMatch(other -> Math.hypot(other[0] - next[0], other[1] - next[1]) > 13))
        shapes.add(next);
    }
    return Image.plane(
        width,
        height,
        (x, y) -> {
          int number = 0;
          double nearest = 1;
          for (int i = 0; i < count; i++) {
            double[] shape = shapes.get(i);
            double along =
                (x - shape[0]) * Math.cos(shape[2]) + (y - shape[1]) * Math.sin(shape[2]);
            double across =
                (y - shape[1]) * Math.cos(shape[2]) - (x - shape[0]) * Math.sin(shape[2]);
            double away = Math.hypot(along / 13, across / 9);
            if (away < nearest) number = i + 1;
            nearest = Math.min(nearest, away);
          }
          return number;
        });
  }

  /**
   * Rods that lie side by side and end to end in a round colony, numbered from 1 on a background of
   * 0.
   */
  public static Image rods(int side, long seed) {
    Random random = new Random(seed);
    double angle = random.nextDouble() * Math.PI;
    double[] shifts = random.doubles(side, 0, 26).toArray();
    Map<Integer, Integer> numbers = new HashMap<>();
    return Image.plane(
        side,
        side,
        (x, y) -> {
          double along = (x - side / 2.0) * Math.cos(angle) + (y - side / 2.0) * Math.sin(angle);
          double across =
              (y - side / 2.0) * Math.cos(angle)
                  - (x - side / 2.0) * Math.sin(angle)
                  + 6 * Math.sin(along / 35);
          int row = (int) Math.floor(across / 8);
          double shift = shifts[Math.floorMod(row, side)];
          int place = (int) Math.floor((along + shift) / 26);
          double beyondShaft = Math.max(0, Math.abs(along + shift - 26 * place - 13) - 9);
          boolean inColony = Math.hypot(26 * place + 13 - shift, 8 * row + 4) < 0.42 * side;
          return inColony && Math.hypot(beyondShaft, across - 8 * row - 4) < 4.6
              ? numbers.computeIfAbsent(1000 * row + place, unused -> numbers.size() + 1)
              : 0;
        });
  }

  /**
   * Numbered objects in a plane or a stack, with a seam that is a little darker where they touch.
   */
  public static Image withSeams(Image objects, long seed) {
    Image sharp =
        Image.of(
            objects.layout,
            (x, y, c, z, t) -> {
              double own = objects.at(x, y, 0, z, t);
              boolean atSeam =
                  own != objects.at(Math.max(0, x - 1), y, 0, z, t)
                      || own != objects.at(x, Math.max(0, y - 1), 0, z, t);
              return own == 0 ? 200 : atSeam ? 330 : 400;
            });
    return Optics.camera(sharp, 8, seed);
  }

  /** Numbered objects as a camera sees them: unequal, under sloping light, with photon noise. */
  public static Image fluorescence(Image objects, long seed) {
    Random random = new Random(seed);
    return Image.plane(
        objects.layout.nx,
        objects.layout.ny,
        (x, y) -> {
          double number = objects.at((int) x, (int) y);
          double light =
              60 + 150 * x / objects.layout.nx + 30 * Math.sin(3 * y / objects.layout.ny);
          double photons = light + (number > 0 ? 70 + 60 * (number * 0.618 % 1) : 0);
          return Math.rint(100 + photons + 1.6 * Math.sqrt(photons) * random.nextGaussian());
        });
  }

  /** Numbered objects of which every fourth is so dim that one click misses it. */
  public static Image brightAndDim(Image objects, long seed) {
    return Optics.camera(
        objects.map(
            number -> number == 0 ? 200 : number % 4 == 0 ? 232 : 380 + 60 * (number * 0.618 % 1)),
        9,
        seed);
  }

  /** Sectors that meet in the middle of a square. */
  public static Image sectors(int side, int count) {
    return Image.plane(
        side,
        side,
        (x, y) ->
            1
                + (int)
                        (count
                            * (Math.atan2(y - side / 2.0 + 0.5, x - side / 2.0 + 0.5)
                                    / (2 * Math.PI)
                                + 1))
                    % count);
  }

  /** Labels painted with a row of channel values each. */
  public static Image painted(Image truth, double[][] colours) {
    Image image =
        Image.of(
            truth.layout.withChannels(colours[0].length),
            (x, y, c, z, t) -> colours[(int) truth.at(x, y, 0, z, t) - 1][c]);
    image.scale = truth.scale;
    return image;
  }

  /**
   * Three classes of one mean and one variance: fine grain, coarse blobs, and fibres in any
   * direction.
   */
  public static Image textures(Image truth, long seed) {
    Random random = new Random(seed);
    double[][] waves = new double[24][];
    for (int i = 0; i < waves.length; i++) waves[i] = random.doubles(4).toArray();
    Image image =
        Image.of(
            truth.layout,
            (x, y, c, z, t) -> {
              int label = (int) truth.at(x, y, 0, z, t);
              double value = label == 1 ? random.nextGaussian() : 0;
              for (int i = 0; label > 1 && i < waves.length; i++) {
                double angle = label == 2 ? 2 * Math.PI * waves[i][0] : seed + 0.2 * waves[i][0];
                double frequency = (label == 2 ? 0.3 : 0.8) * (0.7 + 0.6 * waves[i][1]);
                value +=
                    Math.sqrt(2.0 / waves.length)
                        * Math.sin(
                            frequency
                                    * (x * Math.cos(angle) + y * Math.sin(angle) + z * waves[i][3])
                                + 7 * waves[i][2]);
              }
              return Math.rint(500 + 80 * value + 15 * random.nextGaussian());
            });
    image.scale = truth.scale;
    return image;
  }

  /** The truth on a few rows, as a user's strokes would mark it. */
  public static Image strokes(Image truth, int pitch) {
    return Image.of(
        truth.layout,
        (x, y, c, z, t) ->
            y % pitch / 2 == pitch / 4 && z % 4 == 0 && t == 0 ? truth.at(x, y, 0, z, t) : 0);
  }
}
