package org.adaptiveseg.pipeline;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.Solved;
import org.adaptiveseg.model.tile.TileSolver;
import org.adaptiveseg.solver.tiling.Margin;
import org.adaptiveseg.solver.tiling.Tiling;
import org.junit.Test;

/** A plane of over two million pixels is only glanced at for the fit, and is solved in strips. */
public class LargePlaneTest {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 2000;
  private static final Image TRUTH = Phantoms.regions(WIDTH, HEIGHT, 1, 1, 3, 8, 1);
  private static final Image NOISY = TRUTH.withNoise(0.5, 2);
  private static final Trial STRIPS = new Trial(NOISY, "labels=3 threads=2");

  @Test
  public void stripsAgreeWithOnePieceEvenWhereTheyMeet() {
    RunSpec learned = STRIPS.report().model;
    Scene scene = learned.scene(NOISY, NOISY.scale, null, null);
    Box all = NOISY.layout.box();
    Image whole = new Image(NOISY.layout);
    Workers workers = new Workers(1, Monitor.NONE);
    // The paper's method is cut only where memory forces it.
    Tiling onePiece =
        new Tiling(
            scene, Settings.parse("method=paper"), Margin.narrow(scene, learned.settings), 1);
    new TileSolver(
            scene,
            learned.settings,
            Collections.singletonMap(ResultImage.LABELS, whole),
            learned.classes,
            (block, own) -> learned.classes.costs(block, learned.settings, own))
        .solve(
            0,
            all,
            all,
            onePiece,
            Long.MAX_VALUE,
            new Solved(learned.classes.labels(), new double[0]),
            workers,
            Monitor.NONE);
    assertAtLeast("agreement", 0.999, STRIPS.labels().agreement(whole));
    List<Box> strips = learned.tiling(scene, learned.classes).cores(all, Long.MAX_VALUE);
    assertAtLeast("strips", 4, strips.size());
    for (Box strip : strips)
      assertAtLeast(
          "agreement in row " + strip.y,
          0.998,
          row(STRIPS.labels(), strip.y).agreement(row(whole, strip.y)));
  }

  private static Image row(Image image, int at) {
    return Image.plane(WIDTH, 1, (x, y) -> image.at((int) x, at));
  }

  @Test
  public void threadsChangeNeitherTheLabelsNorTheTable() {
    Trial other = new Trial(NOISY, "labels=3 threads=3");
    assertArrayEquals(STRIPS.labels().values, other.labels().values, 0);
    assertEquals(STRIPS.report().table.rows(), other.report().table.rows());
  }

  @Test
  public void theTableCountsEachPixelOnce() {
    double[] counts = new double[4];
    double[] sums = new double[4];
    int[] labels = STRIPS.labels().integers();
    for (int i = 0; i < labels.length; i++) {
      counts[labels[i]]++;
      sums[labels[i]] += NOISY.values[i];
    }
    for (int label = 1; label <= 3; label++) {
      Map<String, Object> row = STRIPS.report().table.rows().get(label - 1);
      assertEquals(counts[label], row.get("pixels"));
      assertEquals(sums[label] / counts[label], (Double) row.get("mean_1"), 1e-9);
    }
  }

  @Test
  public void anObjectInRowsThatAGlanceSkipsIsFound() {
    Image truth = Image.plane(WIDTH, HEIGHT, (x, y) -> Math.hypot(x - 900, y - 100) < 12 ? 2 : 1);
    assertAtLeast("overlap", 0.95, truth.labels("labels=2").overlap(truth, 2));
  }
}
