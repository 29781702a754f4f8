package org.adaptiveseg.objects.cells;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

/** Where cells end, and what their background is. */
public class CellsTest {
  private static final String NUCLEI = "channels=1 objects=2 ";

  /**
   * Nuclei in channel 1, and in channel 2 cells of radius 24 with twice their level in the nucleus.
   * A level is by the cell's column, and the last row is cut.
   */
  private static Image sparseCells(double background, double shade, double... levels) {
    return Optics.photons(
            Image.of(
                new Layout(320, 220, 2, 1, 1),
                (x, y, c, z, t) -> {
                  double away = Math.hypot(x % 80 - 40, y % 80 - 40);
                  double level = levels[x / 80 % levels.length];
                  double light = 1 - shade * Math.pow(Math.hypot(x - 160, y - 110) / 194, 2);
                  return light
                      * (c == 0
                          ? (away < 10 ? 500 : 20)
                          : background + (away < 10 ? 2 * level : away < 24 ? level : 0));
                }),
            1)
        .map(value -> value + 2000);
  }

  @Test
  public void cellsEndAtTheirCytoplasmAndRatiosAreOverTheBackground() {
    for (Image picture :
        Arrays.asList(sparseCells(1000, 0.3, 300), sparseCells(20, 0, 4000, 200, 200, 200))) {
      ObjectTable table = new Trial(picture, NUCLEI + "cells=2").report().objects;
      for (int i = 0; i < 8; i++) {
        assertEquals(Math.PI * 24 * 24, table.column("cell_size")[i], 200);
        assertEquals(2, table.column("ratio_2")[i], 0.15);
      }
    }
  }

  @Test
  public void anUnstainedCytoplasmTakesNoBackground() {
    ObjectTable table = new Trial(sparseCells(20, 0, 300, 0), NUCLEI + "cells=2").report().objects;
    assertEquals(
        4 + 2,
        IntStream.range(0, 12)
            .filter(i -> table.column("cell_size")[i] == table.column("size")[i])
            .count());
  }

  @Test
  public void cutCellsAreMarkedOrDropped() {
    Image picture = sparseCells(20, 0, 300);
    assertEquals(
        4,
        Arrays.stream(
                new Trial(picture, NUCLEI + "cells=2").report().objects.column("touches_border"))
            .sum(),
        0);
    assertEquals(8, new Trial(picture, NUCLEI + "cells=2 excludeborder").report().objects.count());
  }

  @Test
  public void dimCellsOfAConfluentLayerAreNoBackground() {
    Image layer =
        Optics.photons(
            Image.of(
                new Layout(300, 300, 2, 1, 1),
                (x, y, c, z, t) -> {
                  boolean inNucleus = Math.hypot(x % 50 - 25, y % 50 - 25) < 10;
                  return c == 0
                      ? (inNucleus ? 500 : 20)
                      : 100 + (inNucleus ? 2 : 1) * ((x / 50 + y / 50) % 2 == 0 ? 300 : 900);
                }),
            1);
    RunReport report = new Trial(layer, NUCLEI + "cells=2").report();
    assertMentions(report.warnings().toString(), "No background shows");
    for (double size : report.objects.column("cell_size")) assertEquals(2500, size, 250);
  }

  @Test
  public void aLoneCellInALargeFieldHasItsRatio() {
    Image field =
        Optics.photons(
            Image.of(
                new Layout(1400, 200, 2, 1, 1),
                (x, y, c, z, t) -> {
                  double away = Math.hypot(x - 300, y - 100);
                  return c == 0 ? (away < 10 ? 500 : 20) : away < 10 ? 700 : away < 24 ? 400 : 100;
                }),
            1);
    assertArrayEquals(
        new double[] {2},
        new Trial(field, NUCLEI + "cells=2").report().objects.column("ratio_2"),
        0.15);
  }
}
