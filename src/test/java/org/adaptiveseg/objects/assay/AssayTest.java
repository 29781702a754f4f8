package org.adaptiveseg.objects.assay;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Monolayer;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.ObjectLooks;
import org.junit.Test;

public class AssayTest extends CommandLineCase {
  private static final String NUCLEI = "channels=1 objects=2 ";
  private static final Image MONOLAYER = Monolayer.of(4, 3, 0.5, 1);

  /** A column in the order of the cells. */
  private static double[] byCell(ObjectTable table, String column) {
    double[] values = new double[12];
    assertEquals(12, table.count());
    for (Map<String, Object> row : table.rows())
      values[
              (int) ((Double) row.get("box_y") - 24) / Monolayer.PITCH * 4
                  + (int) ((Double) row.get("box_x") - 24) / Monolayer.PITCH] =
          (Double) row.get(column);
    return values;
  }

  private static double[] expected(IntToDoubleFunction ofCell) {
    return IntStream.range(0, 12).mapToDouble(ofCell).toArray();
  }

  private static Image stacked(Image plane, int depth) {
    return Image.of(
            new Layout(plane.layout.nx, plane.layout.ny, plane.layout.channels, depth, 1),
            (x, y, c, z, t) -> plane.at(x, y, c, 0, 0))
        .withNoise(2, 1);
  }

  @Test
  public void cellsPartAtADarkSeamAndAtABrightMembrane() {
    for (double seam : new double[] {0.5, 2.5}) {
      ObjectTable table =
          new Trial(Monolayer.of(4, 3, seam, 2), NUCLEI + "cells=2").report().objects;
      assertArrayEquals(expected(cell -> 52 * 52), byCell(table, "cell_size"), 260);
      if (seam < 1)
        assertArrayEquals(
            expected(cell -> 10 + Monolayer.cytoplasm(cell)),
            byCell(table, "cytoplasm_mean_2"),
            16);
    }
  }

  @Test
  public void membranesAloneBoundCells() {
    Image cells = Monolayer.cells(4, 3);
    Image picture =
        Optics.camera(
            Image.of(
                MONOLAYER.layout.withChannels(2),
                (x, y, c, z, t) ->
                    c == 0
                        ? MONOLAYER.at(x, y)
                        : x > 0 && y > 0 && cells.at(x - 1, y - 1) != cells.at(x, y) ? 400 : 50),
            4,
            1);
    RunReport report = new Trial(picture, NUCLEI + "cells=2").report();
    assertArrayEquals(expected(cell -> 52 * 52), byCell(report.objects, "cell_size"), 350);
    assertMentions(report.notes().toString(), "cells end at membranes");
  }

  @Test
  public void aConfluentFieldHasNoRatiosUntilItsBackgroundIsGiven() {
    Image layer =
        Image.of(
            new Layout(4 * 52, 3 * 52, 2, 1, 1),
            (x, y, c, z, t) ->
                500 + MONOLAYER.at(Math.min(x + 30, 232), Math.min(y + 20, 172), c, 0, 0));
    RunReport report = new Trial(layer, NUCLEI + "cells=2 excludedrawn=false").report();
    assertMentions(report.warnings().toString(), "No background shows");
    assertTrue(Arrays.stream(report.objects.column("ratio_2")).allMatch(Double::isNaN));
    assertEquals(
        3,
        Arrays.stream(
                new Trial(layer, NUCLEI + "ring=4 background=510 excludedrawn=false")
                    .report()
                    .objects
                    .column("ratio_2"))
            .max()
            .getAsDouble(),
        0.3);
  }

