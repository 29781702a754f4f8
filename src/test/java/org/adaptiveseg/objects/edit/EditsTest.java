package org.adaptiveseg.objects.edit;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Monolayer;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Canvases;
import org.adaptiveseg.pipeline.Pipeline;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;
import org.junit.Test;

/** An edit changes the objects that it touches, and no others. */
public class EditsTest {
  private static final String FOUND = "values=0,100 excludedrawn=false objects=2 split=0 ";

  /**
   * Discs 1 to 3 in a row, below them a pair that is joined as 4, and a dim disc that is missed.
   */
  private static double level(double x, double y, double away) {
    for (int[] centre : new int[][] {{20, 20}, {50, 20}, {80, 20}, {24, 60}, {42, 60}}) {
      if (Math.hypot(Math.hypot(x - centre[0], y - centre[1]), away) < 10) return 100;
    }
    return Math.hypot(Math.hypot(x - 90, y - 60), away) < 10 ? 30 : 0;
  }

  private static final Image PLANE =
      Image.plane(130, 100, (x, y) -> level(x, y, 0)).withNoise(3, 1);
  private static final Image BEFORE = new Trial(PLANE, FOUND).image(ResultImage.OBJECTS);

  private static Image edited(String edits, double[] numbers, double[] marks) {
    Trial trial = new Trial(PLANE, FOUND + "edits=" + edits);
    assertEquals(Collections.emptyList(), trial.report().warnings());
    assertArrayEquals(numbers, trial.report().objects.column("object"), 0);
    assertArrayEquals(marks, trial.report().objects.column("edited"), 0);
    Image after = trial.image(ResultImage.OBJECTS);
    for (int i = 0; i < numbers.length; i++) {
      if (marks[i] == 0) assertEquals(1, after.overlap(BEFORE, (int) numbers[i]), 0);
    }
    return after;
  }

  private static long count(Image objects, int number) {
    return Arrays.stream(objects.values).filter(value -> value == number).count();
  }

  @Test
  public void deletesAndMerges() {
    edited("delete,1,1:50,20", new double[] {1, 3, 4}, new double[3]);
    Image merged = edited("merge,1,1:80,20,50,20", new double[] {1, 2, 4}, new double[] {0, 1, 0});
    assertEquals(count(BEFORE, 2) + count(BEFORE, 3), count(merged, 2));
  }

  @Test
  public void aCutLosesNoPixel() {
    Image cut =
        edited("cut,1,1:33,48,33,72", new double[] {1, 2, 3, 4, 5}, new double[] {0, 0, 0, 1, 1});
    assertEquals(count(BEFORE, 4), count(cut, 4) + count(cut, 5));
    assertEquals((double) count(cut, 4), (double) count(cut, 5), 15);
  }

  @Test
  public void aClickFindsTheOutlineAndADeletedNumberIsNotUsedAgain() {
    Image added =
        edited(
            "delete,1,1:24,60/add,1,1:93,57", new double[] {1, 2, 3, 5}, new double[] {0, 0, 0, 1});
    assertEquals(Math.PI * 100, (double) count(added, 5), 20);
  }

  @Test
  public void anOutlineReplacesTheObjectThatItCoversOrIsANewOne() {
    Image drawn =
        edited(
            "draw,1,1:15,15,24,15,24,24,15,24/draw,1,1:110,80,119,80,119,84,110,84",
            new double[] {1, 2, 3, 4, 5},
            new double[] {1, 0, 0, 0, 1});
    assertEquals(100, count(drawn, 1));
    assertEquals(50, count(drawn, 5));
  }

  @Test
  public void anEditThatHitsNothingIsNamed() {
    Trial trial =
        new Trial(
            PLANE,
            FOUND
                + "edits=delete,1,1:5,90/merge,1,1:20,20,20,35/cut,1,1:20,5,20,18/add,1,1:20,90/add,1,1:20,20/delete,1,1:500,5");
    assertEquals(6, trial.report().warnings().size());
    assertMentions(
        trial.report().warnings().toString(),
        "Edit 1 (delete at 5,90)",
        "only one object",
        "side to side",
        "nothing stands out",
        "already",
        "outside");
    assertEquals(1, trial.image(ResultImage.OBJECTS).agreement(BEFORE), 0);
    assertRefused(() -> new Trial(PLANE, FOUND + "edits=delete,2,1:5,5").report(), "slice 2");
    assertRefused(() -> new Trial(PLANE, FOUND + "edits=erase,1,1:5,5"), "edits");
  }

