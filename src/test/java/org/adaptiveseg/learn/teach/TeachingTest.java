package org.adaptiveseg.learn.teach;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Matches;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.learn.TrainingImage;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.result.RunReport;
import org.adaptiveseg.result.view.Outlines;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Teaching takes seconds, so one model that is taught on packed rods serves most of these tests.
 */
public class TeachingTest extends CommandLineCase {
  @ClassRule public static final TemporaryFolder SHARED = new TemporaryFolder();

  private static Path model;
  private static String taught;

  /** The right fifth of the image is outside the mask, and its annotations are wrong. */
  private Path model() {
    if (model != null) return model;
    Image rods = Phantoms.rods(160, 1);
    Path saved = SHARED.getRoot().toPath().resolve("rods.model");
    Path marks =
        Image.plane(160, 160, (x, y) -> x < 128 ? rods.at((int) x, (int) y) : 999)
            .save(in.resolve("marks.tif"), 16);
    Path mask = Image.plane(160, 160, (x, y) -> x < 128 ? 1 : 0).save(in.resolve("mask.tif"), 8);
    int code =
        cli(
            Phantoms.withSeams(rods, 1).save(in.resolve("rods.tif"), 16),
            "--annotations",
            marks,
            "--mask",
            mask,
            "--save-model",
            saved,
            "--out",
            out);
    assertEquals(printed, 0, code);
    taught = printed;
    model = saved;
    return model;
  }

  private Trial applied(Image picture, String options) {
    return new Trial(picture, "model=[" + model() + "] " + options);
  }

  @Test
  public void packedRodsArePartedWhereTheirShapesDoNot() {
    Image rods = Phantoms.rods(330, 7);
    Image picture = Phantoms.withSeams(rods, 2);
    Trial trial = applied(picture, "");
    assertAtLeast("matched objects", 0.9, Matches.score(trial.image(ResultImage.OBJECTS), rods));
    assertClasses(rods.map(number -> number > 0 ? 2 : 1), trial.labels(), 0.93);
    assertEquals(Collections.emptyList(), trial.report().warnings());
    assertMentions(taught, "left out, the network scored");
    assertTrue(
        Matches.score(new Trial(picture, "objects=2").image(ResultImage.OBJECTS), rods) < 0.3);
    assertTrue(applied(picture, "split=0").report().objects.count() < 5);
    Image tiled = applied(picture, "threads=1").within(1_500_000).image(ResultImage.OBJECTS);
    assertAtLeast(
        "objects in tiles", 0.999, Matches.score(tiled, trial.image(ResultImage.OBJECTS)));
  }

  @Test
  public void objectsOfAnotherSizeAreNamedAsTheCause() {
    Image rods = Phantoms.rods(160, 4);
    Image large = Image.plane(320, 320, (x, y) -> rods.at((int) x / 2, (int) y / 2));
    assertMentions(
        applied(Phantoms.withSeams(large, 2), "").report().warnings().toString(),
        "times as wide",
        "magnification");
  }

  @Test
  public void scatteredOutlinesGiveNoModel() {
    Image rods = Phantoms.rods(160, 1);
    Path saved = in.resolve("m.txt");
    int code =
        cli(
            Phantoms.withSeams(rods, 1).save(in.resolve("rods.tif"), 16),
            "--annotations",
            rods.map(number -> number % 12 == 0 ? number : 0).save(in.resolve("marks.tif"), 16),
            "--save-model",
            saved,
            "--out",
            out);
    assertNotEquals(printed, 0, code);
    assertMentions(printed, "no model", "not outlined");
    assertFalse(Files.exists(saved));
  }

  @Test
  public void tenObjectsTeachInAnAssayOfChannelsAndFrames() throws IOException {
    Image nuclei = Phantoms.nuclei(5, 2, 32, 1);
    Image still = Phantoms.withSeams(nuclei, 1);
    Image series =
        Image.of(new Layout(160, 64, 2, 1, 2), (x, y, c, z, t) -> c == 0 ? still.at(x, y) : 9);
    int code =
        cli(
            series.withNoise(1, 1).save(in.resolve("s.tif"), 16),
            "--annotations",
            nuclei.save(in.resolve("n.tif"), 16),
            "--channels",
            1,
            "--spots",
            2,
            "--track",
            "--out",
            out);
    assertEquals(printed, 0, code);
    assertEquals(20, table("s_objects.csv").size());
  }

  @Test
  public void anEmptyFieldHasNoObjects() {
    RunReport report =
        applied(Phantoms.withSeams(Image.plane(200, 200, (x, y) -> 0), 3), "").report();
    assertEquals(0, report.objects.count());
    assertEquals(0, report.table.classes.get(1).pixels, 0);
  }

  @Test
  public void anotherExposureIsFollowedOrDoubted() {
    Image rods = Phantoms.rods(160, 4);
    Trial brighter = applied(Phantoms.withSeams(rods, 2).map(value -> 3 * value), "");
    assertTrue(
        !brighter.report().warnings().isEmpty()
            || Matches.score(brighter.image(ResultImage.OBJECTS), rods) > 0.9);
  }

