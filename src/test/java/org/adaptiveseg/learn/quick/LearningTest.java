package org.adaptiveseg.learn.quick;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.classes.parametric.FittedClasses;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Stroke;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.StrokeRaster;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.Fit;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.model.tile.TileRun;
import org.junit.Test;

public class LearningTest extends CommandLineCase {
  private final Image regions = Phantoms.regions(256, 256, 1, 1, 3, 22, 4);
  private final Image textures = Phantoms.textures(regions, 1);
  private final Image seeds = Phantoms.strokes(regions, 48);

  private Trial taught(String options) {
    return new Trial(textures, options).seeds(seeds);
  }

  @Test
  public void strokesSeparateTexturesOfOneBrightness() {
    assertAtLeast("agreement", 0.9, taught("").labels().agreement(regions));
    assertAtLeast(
        "gain from learning",
        0.1,
        taught("").labels().agreement(regions) - taught("learn=never").labels().agreement(regions));
  }

  @Test
  public void oneClassMayHaveSeveralLooks() {
    Image twoLooks = regions.map(label -> label == 2 ? 2 : 1);
    assertAtLeast(
        "agreement",
        0.97,
        new Trial(regions.withNoise(0.25, 1), "")
            .seeds(Phantoms.strokes(twoLooks, 48))
            .labels()
            .agreement(twoLooks));
  }

  @Test
  public void aShortStrokeThatSlipsOverAnOutlineSpoilsLittleElse() {
    Image truth =
        Image.plane(256, 256, (x, y) -> Math.hypot(x % 64 - 32, y % 64 - 32) < 18 ? 2 : 1);
    Image slipped =
        Image.plane(
            256, 256, (x, y) -> y == 32 && x >= 32 && x < 56 ? 2 : y == 64 && x < 20 ? 1 : 0);
    Trial trial = new Trial(truth.withNoise(0.4, 2), "").seeds(slipped);
    assertTrue(trial.report().model.classes instanceof LearnedClasses);
    assertAtLeast("agreement", 0.93, trial.labels().agreement(truth));
  }

  @Test
  public void aLearnedClassOfOnePixelsWidthIsKept() {
    Image lined =
        Image.plane(
            256, 256, (x, y) -> x % 24 == 12 ? 2 : regions.at((int) x, (int) y) == 1 ? 1 : 3);
    RunSpec model = new Trial(lined.withNoise(0.3, 1), "learn=always").seeds(lined).report().model;
    assertAtLeast(
        "overlap",
        0.93,
        new Trial(lined.withNoise(0.3, 2), "").model(model).labels().overlap(lined, 2));
  }

  @Test
  public void whatTheFitExplainsIsLeftAsItIsUnlessForced() {
    Image plain = regions.withNoise(0.3, 1);
    Trial auto = new Trial(plain, "").seeds(seeds);
    assertTrue(auto.report().model.classes instanceof FittedClasses);
    assertEquals(
        1, auto.labels().agreement(new Trial(plain, "learn=never").seeds(seeds).labels()), 0);
    assertTrue(
        new Trial(plain, "learn=always").seeds(seeds).report().model.classes
            instanceof LearnedClasses);
    assertRefused(() -> plain.labels("learn=always"), "needs seeds");
  }

  @Test
  public void aTextureInOneChannelOfAStackWithThickSlicesIsLearned() {
    Image truth = Phantoms.regions(96, 96, 12, 3, 2, 18, 2);
    Image textured = Phantoms.textures(truth, 1);
    Random random = new Random(1);
    Image both =
        Image.of(
            truth.layout.withChannels(2),
            (x, y, c, z, t) -> c == 0 ? random.nextGaussian() : textured.at(x, y, 0, z, t));
    both.scale = truth.scale;
    Trial trial = new Trial(both, "").seeds(Phantoms.strokes(truth, 32));
    assertAtLeast("agreement", 0.9, trial.labels().agreement(truth));
    assertRefused(
        () -> new Trial(both, "stack=slices").model(trial.report().model).labels(),
        "taught on stacks");
  }

  @Test
  public void threadsTilesAndASavedModelGiveTheSameLabels() {
    assertEquals(1, taught("threads=1").labels().agreement(taught("threads=3").labels()), 0);
    RunSpec model = taught("names=[Fine Grain,,=b]").report().model;
    RunSpec reread = ModelFile.parse(ModelFile.format(model), "It");
    assertEquals(Arrays.asList("Fine Grain", "", "=b"), reread.settings.names());
    Image whole = new Trial(textures, "").model(model).labels();
    assertEquals(1, new Trial(textures, "").model(reread).labels().agreement(whole), 0);
    assertAtLeast(
        "in tiles",
        0.999,
        new Trial(textures, "").model(reread).within(3 << 20).labels().agreement(whole));
    Image tiled = new Image(whole.layout);
    for (int x = 0; x < 256; x += 100)
      new TileRun(reread.scene(textures, textures.scale, null, null), reread)
          .solve(new Box(x, 0, 0, Math.min(100, 256 - x), 256, 1), new int[1], tiled);
    assertAtLeast("by tile", 0.999, tiled.agreement(whole));
  }