  @Test
  public void aRingHasItsCalibratedWidthInAPlaneAndInAVolume() {
    Image picture = MONOLAYER.map(value -> value);
    picture.scale = new Scale();
    picture.scale.calibrate(0.5, 0.5, 1, "um");
    ObjectTable table = new Trial(picture, NUCLEI + "ring=2.5").report().objects;
    assertArrayEquals(expected(cell -> Math.PI * 8.35 * 8.35), byCell(table, "cell_size"), 10);
    assertArrayEquals(
        expected(cell -> Monolayer.isPositive(cell) ? 2.75 : 0.55), byCell(table, "ratio_2"), 0.15);
    Image ball =
        Image.of(
            new Layout(50, 50, 1, 25, 1),
            (x, y, c, z, t) -> Math.hypot(Math.hypot(x - 25, y - 25), 2 * z - 24) < 12 ? 100 : 0);
    ball.scale.voxel[2] = 2;
    double size =
        new Trial(ball, "values=0,100 excludedrawn=false objects=2 ring=6")
            .report()
            .objects
            .column("cell_size")[0];
    assertEquals(35, Math.cbrt(6 * size / Math.PI), 0.7);
  }

  @Test
  public void cellsAndSpotsWorkInAStack() {
    Image stack = stacked(MONOLAYER, 3);
    stack.scale.voxel[2] = 2;
    ObjectTable table = new Trial(stack, NUCLEI + "cells=2 spots=3").report().objects;
    assertArrayEquals(expected(cell -> 6 * 52 * 52), byCell(table, "cell_size"), 6 * 260);
    assertArrayEquals(expected(Monolayer::foci), byCell(table, "spots"), 0);
  }

  @Test
  public void spotsAreFoundWhereTheyAreWithOrWithoutObjects() {
    RunReport report = new Trial(MONOLAYER, NUCLEI + "spots=3").report();
    assertArrayEquals(expected(Monolayer::foci), byCell(report.objects, "spots"), 0);
    assertEquals(1.5, report.frames.rows().get(0).get("spots_per_object"));
    assertEquals(18, new Trial(MONOLAYER, "spots=3").report().spots.count());
    Image one =
        Image.of(
                new Layout(60, 50, 1, 20, 1),
                (x, y, c, z, t) ->
                    100
                        + x
                        + 300
                            * Math.exp(
                                -Math.pow(Math.hypot(Math.hypot(x - 30.3, y - 20), z - 9.4), 2)
                                    / 5))
            .withNoise(5, 1);
    one.scale.calibrate(0.1, 0.1, 0.3, "um");
    ObjectTable spots = new Trial(one, "spots=1 spotsize=0.45").report().spots;
    assertEquals(1, spots.count());
    assertArrayEquals(
        new double[] {3.03, 2, 2.82},
        Stream.of("x", "y", "z").mapToDouble(axis -> spots.column(axis)[0]).toArray(),
        0.03);
    assertEquals(415, spots.column("brightness")[0], 20);
  }

  @Test
  public void noiseEdgesAndHotPixelsAreNoSpots() {
    Image flat = Image.plane(400, 400, (x, y) -> 100);
    Image[] empty = {
      flat,
      flat.withNoise(10, 1),
      Optics.blurred(flat.withNoise(30, 2), 1),
      Optics.photons(flat.map(value -> 0.1), 3),
      Optics.photons(
          Image.plane(
              400, 400, (x, y) -> x % 50 < 2 || Math.hypot(x - 200, y - 200) < 40 ? 300 : 20),
          4),
      Image.plane(400, 400, (x, y) -> x % 97 == 5 && y % 89 == 7 ? 900 : 100).withNoise(5, 5)
    };
    for (int i = 0; i < empty.length; i++)
      assertEquals(
          "image " + i,
          Collections.emptyList(),
          new Trial(empty[i], "spots=1 excludedrawn=false").report().spots.rows());
  }