  @Test
  public void theObjectsOfAStackAreJoinedThroughZ() {
    Image lower = Phantoms.rods(96, 2);
    Image upper = Phantoms.rods(96, 3).map(number -> number > 0 ? number + 500 : 0);
    Image rods =
        Image.of(
            new Layout(96, 96, 1, 7, 1),
            (x, y, c, z, t) -> z == 3 ? 0 : (z < 3 ? lower : upper).at(x, y));
    Image stack = Phantoms.withSeams(rods, 5);
    assertAtLeast(
        "objects",
        0.85,
        Matches.score(applied(stack, "smoothness=0.2").image(ResultImage.OBJECTS), rods));
  }

  @Test
  public void aSavedNetworkIsReadBackExactlyAndDamageIsSeen() throws IOException {
    String text = Text.read(model());
    assertEquals(text, ModelFile.format(ModelFile.parse(text.toUpperCase(Locale.ROOT), "It")));
    assertRefused(
        () -> ModelFile.parse(text.replace("layer 3 weights = ", "layer 3 weights = 0"), "It"),
        "damaged");
  }

  @Test
  public void teachingGoesOnFromAModelWithARoiZipAndTheSlicesThatItMarks() throws IOException {
    Path earlier = model();
    Image rods = Phantoms.rods(112, 5);
    Image slices = Image.of(new Layout(112, 112, 1, 3, 1), (x, y, c, z, t) -> rods.at(x, y));
    Image marked = Image.of(slices.layout, (x, y, c, z, t) -> z == 1 ? rods.at(x, y) : 0);
    Path file = Phantoms.withSeams(slices, 1).save(in.resolve("stack.tif"), 16);
    Path rois = folder.newFolder("rois").toPath();
    Outlines.save(
        Collections.singletonMap(ResultImage.OBJECTS, marked),
        1,
        Monitor.NONE,
        rois.resolve("stack_rois.zip"));
    assertEquals(printed, 0, cli(file, "--annotations", rois, "--model", earlier, "--out", out));
    assertAtLeast(
        "objects", 0.9, Matches.score(Image.read(out.resolve("stack_objects.tif")), slices));
  }

  @Test
  public void classSeedsTeachANetworkInAnyNumberOfChannels() {
    Image regions = Phantoms.regions(128, 128, 1, 1, 3, 14, 4);
    Image textures = Phantoms.textures(regions, 1);
    Image picture =
        Image.of(
                textures.layout.withChannels(2),
                (x, y, c, z, t) -> c == 1 ? textures.at(x, y) : 300)
            .withNoise(3, 1);
    Path seeds = regions.save(in.resolve("seeds.tif"), 8);
    Path saved = in.resolve("classes.model");
    assertEquals(
        printed,
        0,
        cli(
            picture.save(in.resolve("a.tif"), 16),
            "--seeds",
            seeds,
            "--learn",
            "network",
            "--save-model",
            saved,
            "--out",
            out));
    assertMentions(printed, "3 classes", "the network scored");
    assertClasses(regions, new Trial(picture, "model=[" + saved + "]").labels(), 0.8);
  }

  private void assertWrong(Image annotations, String... words) {
    Path file = Phantoms.withSeams(Phantoms.nuclei(3, 3, 32, 1), 1).save(in.resolve("a.tif"), 16);
    Path saved = in.resolve("none.model");
    assertNotEquals(
        0,
        cli(
            file,
            "--annotations",
            annotations.save(in.resolve("wrong.tif"), 32),
            "--save-model",
            saved,
            "--out",
            out));
    assertMentions(printed, words);
    assertFalse(Files.exists(saved) || Files.exists(out.resolve("a_labels.tif")));
  }

  @Test
  public void wrongAnnotationsAreNamed() throws IOException {
    Image nuclei = Phantoms.nuclei(3, 3, 32, 1);
    assertWrong(Phantoms.nuclei(3, 2, 32, 1), "another size", "96 x 64");
    assertWrong(nuclei.map(number -> 0), "no object");
    assertWrong(nuclei.map(number -> number == 5 ? 5 : 0), "a single object");
    assertWrong(nuclei.map(number -> number > 0 ? 255 : 0), "class image");
    assertWrong(nuclei.map(number -> number > 0 ? 2 : 1), "class image");
    assertWrong(nuclei.map(number -> number / 2), "the value 0.5");
    assertWrong(
        Image.of(nuclei.layout.withChannels(3), (x, y, c, z, t) -> c * nuclei.at(x, y)),
        "3 channels");
    assertNotEquals(0, cli(in.resolve("a.tif"), "--annotations", folder.newFolder(), "--out", out));
    assertMentions(printed, "nothing to teach on");
    assertNotEquals(0, cli(in.resolve("a.tif"), "--learn", "network", "--out", out));
    assertMentions(printed, "needs seeds");
    assertRefused(() -> RunSpec.of(Settings.parse("annotations=a labels=3")), "two classes");
  }

  @Test
  public void teachingStopsWhenItIsCancelled() {
    Image rods = Phantoms.rods(96, 1);
    RunSpec spec = RunSpec.of(Settings.parse("annotations=given"));
    Scene scene = spec.scene(Phantoms.withSeams(rods, 1), new Scale(), null, null);
    AtomicBoolean begun = new AtomicBoolean();
    Monitor stopping = Monitor.of(done -> begun.set(done > 0.01), begun::get);
    assertThrows(
        CancellationException.class,
        () ->
            Teaching.teach(
                action -> action.accept(new TrainingImage("", scene, new Scale(), rods)),
                spec,
                stopping,
                note -> {}));
  }
}
