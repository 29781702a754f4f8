package org.adaptiveseg.objects;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.file.Paths;
import java.util.Random;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

public class ObjectsTest {
  private static final String CLEAN = "values=0,100 smoothness=0 excludedrawn=false objects=2 ";

  /** Discs as x, y and radius, or balls as x, y, z and radius. */
  private static Image balls(Layout layout, double depth, double[]... balls) {
    Image image =
        Image.of(
            layout,
            (x, y, c, z, t) -> {
              for (double[] ball : balls) {
                double dz = ball.length == 4 ? z * depth - ball[2] : 0;
                if (Math.hypot(Math.hypot(x - ball[0], y - ball[1]), dz) < ball[ball.length - 1])
                  return 100;
              }
              return 0;
            });
    image.scale.voxel[2] = depth;
    return image;
  }

  private static Image discs(double[]... discs) {
    return balls(new Layout(160, 120, 1, 1, 1), 1, discs);
  }

  private static double[] at(double... numbers) {
    return numbers;
  }

  private static ObjectTable table(Image image, String options) {
    return new Trial(image, CLEAN + options).report().objects;
  }

  private static double only(ObjectTable table, String column) {
    assertEquals(1, table.count());
    return table.column(column)[0];
  }

  @Test
  public void theTutorialsNucleiAre24() {
    Image image = Image.read(Paths.get("test-data/nuclei.tif"));
    Trial trial = new Trial(image, "objects=2");
    assertEquals(24, trial.report().objects.count());
    assertEquals(1, trial.labels().agreement(image.labels("")), 0);
  }

  @Test
  public void touchingDiscsAreSplitAtAnySizeUnlessSplitIs0() {
    for (double radius : at(5, 12, 30)) {
      Image pair = discs(at(45, 55, radius), at(45 + 1.6 * radius, 55 + 0.4 * radius, radius));
      double[] sizes = table(pair, "").column("size");
      assertEquals(2, sizes.length);
      assertEquals(1, sizes[0] / sizes[1], 0.15);
      assertEquals(sizes[0] + sizes[1], only(table(pair, "split=0"), "size"), 0);
    }
  }

  @Test
  public void touchingBallsAreSplitAlongEveryAxisOfUnequalVoxels() {
    for (double[] step : new double[][] {{21, 0, 0}, {0, 0, 21}, {12, 12, 12}}) {
      Image pair =
          balls(
              new Layout(64, 64, 1, 22, 1),
              3,
              at(18, 18, 19, 12),
              at(18 + step[0], 18 + step[1], 19 + step[2], 12));
      assertArrayEquals(at(24, 24), table(pair, "").column("diameter"), 1);
    }
  }

  @Test
  public void rodsArcsAndRingsStayWhole() {
    for (double slope : at(0.1, 0.37, 0.6)) {
      for (double half : at(7, 12)) {
        Image rod =
            Image.plane(
                160,
                120,
                (x, y) ->
                    Math.abs(y - slope * (x - 80) - 60) < half && Math.abs(x - 80) < 60 ? 100 : 0);
        assertEquals(slope + ", " + half, 1, table(rod, "").count());
      }
    }
    Image ring =
        Image.plane(160, 120, (x, y) -> Math.abs(Math.hypot(x - 80, y - 60) - 35) < 9 ? 100 : 0);
    assertEquals(1, only(table(ring, ""), "size") / (Math.PI * 44 * 44), 0.01);
    assertEquals(
        1, only(table(ring, "fillholes=false"), "size") / (Math.PI * (44 * 44 - 26 * 26)), 0.01);
    assertEquals(
        1,
        table(Image.plane(160, 120, (x, y) -> y < 60 ? ring.at((int) x, (int) y) : 0), "").count());
  }