  @Test
  public void aLearnedModelFollowsBleachingAndDoubtsAnExposureThatItCannotConfirm() {
    RunSpec model = taught("").report().model;
    Trial brighter = new Trial(textures.map(value -> 3 * value + 200), "").model(model);
    assertMentions(brighter.report().warnings().toString(), "exposure");
    Layout series = new Layout(256, 256, 1, 1, 3);
    Image labels =
        new Trial(Image.of(series, (x, y, c, z, t) -> textures.at(x, y) * Math.pow(0.7, t)), "")
            .seeds(seeds)
            .labels();
    assertAtLeast(
        "agreement", 0.9, labels.agreement(Image.of(series, (x, y, c, z, t) -> regions.at(x, y))));
  }

  @Test
  public void aFolderOfSeedsTeachesOneModelForImagesOfAnyBrightness() throws IOException {
    Path marks = folder.newFolder("seeds").toPath();
    for (int i = 1; i <= 4; i++) {
      double gain = i * i;
      Image own = Phantoms.regions(160, 160, 1, 1, 3, 18, i);
      Phantoms.textures(own, i).map(value -> gain * value).save(in.resolve(i + ".tif"), 16);
      if (i < 4) Phantoms.strokes(own, 32).save(marks.resolve(i + ".tif"), 8);
    }
    Path model = marks.resolve("model.txt");
    assertEquals(
        printed,
        0,
        cli(
            in,
            "--seeds",
            marks,
            "--save-model",
            model,
            "--names",
            "grain,blobs,fibres",
            "--out",
            out));
    Image unseeded = Image.read(out.resolve("4_labels.tif"));
    assertAtLeast(
        "agreement", 0.85, unseeded.agreement(Phantoms.regions(160, 160, 1, 1, 3, 18, 4)));
    assertEquals(0, cli(in.resolve("4.tif"), "--model", model, "--out", out));
    assertEquals(1, Image.read(out.resolve("4_labels.tif")).agreement(unseeded), 0);
    assertEquals("fibres", table("4_classes.csv").get(2).get("name"));
    Image fourth = Image.read(in.resolve("4.tif"));
    RunSpec loaded = ModelFile.load(model);
    RunSpec saved =
        Fit.modelOf(
            loaded.scene(fourth, fourth.scale, null, null), fourth.scale, loaded, Monitor.NONE);
    Image tiled = new Image(unseeded.layout);
    new TileRun(saved.scene(fourth, fourth.scale, null, null), saved)
        .solve(fourth.layout.box(), new int[1], tiled);
    assertEquals(1, tiled.agreement(unseeded), 0);
    Files.write(
        model,
        Text.read(model)
            .replace("learned unit 3 = ", "learned unit 3 = 1")
            .getBytes(StandardCharsets.UTF_8));
    assertEquals(2, cli(in, "--model", model, "--out", out));
    assertMentions(printed, "damaged");
  }

  @Test
  public void strokesAsTextPaintAndErase() {
    Settings settings =
        Settings.parse("strokes=2,3,1,1:10,10,30,10/0,5,1,1:20,10/1,1,1,1:-5,40,999,40");
    assertEquals(
        settings.text(Keys.STROKES), Stroke.format(Arrays.asList(settings.get(Keys.STROKES))));
    Image painted = Image.copyOf(StrokeRaster.of(regions.layout, settings.get(Keys.STROKES), null));
    assertArrayEquals(
        new double[] {2, 2, 0, 0, 1},
        new double[] {
          painted.at(10, 11),
          painted.at(31, 10),
          painted.at(10, 12),
          painted.at(22, 10),
          painted.at(255, 40)
        },
        0);
    assertEquals(
        1,
        textures
            .labels(settings.toString())
            .agreement(new Trial(textures, "").seeds(painted).labels()),
        0);
    assertRefused(() -> textures.labels("strokes=1,3,2,1:5,5"), "slice 2");
    assertRefused(() -> Settings.parse("strokes=1,3:5"), "strokes");
  }

  @Test
  public void theDoubtMapIsHighWhereAPlaceLooksLikeTwoClasses() {
    Image image =
        Image.plane(96, 96, (x, y) -> x > 40 && x < 56 && y < 16 ? 50 : x < 48 ? 0 : 100)
            .withNoise(5, 1);
    Image doubt = new Trial(image, "doubtmap").image(ResultImage.DOUBT);
    assertAtLeast("doubt", 0.7, doubt.at(46, 6));
    assertTrue(doubt.at(10, 70) < 0.1);
  }
}
