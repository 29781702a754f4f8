package org.adaptiveseg.learn.shape;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Matches;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.learn.network.NetworkClasses;
import org.adaptiveseg.learn.unet.Parameters;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

/** The scenes here come from {@link Phantoms}, which the networks were not trained on. */
public class ShapeTest extends CommandLineCase {
  private final Image nuclei = Phantoms.nuclei(5, 4, 32, 1);
  private final Image picture = Phantoms.withSeams(nuclei, 1);

  private static Image objects(Image picture, String options) {
    return new Trial(picture, "signal=shape " + options).image(ResultImage.OBJECTS);
  }

  private static Image enlarged(Image objects, int factor) {
    return Image.plane(
        factor * objects.layout.nx,
        factor * objects.layout.ny,
        (x, y) -> objects.at((int) x / factor, (int) y / factor));
  }

  @Test
  public void packedRodsArePartedWithNoFurtherOption() {
    Image rods = Phantoms.rods(200, 7);
    Trial trial = new Trial(Phantoms.withSeams(rods, 2), "signal=shape");
    assertAtLeast("rods", 0.8, Matches.score(trial.image(ResultImage.OBJECTS), rods));
    assertEquals(Collections.emptyList(), trial.report().warnings());
    assertMentions(trial.report().notes().toString(), "width is about", "'diameter'");
  }

  @Test
  public void gainPolarityAndChannelsDoNotMatter() {
    Image grey = objects(picture, "");
    assertEquals(1, Matches.score(grey, nuclei), 0);
    assertAtLeast("scaled", 0.999, objects(picture.map(v -> v / 1e6 - 3), "").agreement(grey));
    assertEquals(1, Matches.score(objects(picture.map(v -> 1000 - v), ""), nuclei), 0);
    Image three =
        Image.of(picture.layout.withChannels(3), (x, y, c, z, t) -> c * picture.at(x, y) / 1e6);
    assertAtLeast("beside a blank channel", 0.999, objects(three, "").agreement(grey));
    assertAtLeast("chosen", 0.999, objects(three, "channels=2").agreement(grey));
  }

  @Test
  public void theWidthIsMeasuredOrGivenInCalibratedUnits() {
    Image large = enlarged(nuclei, 4);
    Image seen = Phantoms.withSeams(large, 2);
    assertEquals(1, Matches.score(objects(seen, ""), large), 0);
    Image given = objects(seen, "diameter=64");
    assertEquals(1, Matches.score(given, large), 0);
    seen.scale.calibrate(0.25, 0.25, 1, "um");
    assertArrayEquals(given.values, objects(seen, "diameter=16").values, 0);
    assertRefused(() -> objects(seen, "diameter=0.1"), "0.4 pixels", "calibrated");
  }

  @Test
  public void theCellsOfColoniesAreTheObjects() {
    Image cells = Phantoms.nuclei(5, 5, 26, 1);
    Image colonies =
        Image.plane(
            800,
            800,
            (x, y) -> {
              int u = (int) x % 200 - 35;
              int v = (int) y % 200 - 35;
              return Math.min(u, v) < 0 || Math.max(u, v) >= 130 ? 0 : cells.at(u, v);
            });
    assertEquals(
        400,
        new Trial(Phantoms.withSeams(colonies, 1), "signal=shape").report().objects.count(),
        8);
  }

  @Test
  public void emptyFieldsHaveNoObjects() {
    for (Image empty :
        Arrays.asList(
            Image.plane(300, 200, (x, y) -> 100).withNoise(5, 1),
            Image.plane(300, 200, (x, y) -> 900 - Math.pow(Math.hypot(x - 150, y - 90), 2) / 99)
                .withNoise(3, 2),
            Image.plane(300, 200, (x, y) -> 3).withNoise(0.3, 3).map(Math::rint))) {
      assertEquals(0, new Trial(empty, "signal=shape").report().objects.count());
      assertEquals(0, new Trial(empty, "signal=shape diameter=20").report().objects.count());
    }
  }