  @Test
  public void wavyFibresAndThinRingsAreOneObjectEach() {
    for (double half : at(2, 3.3, 5)) {
      Image fibres =
          Image.plane(
              240,
              150,
              (x, y) ->
                  Math.abs((y + 60 - 12 * Math.sin(x / 21)) % 50 - 35) < half
                          && Math.abs(x - 120) < 110
                      ? 100
                      : 0);
      assertEquals("width " + 2 * half, 3, table(fibres, "").count());
    }
    Image ringAndDisc =
        Image.plane(
            160,
            120,
            (x, y) ->
                Math.abs(Math.hypot(x - 40, y - 60) - 20) < 2 || Math.hypot(x - 110, y - 60) < 24
                    ? 100
                    : 0);
    assertEquals(2, table(ringAndDisc, "fillholes=false").count());
  }

  @Test
  public void manySmallDiscsAreNoSpecksBesideALargeOne() {
    Image image =
        Image.plane(
            160,
            120,
            (x, y) ->
                (x < 100
                        ? Math.hypot(x - 50, y - 60) < 45
                        : Math.hypot(x % 20 - 10, y % 20 - 10) < 3.2)
                    ? 100
                    : 0);
    assertEquals(19, table(image, "").count());
  }

  @Test
  public void theSpaceBetweenTouchingDiscsIsNoHole() {
    Image four = discs(at(50, 35, 21), at(90, 35, 21), at(50, 75, 21), at(90, 75, 21));
    Trial trial = new Trial(four, CLEAN);
    assertEquals(4, trial.report().objects.count());
    assertEquals(0, trial.image(ResultImage.OBJECTS).at(70, 55), 0);
  }

  @Test
  public void specksAreDroppedAndSaidButSmallCleanObjectsStay() {
    Image image = discs(at(50, 60, 40), at(120, 30, 4.5), at(120, 90, 1.2));
    RunReport report = new Trial(image, CLEAN).report();
    assertEquals(2, report.objects.count());
    assertTrue(
        report.notes().toString(), report.notes().get(0).startsWith("1 speck of up to 5 pixel^2"));
    assertEquals(3, table(image, "minsize=0").count());
  }

  @Test
  public void limitsAreInCalibratedUnits() {
    Image image = discs(at(30, 60, 20), at(80, 60, 10), at(120, 60, 5), at(159, 20, 14));
    image.scale.voxel[0] = image.scale.voxel[1] = 0.5;
    assertArrayEquals(at(1, 0, 0, 0), table(image, "").column("touches_border"), 0);
    assertEquals(40, only(table(image, "minsize=30 maxsize=100 excludeborder"), "x"), 1e-9);
  }

  @Test
  public void aMaskCutsAsTheBorderDoes() {
    Image inside = Image.plane(160, 120, (x, y) -> x < 100 ? 1 : 0);
    ObjectTable table =
        new Trial(discs(at(40, 30, 15), at(100, 80, 15)), CLEAN).mask(inside).report().objects;
    assertArrayEquals(at(0, 1), table.column("touches_border"), 0);
  }

  @Test
  public void anEllipseHasItsExactMeasuresOnUnequalPixels() {
    Image image =
        Image.of(
            new Layout(200, 100, 2, 1, 1),
            (x, y, c, z, t) -> {
              double u = 0.8 * (0.5 * x - 50) + 0.6 * (y - 48);
              double v = 0.8 * (y - 48) - 0.6 * (0.5 * x - 50);
              return c == 1 ? 1e9 + x % 2 : Math.hypot(u / 40, v / 20) < 1 ? 100 : 0;
            });
    image.scale.voxel[0] = 0.5;
    ObjectTable table = table(image, "channels=1");
    String[] columns = {
      "x",
      "y",
      "size",
      "diameter",
      "perimeter",
      "roundness",
      "major_axis",
      "minor_axis",
      "mean_1",
      "sd_2"
    };
    double[] exact = {50, 48, 800 * Math.PI, 2 * Math.sqrt(800), 193.77, 0.841, 80, 40, 100, 0.5};
    for (int i = 0; i < exact.length; i++)
      assertEquals(
          columns[i],
          1,
          only(table, columns[i]) / exact[i],
          columns[i].equals("roundness") ? 0.04 : 0.02);
    assertEquals(100 * only(table, "pixels"), only(table, "sum_1"), 0);
  }