  @Test
  public void aLevelIsChosenSaidAndKeptInTheModel() throws IOException {
    assertArrayEquals(
        expected(cell -> Monolayer.isPositive(cell) ? 1 : 0),
        byCell(new Trial(MONOLAYER, NUCLEI + "positive=2:250").report().objects, "positive"),
        0);
    MONOLAYER.save(in.resolve("a.tif"), 16);
    Image.of(MONOLAYER.layout, (x, y, c, z, t) -> MONOLAYER.at(x, y, c == 1 ? 2 : c, 0, 0))
        .save(in.resolve("control.tif"), 16);
    Path model = folder.getRoot().toPath().resolve("m.txt");
    assertEquals(
        printed,
        0,
        cli(
            in,
            "--channels",
            1,
            "--objects",
            2,
            "--positive",
            2,
            "--save-model",
            model,
            "--out",
            out));
    assertMentions(
        printed,
        "The level was chosen",
        Text.read(model).replaceFirst("(?s).*(positive=2:[\\d.]+).*", "$1"));
    assertEquals(1 / 3.0, (Double) table("images.csv").get(0).get("positive_share"), 1e-6);
    assertEquals(0.0, table("images.csv").get(1).get("positive_share"));
    assertMentions(
        new Trial(MONOLAYER, NUCLEI + "positive=1").report().warnings().toString(),
        "two clear groups");
  }

  @Test
  public void aStainGivesAnIndex() {
    Image nuclei = Phantoms.nuclei(4, 3, 40, 1);
    double[][] densities = {{0.65, 0.70, 0.29}, {0.27, 0.57, 0.78}};
    Image section =
        Image.of(
            nuclei.layout.withChannels(3),
            (x, y, c, z, t) ->
                255
                    * Math.pow(
                        10,
                        nuclei.at(x, y) == 0
                            ? 0
                            : -0.6 * densities[nuclei.at(x, y) % 4 == 0 ? 1 : 0][c]));
    RunReport report =
        new Trial(section.withNoise(1, 1), "objects=1 excludedrawn=false positive=DAB").report();
    assertEquals(0.25, report.frames.rows().get(0).get("positive_share"));
    assertEquals(0.6, Arrays.stream(report.objects.column("mean_dab")).max().getAsDouble(), 0.02);
  }

  @Test
  public void aStainIsMeasuredAgainstTheImagesOwnWhiteAndHiddenHaematoxylinIsFound() {
    Image nuclei = Phantoms.nuclei(4, 3, 40, 1);
    double[][] densities = {{0.65, 0.70, 0.29}, {0.27, 0.57, 0.78}};
    double[] white = {3900, 3100, 2500};
    Image section =
        Image.of(
                nuclei.layout.withChannels(3),
                (x, y, c, z, t) ->
                    white[c]
                        * Math.pow(
                            10,
                            nuclei.at(x, y) == 0
                                ? 0
                                : nuclei.at(x, y) % 4 == 0
                                    ? -0.8 * densities[1][c]
                                    : -0.4 * densities[0][c]))
            .withNoise(15, 1);
    RunReport report =
        new Trial(section, "signal=haematoxylin objects=2 excludedrawn=false positive=dab:0.2")
            .report();
    assertEquals(12, report.objects.count());
    assertEquals(0.25, report.frames.rows().get(0).get("positive_share"));
    assertEquals(0.8, Arrays.stream(report.objects.column("mean_dab")).max().getAsDouble(), 0.03);
  }

  @Test
  public void severalClassesShareOneNumberingAndDoNotFillEachOther() {
    Image picture =
        Image.plane(
            120,
            60,
            (x, y) ->
                Math.hypot(x - 30, y - 30) < 9 || Math.hypot(x - 90, y - 30) < 12
                    ? 200
                    : Math.hypot(x - 30, y - 30) < 22 ? 100 : 0);
    RunReport report =
        new Trial(picture, "values=0,100,200 excludedrawn=false objects=2,3").report();
    assertArrayEquals(new double[] {2, 3, 3}, report.objects.column("class"), 0);
    assertEquals(report.table.classes.get(1).pixels, report.objects.column("pixels")[0], 0);
    assertEquals(2, report.table.classes.get(2).objects);
  }

