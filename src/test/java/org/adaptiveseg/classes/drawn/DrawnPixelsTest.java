package org.adaptiveseg.classes.drawn;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Collections;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.junit.Test;

public class DrawnPixelsTest {
  private static final int SIDE = 224;

  private final Image truth = Phantoms.nuclei(4, 4, 56, 1).map(number -> number > 0 ? 2 : 1);
  private final Image cells = Optics.camera(truth.map(label -> 90 + 30 * label), 6, 2);

  private interface Area {
    boolean holds(int x, int y);
  }

  private static Image drawOn(Image image, Area area, double ink) {
    return Image.of(
        image.layout, (x, y, c, z, t) -> area.holds(x, y) ? ink : image.at(x, y, c, z, t));
  }

  private void assertLeftOut(Area area, double ink) {
    Trial trial = new Trial(drawOn(cells, area, ink), "");
    Image expected = drawOn(truth, area, 0);
    assertAtLeast("overlap of label 0", 0.99, trial.labels().overlap(expected, 0));
    assertClasses(expected, trial.labels(), 0.92);
    long count = Arrays.stream(trial.labels().values).filter(label -> label == 0).count();
    assertMentions(trial.report().notes().get(0), count + " pixels", "exclude-drawn");
    assertEquals(Collections.emptyList(), trial.report().warnings());
  }

  @Test
  public void marginsCornersSeamsAndBarsGetLabelZero() {
    assertLeftOut((x, y) -> Math.min(x, y) < 12 || Math.max(x, y) >= SIDE - 12, 255);
    assertLeftOut((x, y) -> 3 * y + x < 150 || 3 * x - y > 540, 0);
    assertLeftOut((x, y) -> x % 75 == 74 || y % 75 == 74, 0);
    assertLeftOut((x, y) -> y >= 190, 0);
    assertLeftOut((x, y) -> y >= 108 && y < 116 && x >= 70 && x < 150, 255);
  }

  @Test
  public void theZerosAroundARoundFieldGetLabelZero() {
    assertLeftOut((x, y) -> Math.hypot(x - 111.5, y - 111.5) > 104, 0);
  }

  @Test
  public void aNoDataValueGetsLabelZeroAndANote() {
    Area missing = (x, y) -> x + y % 9 < 40;
    Trial trial = new Trial(drawOn(cells, missing, -Float.MAX_VALUE), "");
    assertEquals(1, trial.labels().overlap(drawOn(truth, missing, 0), 0), 0);
    assertMentions(trial.report().notes().get(0), "16%", "label 0");
  }

  @Test
  public void aBlankSliceGetsLabelZero() {
    Image stack =
        Image.of(new Layout(SIDE, SIDE, 1, 9, 1), (x, y, c, z, t) -> z == 3 ? 0 : cells.at(x, y));
    Image expected = Image.of(stack.layout, (x, y, c, z, t) -> z == 3 ? 0 : truth.at(x, y));
    assertEquals(1, stack.labels("").overlap(expected, 0), 0);
    assertClasses(expected, stack.labels(""), 0.9);
  }

  @Test
  public void saturatedChannelsAreKeptWithAWarning() {
    Image channels =
        Optics.blurred(Image.plane(SIDE, SIDE, (x, y) -> (x + 40) % 64 < 20 ? 330 : 30), 2);
    Trial trial =
        new Trial(channels.withNoise(6, 1).map(value -> Math.min(255, Math.rint(value))), "");
    assertEquals(1, Arrays.stream(trial.labels().values).min().getAsDouble(), 0);
    assertMentions(String.join(" ", trial.report().warnings()), "kept as specimen");
  }

  @Test
  public void aFreeFormFlatAreaIsKeptWithAWarning() {
    Trial trial = new Trial(drawOn(cells, (x, y) -> x < 45 + 25 * Math.sin(y / 12.0), 0), "");
    assertEquals(1, Arrays.stream(trial.labels().values).min().getAsDouble(), 0);
    assertMentions(String.join(" ", trial.report().warnings()), "may be padding");
  }