  @Test
  public void ballsAndEllipsoidsHaveTheirExactMeasures() {
    ObjectTable ball = table(balls(new Layout(50, 50, 1, 26, 1), 2, at(24, 25, 26, 20)), "");
    assertEquals(1, only(ball, "surface") / (1600 * Math.PI), 0.02);
    assertEquals(1, only(ball, "roundness"), 0.03);
    assertEquals(26, only(ball, "z"), 1e-9);
    assertEquals(19, only(ball, "box_depth"), 0);
    ObjectTable tilted =
        table(
            Image.of(
                new Layout(70, 50, 1, 60, 1),
                (x, y, c, z, t) -> {
                  double u = 0.8 * (x - 35) + 0.6 * (z - 30);
                  double w = 0.8 * (z - 30) - 0.6 * (x - 35);
                  return Math.hypot(Math.hypot(u / 28, w / 12), (y - 25) / 19.0) < 1 ? 100 : 0;
                }),
            "");
    assertArrayEquals(
        at(56, 38, 24),
        at(only(tilted, "major_axis"), only(tilted, "middle_axis"), only(tilted, "minor_axis")),
        0.3);
  }

  @Test
  public void framesCountFrom1AndSlicesRunOn() {
    Image series = balls(new Layout(60, 40, 1, 2, 2), 1, at(15, 20, 8), at(45, 20, 8));
    assertArrayEquals(at(1, 2, 1, 2), table(series, "").column("object"), 0);
    assertArrayEquals(
        at(1, 2, 3, 4, 1, 2, 3, 4), table(series, "stack=slices").column("object"), 0);
  }

  @Test
  public void neitherMemoryNorThreadsChangeANumber() {
    Random random = new Random(3);
    double[][] many = new double[60][];
    for (int i = 0; i < many.length; i++)
      many[i] =
          at(
              200 * random.nextDouble(),
              200 * random.nextDouble(),
              60 * random.nextDouble(),
              6 + 6 * random.nextDouble());
    Image image = balls(new Layout(200, 200, 1, 30, 1), 2, many);
    Trial whole = new Trial(image, CLEAN + "threads=1");
    Trial onDisk = new Trial(image, CLEAN + "threads=3").within(14 << 20);
    assertEquals(60, whole.report().objects.count(), 8);
    assertEquals(whole.report().objects.rows(), onDisk.report().objects.rows());
    assertEquals(
        1, whole.image(ResultImage.OBJECTS).agreement(onDisk.image(ResultImage.OBJECTS)), 0);
  }

  @Test
  public void aThinStackSaysWhyNoObjectIsLeft() {
    Image columns = balls(new Layout(60, 40, 1, 3, 1), 1, at(15, 20, 8), at(59, 20, 8));
    assertMentions(
        new Trial(columns, CLEAN + "excludeborder").report().notes().toString(),
        "dropped 1 object",
        "z-border=false");
    assertEquals(1, table(columns, "excludeborder zborder=false").count());
  }

  @Test
  public void objectsOfAPixelOrTwoAreDoubted() {
    Image dust = Image.plane(160, 120, (x, y) -> x % 9 == 0 && y % 7 == 0 ? 100 : 0);
    assertMentions(new Trial(dust, CLEAN).report().warnings().toString(), "may be noise");
  }

  @Test
  public void aMissingClassIsRefusedAndAnEmptyOneHasNoRows() {
    Refusal refusal = assertThrows(Refusal.class, () -> table(discs(at(50, 50, 9)), "objects=3"));
    assertTrue(refusal.getMessage().startsWith("'objects' asks for class 3"));
    assertEquals(0, new Trial(discs().withNoise(5, 1), "objects=2").report().objects.count());
    assertEquals(1, table(discs(at(80, 60, 500)), "").count());
  }
}