  @Test
  public void tracksFollowOverlapAndNearnessAndKnowTheirMothers() {
    Image series =
        Image.of(
            new Layout(200, 120, 1, 1, 4),
            (x, y, c, z, t) -> {
              boolean slow = Math.hypot(x - 30 - 3 * t, y - 22 - 4 * t) < 10;
              boolean fast = Math.hypot(x - 170 + 25 * t, y - 25) < 10;
              boolean dividing =
                  t < 2
                      ? Math.hypot(x - 100, y - 90) < 14
                      : Math.hypot(Math.abs(x - 100) - 6 * t, y - 90) < 9;
              return slow || fast || dividing ? 100 : 0;
            });
    series.scale.frameInterval = 30;
    RunReport report =
        new Trial(series, "values=0,100 drift=false excludedrawn=false objects=2 track").report();
    assertArrayEquals(
        new double[] {1, 2, 3, 2, 1, 3, 2, 1, 4, 5, 2, 1, 4, 5}, report.objects.column("track"), 0);
    assertArrayEquals(
        new double[] {0, 0, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 3, 3},
        report.objects.column("parent_track"),
        0);
    assertEquals(90, report.objects.column("time")[13], 0);
    assertEquals(60.0, report.table.rows().get(4).get("time"));
  }

  @Test
  public void aBatchWritesCellsSpotsAndARowPerImageWithTheChannelsNames() throws IOException {
    ImagePlus named = MONOLAYER.toImagePlus("a", 16);
    for (int c = 1; c <= 3; c++)
      named.getStack().setSliceLabel(new String[] {"DAPI", "=GFP", "H2AX"}[c - 1], c);
    new ij.io.FileSaver(named).saveAsTiff(in.resolve("a.tif").toString());
    assertEquals(
        printed,
        0,
        cli(in, "--channels", 1, "--objects", 2, "--cells", 2, "--spots", 3, "--out", out));
    Map<String, Object> row = table("images.csv").get(0);
    assertEquals(
        Arrays.asList(12.0, 18.0, "'=GFP"),
        Arrays.asList(row.get("count"), row.get("spots"), row.get("channel_2")));
    assertEquals(24, (Double) row.get("d50"), 0.5);
    assertEquals(
        18, table("a_spots.csv").stream().filter(spot -> (Double) spot.get("parent") > 0).count());
    assertEquals(
        12, Arrays.stream(Image.read(out.resolve("a_cells.tif")).values).max().getAsDouble(), 0);
    assertMentions(
        Files.readAllLines(out.resolve("objects.csv")).get(0),
        "feret_max",
        ",folder",
        "ratio_3,spots");
  }

  @Test
  public void whatTheImageLacksIsNamed() {
    for (String option : Arrays.asList("cells", "spots", "positive"))
      assertRefused(
          () -> new Trial(MONOLAYER, NUCLEI + option + "=4").report(),
          "'" + option + "' asks for channel 4",
          "has 3");
    assertRefused(() -> new Trial(MONOLAYER, NUCLEI + "track").report(), "one frame");
    assertRefused(() -> new Trial(image, "objects=2 positive=dab").report(), "red, green and blue");
    assertRefused(() -> new Trial(image, "objects=2 ring=0.2").report(), "narrower than a pixel");
    assertRefused(() -> new Trial(image, "objects=2 ring=2 cells=1"), "one of them");
  }

  @Test
  public void aPreviewShowsThePositivesOfTheBatchsLevel() throws IOException {
    MONOLAYER.save(in.resolve("a.tif"), 16);
    assertEquals(
        printed,
        0,
        cli(in, "--channels", 1, "--objects", 2, "--positive", 2, "--preview", "--out", out));
    BufferedImage preview = ImageIO.read(out.resolve("a_preview.png").toFile());
    for (Map<String, Object> row : table("a_objects.csv"))
      assertEquals(
          row.get("positive").equals(1.0) ? ObjectLooks.POSITIVE : ObjectLooks.NEGATIVE,
          preview.getRGB(
                  (int) Math.round((Double) row.get("x")), (int) Math.round((Double) row.get("y")))
              & 0xffffff);
  }
}