  @Test
  public void letteringGoesWithItsScaleBar() {
    Area bar = (x, y) -> y >= 210 && y < 216 && x >= 130 && x < 210;
    Area letterH =
        (x, y) ->
            y >= 20 && y < 40 && x >= 20 && x < 35 && (x < 23 || x >= 32 || Math.abs(y - 30) < 2);
    assertLeftOut((x, y) -> bar.holds(x, y) || letterH.holds(x, y), 255);
  }

  @Test
  public void theOptionAndThePapersMethodKeepThem() {
    Image framed = drawOn(cells, (x, y) -> y >= 190, 0);
    for (String options : Arrays.asList("exclude-drawn=false", "method=paper"))
      assertEquals(options, 1, framed.labels(options).at(100, 200), 0);
  }

  @Test
  public void flatClassesStayClasses() {
    Image squares = Image.plane(SIDE, SIDE, (x, y) -> x % 56 > 20 && y % 56 > 20 ? 2 : 1);
    Image noisy = Optics.camera(truth.map(label -> 100 * label), 6, 3);
    assertAllSpecimen(truth, noisy.map(value -> Math.max(0, value - 130)));
    assertAllSpecimen(truth, noisy.map(value -> Math.min(170, value)));
    assertAllSpecimen(truth, truth);
    assertAllSpecimen(squares, squares);
  }

  @Test
  public void oneRuledPieceOfASaturatedPhaseDoesNotMakeItInk() {
    Image phase = Phantoms.regions(SIDE, SIDE, 1, 1, 2, 4, 1);
    Image pieces = drawOn(phase, (x, y) -> x < 90 && y < 40, 1);
    pieces = drawOn(pieces, (x, y) -> x >= 15 && x < 75 && y >= 15 && y < 22, 2);
    Image exposed = Optics.blurred(pieces.map(label -> 800 * label - 710), 0.4).withNoise(5, 1);
    Trial trial = new Trial(exposed.map(value -> Math.min(255, value)), "");
    assertEquals(Collections.emptyList(), trial.report().notes());
    assertClasses(pieces, trial.labels(), 0.8);
  }

  @Test
  public void tiltedCornersAndAnUprightBarOfOneInkDoNotCancel() {
    assertLeftOut((x, y) -> x + y < 80 || x - y > 144 || y >= 200, 0);
  }

  private static void assertAllSpecimen(Image expected, Image image) {
    Trial trial = new Trial(image, "");
    assertEquals(Collections.emptyList(), trial.report().notes());
    assertClasses(expected, trial.labels(), 0.85);
  }

  @Test
  public void stacksSeriesAndSavedModelsLeaveThemOutToo() {
    Area margin = (x, y) -> x < 20;
    for (Layout layout :
        Arrays.asList(new Layout(SIDE, SIDE, 1, 4, 1), new Layout(SIDE, SIDE, 1, 1, 3))) {
      Image labels = Image.of(layout, (x, y, c, z, t) -> truth.at(x, y));
      Image image = drawOn(Optics.camera(labels.map(label -> 90 + 30 * label), 6, 2), margin, 0);
      Trial first = new Trial(image, "");
      assertAtLeast("agreement", 0.98, first.labels().agreement(drawOn(labels, margin, 0)));
      RunSpec saved = ModelFile.parse(ModelFile.format(first.report().model), "It");
      assertEquals(1, new Trial(image, "").model(saved).labels().agreement(first.labels()), 0);
    }
  }

  @Test
  public void aTileKnowsTheInksOfItsModel() {
    Image framed = drawOn(cells, (x, y) -> y >= 190, 0);
    Trial whole = new Trial(framed, "");
    RunSpec saved = ModelFile.parse(ModelFile.format(whole.report().model), "It");
    Image tiles = new Image(framed.layout);
    TileRun run = new TileRun(saved.scene(framed, framed.scale, null, null), saved);
    for (int y = 0; y < SIDE; y += 56)
      run.solve(new Box(0, y, 0, SIDE, 56, 1), new int[] {0}, tiles);
    assertAtLeast("agreement", 0.998, tiles.agreement(whole.labels()));
  }
}