  @Test
  public void aFewBrightObjectsInALargeFieldKeepTheirSize() {
    Image few = Image.plane(1400, 1100, (x, y) -> Math.hypot(x % 450 - 200, y - 700) < 9 ? 1 : 0);
    Trial trial = new Trial(Optics.camera(few.map(v -> 200 + 9000 * v), 4, 1), "signal=shape");
    double area = Math.PI * 81;
    assertArrayEquals(
        new double[] {area, area, area}, trial.report().objects.column("pixels"), 0.15 * area);
  }

  @Test
  public void tilesThreadsAndFramesChangeNothing() {
    Image wide = Phantoms.withSeams(Phantoms.nuclei(14, 10, 32, 2), 1);
    Image whole = objects(wide, "");
    Trial tiled = new Trial(wide, "signal=shape threads=1").within(1_500_000);
    assertAtLeast("tiles", 0.999, Matches.score(tiled.image(ResultImage.OBJECTS), whole));
    Image series =
        Image.of(
                new Layout(160, 128, 1, 1, 5),
                (x, y, c, z, t) -> t % 2 == 0 ? 5 : picture.at(x, y) / (t * t))
            .withNoise(1, 1);
    assertArrayEquals(
        new double[] {0, 20, 0, 20, 0},
        new Trial(series, "signal=shape")
            .report().frames.rows().stream()
                .mapToDouble(row -> (Double) row.get("count"))
                .toArray(),
        0);
  }

  @Test
  public void aStackIsSeenPlaneByPlane() {
    Image balls =
        Image.of(
            new Layout(160, 128, 1, 5, 1), (x, y, c, z, t) -> z % 4 == 0 ? 0 : nuclei.at(x, y));
    assertEquals(1, Matches.score(objects(Phantoms.withSeams(balls, 1), ""), balls), 0);
  }

  @Test
  public void aModelKeepsItsWeightsAndItsSizeButNotItsExposure() throws IOException {
    Image.plane(160, 128, (x, y) -> 200).withNoise(8, 1).save(in.resolve("a empty.tif"), 16);
    picture.save(in.resolve("b.tif"), 16);
    Path model = folder.getRoot().toPath().resolve("shape.model");
    assertEquals(printed, 0, cli(in, "--signal", "shape", "--save-model", model, "--out", out));
    String apply = "model=[" + model + "] ";
    Trial dim = new Trial(picture.map(value -> value / 40 + 900), apply);
    assertAtLeast(
        "another exposure", 0.999, dim.image(ResultImage.OBJECTS).agreement(objects(picture, "")));
    assertEquals(Collections.emptyList(), dim.report().warnings());

    Image large = enlarged(nuclei, 3);
    Image seen = Phantoms.withSeams(large, 2);
    assertMentions(
        new Trial(seen, apply).report().warnings().toString(), "times as wide", "'diameter'");
    assertEquals(1, Matches.score(objects(seen, apply + "diameter=48"), large), 0);

    // Other weights in the file give another result, so those in the jar are not used.
    RunSpec saved = ModelFile.load(model);
    List<Parameters> layers = ((NetworkClasses) saved.classes).network.parameters();
    layers.get(layers.size() - 1).biases[0] = 1e3f;
    ModelFile.save(saved, model);
    assertEquals(0, new Trial(picture, apply).report().objects.count());
  }

  @Test
  public void strokesCorrectItAndContradictionsAreRefused() {
    Image stroke = Image.plane(160, 128, (x, y) -> nuclei.at((int) x, (int) y) == 7 ? 1 : 0);
    Trial trial = new Trial(picture, "signal=shape seeds=given learn=never").seeds(stroke);
    assertEquals(19, trial.report().objects.count());
    assertRefused(() -> new Trial(picture, "signal=shape labels=3"), "two classes");
    assertRefused(() -> new Trial(picture, "signal=shape method=paper"), "method=paper");
    assertRefused(() -> new Trial(picture, "signal=shape values=1,2"), "'values'");
    assertMentions(
        new Trial(picture, "diameter=9").report().notes().toString(), "without signal=shape");
  }

  @Test
  public void theWeightsTakeAtMostTwoMegabytes() throws IOException {
    long bytes = 0;
    for (Shipped network : Shipped.values())
      bytes +=
          Files.size(Paths.get("src/main/resources/org/adaptiveseg/learn/shape", network.file()));
    assertTrue(bytes + " bytes", bytes <= 2_000_000);
  }
}