  @Test
  public void inAVolumeAnEditActsOnWholeObjects() {
    Image volume =
        Image.of(new Layout(130, 100, 1, 25, 1), (x, y, c, z, t) -> level(x, y, z - 12))
            .withNoise(3, 1);
    double[] sizes =
        new Trial(volume, FOUND + "edits=delete,13,1:50,20/cut,13,1:33,48,33,72/add,13,1:90,60")
            .report()
            .objects
            .column("pixels");
    double[] balls = new double[5];
    Arrays.fill(balls, 4 * Math.PI / 3 * 1000);
    assertArrayEquals(balls, sizes, 300);
  }

  @Test
  public void editingAResultGivesTheTablesOfARunWithThoseEdits() throws IOException {
    Image series =
        Image.of(new Layout(130, 100, 1, 1, 3), (x, y, c, z, t) -> level(x, y, 0)).withNoise(3, 1);
    String options = FOUND + "ring=3 track spots=1 positive=1:50 ";
    RunSpec spec = RunSpec.of(Settings.parse(options));
    RunReport report =
        new Run(spec.scene(series, series.scale, null, null), series.scale, spec, Monitor.NONE)
            .solve(
                new Canvases() {
                  @Override
                  public Canvas create(ResultImage kind, Layout layout, String info) {
                    return new Image(layout);
                  }

                  @Override
                  public boolean areEditable() {
                    return true;
                  }
                });
    List<Map<String, Object>> unedited = report.objects.rows();
    String edits = "delete,1,2:50,20/add,1,2:90,60";
    BitSet second = BitSet.valueOf(new long[] {2});
    report =
        Pipeline.edit(
            report, Arrays.asList(Settings.parse("edits=" + edits).get(Keys.EDITS)), second);
    RunReport replayed = new Trial(series, options + "edits=" + edits).report();
    assertNotEquals(unedited, report.objects.rows());
    assertEquals(replayed.objects.rows(), report.objects.rows());
    assertEquals(replayed.frames.rows(), report.frames.rows());
    assertEquals(unedited, Pipeline.edit(report, Collections.emptyList(), second).objects.rows());
  }

  @Test
  public void anObjectAddedOutsideAllClassesIsCountedInTheFirst() {
    RunReport report =
        new Trial(
                PLANE,
                "values=0,30,100 excludedrawn=false objects=2,3 split=0 minsize=50 edits=draw,1,1:110,80,119,80,119,84")
            .report();
    assertEquals(2, report.table.classes.get(1).objects);
  }

  @Test
  public void anAddedObjectGetsItsCellAndTheOtherCellsStay() {
    Image layer = Monolayer.of(4, 3, 0.5, 1);
    String options = "channels=1 objects=2 cells=2 ";
    RunReport before = new Trial(layer, options).report();
    String click = (int) before.objects.column("x")[5] + "," + (int) before.objects.column("y")[5];
    double[] sizes = before.objects.column("cell_size");
    double[] others =
        IntStream.range(0, 12).filter(i -> i != 5).mapToDouble(i -> sizes[i]).toArray();
    assertArrayEquals(
        others,
        new Trial(layer, options + "edits=delete,1,1:" + click)
            .report()
            .objects
            .column("cell_size"),
        5);
    assertEquals(
        sizes[5],
        new Trial(layer, options + "edits=delete,1,1:" + click + "/add,1,1:" + click)
            .report()
            .objects
            .column("cell_size")[11],
        30);
  }

  @Test
  public void noEditReachesBeyondTheMaskOrMakesAGiant() {
    Trial masked =
        new Trial(
                PLANE,
                FOUND + "edits=draw,1,1:110,80,119,80,119,84/draw,1,1:95,80,104,80,104,89,95,89")
            .mask(Image.plane(130, 100, (x, y) -> x < 100 ? 1 : 0));
    assertMentions(masked.report().warnings().toString(), "Edit 1", "outside the mask");
    assertEquals(50, count(masked.image(ResultImage.OBJECTS), 5));
    Image haze =
        Image.plane(
                300,
                300,
                (x, y) -> Math.max(level(x, y, 0), Math.hypot(x - 190, y - 190) < 45 ? 20 : 0))
            .withNoise(3, 1);
    assertMentions(
        new Trial(haze, FOUND + "edits=add,1,1:190,190").report().warnings().toString(),
        "far larger");
  }
}
