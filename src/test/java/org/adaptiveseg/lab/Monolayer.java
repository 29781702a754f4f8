package org.adaptiveseg.lab;

import java.util.stream.IntStream;

/**
 * Touching cells on a grid. Channel 1 shows their nuclei, channel 2 a reporter that is three times
 * as bright in every third nucleus as in the cytoplasm and half as bright in the others, and
 * channel 3 from 0 to 3 foci in each nucleus. Cells are numbered row by row from 0.
 */
public final class Monolayer {
  public static final int PITCH = 52;
  public static final double NUCLEUS = 12;
  private static final int BORDER = 24;

  private Monolayer() {}

  public static double centre(int index) {
    return BORDER + (index + 0.5) * PITCH;
  }

  public static double cytoplasm(int cell) {
    return 120 + 120 * (cell * 0.618 % 1);
  }

  public static boolean isPositive(int cell) {
    return cell % 3 == 0;
  }

  public static int foci(int cell) {
    return cell % 4;
  }

  /** The cells' borders lie 5 pixels off the middle between the nuclei. */
  public static Image cells(int columns, int rows) {
    return Image.plane(
        columns * PITCH + 2 * BORDER,
        rows * PITCH + 2 * BORDER,
        (x, y) -> {
          double column = Math.floor((x - BORDER - 5) / PITCH);
          double row = Math.floor((y - BORDER + 5) / PITCH);
          return column < 0 || row < 0 || column >= columns || row >= rows
              ? 0
              : row * columns + column + 1;
        });
  }

  /** Where cells meet, the reporter is multiplied by a factor. */
  public static Image of(int columns, int rows, double seam, long seed) {
    Image cells = cells(columns, rows);
    Image clean =
        Image.of(
            cells.layout.withChannels(3),
            (x, y, c, z, t) -> {
              int cell = (int) cells.at(x, y) - 1;
              if (cell < 0) return 0;
              double dx = x - centre(cell % columns);
              double dy = y - centre(cell / columns);
              boolean inNucleus = Math.hypot(dx, dy) < NUCLEUS;
              boolean atSeam =
                  cells.at(x - 1, y - 1) != cell + 1 || cells.at(x + 1, y + 1) != cell + 1;
              if (c == 0) return inNucleus ? 200 : 0;
              if (c == 1)
                return cytoplasm(cell)
                    * (inNucleus ? (isPositive(cell) ? 3 : 0.5) : atSeam ? seam : 1);
              return (inNucleus ? 60 : 0)
                  + IntStream.range(0, foci(cell))
                      .mapToDouble(
                          i ->
                              200
                                  * Math.exp(
                                      -Math.pow(
                                              Math.hypot(
                                                  dx - 6 * Math.cos(2.1 * i),
                                                  dy - 6 * Math.sin(2.1 * i)),
                                              2)
                                          / 4))
                      .sum();
            });
    return Optics.photons(Optics.blurred(clean, 0.7).map(value -> value + 10), seed);
  }
}
