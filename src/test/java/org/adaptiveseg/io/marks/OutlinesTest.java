package org.adaptiveseg.io.marks;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.io.RoiEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

/** ROIs and GeoJSON as people save them. */
public class OutlinesTest extends CommandLineCase {
  private static final Layout PLANE = new Layout(60, 40, 1, 1, 1);
  private static final List<Option<String>> BOTH =
      Arrays.asList(Keys.ANNOTATIONS, Keys.USE_OBJECTS);

  private ObjectMarks marks;
  private String said;

  private Image read(Option<String> option, Path file, Layout size) throws IOException {
    try (MaskAndSeedFiles files = new MaskAndSeedFiles()) {
      marks = files.openObjects(option, Settings.DEFAULTS.with(option, file.toString()), size);
      said = files.messages.notes() + " " + files.messages.warnings();
      return Image.copyOf(marks.numbers);
    }
  }

  private Path zip(Roi... rois) throws IOException {
    Path file = folder.newFolder().toPath().resolve("RoiSet.zip");
    try (ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (int i = 0; i < rois.length; i++) {
        zip.putNextEntry(
            new ZipEntry((rois[i].getName() == null ? "r" + i : rois[i].getName()) + ".roi"));
        zip.write(RoiEncoder.saveAsByteArray(rois[i]));
      }
    }
    return file;
  }

  private static Roi box(int x, int y) {
    return new Roi(x, y, 6, 6);
  }

  @Test
  public void regionsAroundTheObjectsAreTheMask() throws IOException {
    Path file =
        zip(
            new Roi(0, 0, 20, 20),
            box(2, 2),
            box(10, 10),
            box(34, 8),
            box(40, 20),
            box(44, 12),
            new OvalRoi(28, 2, 30, 30));
    for (Option<String> option : BOTH) {
      Image numbers = read(option, file, PLANE);
      assertArrayEquals(
          new double[] {0, 2, 5},
          new double[] {numbers.at(1, 15), numbers.at(3, 3), numbers.at(42, 22)},
          0);
      assertMentions(said, "are the mask", "'r0' and 1 more");
      Image inside =
          Image.copyOf(marks.within(Image.plane(60, 40, (x, y) -> y > 0 ? 1 : 0)))
              .map(Math::signum);
      assertArrayEquals(
          new double[] {1, 1, 0, 0},
          new double[] {inside.at(1, 15), inside.at(50, 20), inside.at(24, 30), inside.at(1, 0)},
          0);
    }
  }

  @Test
  public void onlyWhatLiesInBothTheRegionAndTheMaskIsTaught() throws IOException {
    Path file = zip(new Roi(0, 0, 20, 20), box(2, 2), box(10, 10), box(34, 8));
    Path mask = Image.plane(48, 48, (x, y) -> x > 24 ? 1 : 0).save(in.resolve("m.tif"), 8);
    cli(image.save(in.resolve("a.tif"), 8), "--annotations", file, "--mask", mask, "--out", out);
    assertMentions(printed, "are the mask", "hold no object");
  }

  @Test
  public void oneLargeOutlineAmongManyIsAnObjectWithAWarning() throws IOException {
    read(
        Keys.USE_OBJECTS,
        zip(new Roi(0, 0, 20, 20), box(2, 2), box(10, 10), box(30, 2), box(40, 2), box(50, 2)),
        PLANE);
    assertNull(marks.within(null));
    assertMentions(said, "hold several others");
  }

  @Test
  public void whatIsNoObjectIsSkippedAndNamed() throws IOException {
    Roi flat = new PolygonRoi(new int[] {9, 9, 9}, new int[] {20, 25, 30}, 3, Roi.POLYGON);
    Path file =
        zip(
            box(2, 2),
            new Roi(1, 1, 8, 8),
            flat,
            new Line(0, 0, 9, 30),
            box(70, 2),
            box(20, 2),
            box(24, 2));
    for (Option<String> option : BOTH) {
      int[] numbers = read(option, file, PLANE).integers();
      assertArrayEquals(
          new int[] {0, 2, 6, 7}, Arrays.stream(numbers).distinct().sorted().toArray());
      assertMentions(
          said,
          "no objects: 'r0'",
          "no pixel were skipped: 'r2'",
          "texts were skipped: 'r3'",
          "outside the image were skipped: 'r4'",
          "later ones: 'r5'");
    }
    assertRefused(
        () -> read(Keys.USE_OBJECTS, zip(box(2, 2), box(70, 2), box(2, 50)), PLANE), "outside");
    assertRefused(() -> read(Keys.USE_OBJECTS, zip(flat), PLANE), "as an area");
    Roi huge = new OvalRoi(0, 0, 32_000, 32_000);
    assertRefused(() -> read(Keys.USE_OBJECTS, zip(huge), PLANE), "the limit is");
  }

