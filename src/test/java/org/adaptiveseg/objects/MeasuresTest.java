package org.adaptiveseg.objects;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.ValueCounts;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.objects.geometry.ConvexPolyhedron;
import org.adaptiveseg.objects.geometry.VoxelGrid;
import org.adaptiveseg.objects.table.ObjectTable;
import org.adaptiveseg.result.view.Outlines;
import org.junit.Test;

/** Holds the measures to ImageJ's, and in a volume to geometry. */
public class MeasuresTest {
  private static final String CLEAN =
      "channels=1 values=0,100 smoothness=0 excludedrawn=false objects=2 split=0 minsize=0 ";

  @Test
  public void randomBlobsMeasureAsInImageJ() {
    Image regions = Phantoms.regions(200, 160, 1, 1, 4, 5, 3);
    Random random = new Random(1);
    Image image =
        Image.of(
            regions.layout.withChannels(2),
            (x, y, c, z, t) -> c == 1 ? random.nextFloat() * 500 : regions.at(x, y) == 2 ? 100 : 0);
    image.scale.calibrate(0.5, 0.5, 1, "um");
    Trial trial = new Trial(image, CLEAN);
    Overlay outlines = new Overlay();
    Outlines.trace(trial.report().images, 1, Monitor.NONE, outlines::add);
    assertAtLeast("objects", 15, outlines.size());
    ImagePlus values =
        Image.plane(200, 160, (x, y) -> image.at((int) x, (int) y, 1, 0, 0))
            .toImagePlus("values", 32);
    values.setCalibration(Calibrations.toImageJ(image.scale));
    for (int i = 0; i < outlines.size(); i++) {
      values.setRoi(outlines.get(i));
      ResultsTable peer = new ResultsTable();
      new Analyzer(values, ij.measure.Measurements.ALL_STATS, peer).measure();
      Map<String, Object> row = trial.report().objects.rows().get(i);
      String[] pairs = {
        "size",
        "Area",
        "min_2",
        "Min",
        "max_2",
        "Max",
        "median_2",
        "Median",
        "feret_max",
        "Feret",
        "solidity",
        "Solidity"
      };
      for (int k = 0; k < pairs.length; k += 2)
        assertEquals(pairs[k], peer.getValue(pairs[k + 1], 0), (Double) row.get(pairs[k]), 1e-3);
      assertEquals(peer.getValue("MinFeret", 0), (Double) row.get("feret_min"), 0.03);
      if (peer.getValue("AR", 0) > 1.2 && (Double) row.get("pixels") > 30)
        assertEquals(
            0,
            Math.sin(Math.toRadians(peer.getValue("Angle", 0) - (Double) row.get("orientation"))),
            0.01);
    }
  }

  @Test
  public void theBackgroundIsThatAroundEachObject() {
    Image image =
        Image.of(
            new Layout(160, 60, 2, 1, 1),
            (x, y, c, z, t) -> Math.hypot(x % 80 - 40, y - 30) < 12 ? 100 + 900 * c : c * x);
    assertArrayEquals(
        new double[] {40, 120}, new Trial(image, CLEAN).report().objects.column("background_2"), 0);
  }

  @Test
  public void aBoxWithANotchAndATiltedRodHaveTheirExactMeasures() {
    Image box =
        Image.of(
            new Layout(30, 30, 1, 12, 1),
            (x, y, c, z, t) ->
                new Box(3, 4, 2, 20, 10, 6).holds(x, y, z)
                        && !new Box(8, 4, 4, 5, 4, 2).holds(x, y, z)
                    ? 100
                    : 0);
    box.scale.voxel[2] = 2;
    Map<String, Object> row = new Trial(box, CLEAN).report().objects.rows().get(0);
    assertArrayEquals(
        new double[] {Math.sqrt(644), 10, 1 - 40 / 1200.0},
        Stream.of("feret_max", "feret_min", "solidity")
            .mapToDouble(name -> (Double) row.get(name))
            .toArray(),
        1e-9);
    Image rod =
        Image.of(
            new Layout(60, 60, 1, 60, 1),
            (x, y, c, z, t) -> {
              double along = (x - 30 - (y - 30) + z - 30) / Math.sqrt(3);
              return Math.abs(along) < 25
                      && Math.pow(Math.hypot(Math.hypot(x - 30, y - 30), z - 30), 2) - along * along
                          < 30
                  ? 100
                  : 0;
            });
    ObjectTable table = new Trial(rod, CLEAN).report().objects;
    assertEquals(45, table.column("orientation")[0], 0.1);
    assertEquals(35.26, table.column("elevation")[0], 0.1);
  }

  @Test
  public void noPointLiesOutsideItsHull() {
    Random random = new Random(2);
    VoxelGrid grid = new VoxelGrid(true, new double[] {1, 1, 1});
    for (int trial = 0; trial < 50; trial++) {
      List<int[]> points =
          new ArrayList<>(Arrays.asList(new int[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}));
      for (int i = 0; i < 3 * trial; i++) points.add(random.ints(3, 0, 7).toArray());
      ConvexPolyhedron hull = new ConvexPolyhedron(points);
      Collections.shuffle(points, random);
      assertEquals(hull.size(grid), new ConvexPolyhedron(points).size(grid), 1e-9);
      assertTrue(hull.size(grid) > 0 && hull.size(grid) <= 216);
    }
  }

  @Test
  public void aMedianOfManyDistinctValuesIsCloseAndTheSameInAnyOrder() {
    double[] values = new Random(3).doubles(200_001, 100, 900).toArray();
    ValueCounts whole = new ValueCounts();
    ValueCounts first = new ValueCounts();
    ValueCounts second = new ValueCounts();
    for (int i = 0; i < values.length; i++) {
      whole.add(values[i]);
      (i % 9 == 0 ? first : second).add(values[values.length - 1 - i]);
    }
    first.add(second);
    assertEquals(Quantiles.select(values, 100_000), whole.quantile(0.5), 0.05);
    assertEquals(whole.quantile(0.5), first.quantile(0.5), 0);
  }
}