  /** The planes that a ROI shows in, from 0, with the slices running fastest. */
  private void assertPlanes(Roi roi, Layout size, int... planes) throws IOException {
    Image numbers = read(Keys.USE_OBJECTS, zip(roi), size);
    assertArrayEquals(
        planes,
        IntStream.range(0, size.nz * size.frames)
            .filter(i -> numbers.at(3, 3, 0, i % size.nz, i / size.nz) > 0)
            .toArray());
  }

  @Test
  public void everyRoiLiesWhereTheManagerShowsIt() throws IOException {
    Layout stack = new Layout(9, 9, 1, 4, 1);
    Layout series = new Layout(9, 9, 1, 1, 4);
    Roi roi = box(1, 1);
    assertPlanes(roi, series, 0, 1, 2, 3);
    assertPlanes(roi, stack, 0, 1, 2, 3);
    assertRefused(() -> read(Keys.ANNOTATIONS, zip(roi), stack), "no slice");
    for (String name : Arrays.asList("0003-0021-0018", "00003-00021-00018", "0003-0021-0018-1")) {
      roi.setName(name);
      for (Layout size : Arrays.asList(stack, series, stack.withChannels(3)))
        assertPlanes(roi, size, 2);
    }
    assertEquals(1, read(Keys.ANNOTATIONS, zip(roi), stack).at(3, 3, 0, 2, 0), 0);
    roi.setPosition(2);
    assertPlanes(roi, series.withChannels(2), 1);
    assertPlanes(roi, new Layout(9, 9, 1, 1, 1), 0);
    roi.setPosition(7);
    assertPlanes(roi, stack.withChannels(2), 3);
    assertRefused(() -> read(Keys.USE_OBJECTS, zip(roi), stack), "outside");
    roi.setPosition(1, 1, 3);
    assertPlanes(roi, stack, 2);
    roi.setPosition(2, 2, 0);
    assertPlanes(roi, series, 1);
    assertPlanes(roi, new Layout(9, 9, 2, 3, 2), 1, 4);
  }

  @Test(timeout = 30_000)
  public void tensOfThousandsOfRoisAreReadQuickly() throws IOException {
    Roi[] rois = new Roi[40_000];
    Arrays.setAll(rois, i -> box(8 * (i % 200), 8 * (i / 200)));
    assertEquals(
        40_000,
        read(Keys.USE_OBJECTS, zip(rois), new Layout(1600, 1600, 1, 1, 1)).at(1595, 1595),
        0);
  }

  private Path json(String name, String text) throws IOException {
    Path file = folder.newFolder().toPath().resolve(name);
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream stream = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      stream.write(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }
    return file;
  }

  private static String ring(double left, double top, double right, double bottom) {
    return Arrays.deepToString(
        new double[][] {{left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}});
  }

  @Test
  public void qupathsDetectionsAreReadWithinTheirAnnotation() throws IOException {
    String plane = "'plane':{'c':-1,'z':1,'t':0}";
    String list =
        "[{'type':'Feature','geometry':{'type':'Polygon','coordinates':["
            + ring(0, 0, 30, 30)
            + "],"
            + plane
            + "},'properties':{'objectType':'annotation'}},"
            + "{'type':'Feature','geometry':{'type':'MultiPolygon','coordinates':[["
            + ring(1.6, 2.4, 10, 10)
            + ","
            + ring(4, 4, 6, 6)
            + "],["
            + ring(8, 8, 12, 12)
            + "]],"
            + plane
            + "},'properties':{'objectType':'cell'}},"
            + "{'type':'Feature','geometry':{'type':'Point','coordinates':[3,3]},'properties':null}]";
    Layout stack = new Layout(60, 40, 1, 2, 1);
    for (Path file :
        Arrays.asList(
            json("a.json", "\ufeff" + list),
            json("a.geojson.gz", "{'features':" + list + ",'type':'FeatureCollection'}"))) {
      for (Option<String> option : BOTH) {
        Image numbers = read(option, file, stack);
        assertEquals(2 * (64 - 4 + 12), Arrays.stream(numbers.values).sum(), 0);
        assertEquals(2, numbers.at(2, 2, 0, 1, 0), 0);
        assertMentions(said, "are the mask", "were skipped: number 3");
        assertEquals(2400 + 900, Arrays.stream(Image.copyOf(marks.within(null)).values).sum(), 0);
      }
    }
    Path lone = json("c.geojson", "{'type':'Polygon','coordinates':[" + ring(0, 0, 2, 2) + "]}");
    Layout series = new Layout(2, 2, 1, 1, 3);
    assertEquals(4, Arrays.stream(read(Keys.ANNOTATIONS, lone, series).values).sum(), 0);
    assertEquals(12, Arrays.stream(read(Keys.USE_OBJECTS, lone, series).values).sum(), 0);
    for (String wrong :
        Arrays.asList(
            list.substring(0, 90), "{'exposure':3}", "", "[[1]]", list.replace("1.6", "'x'")))
      assertRefused(() -> read(Keys.USE_OBJECTS, json("b.geojson", wrong), stack), "no GeoJSON");
  }
}
