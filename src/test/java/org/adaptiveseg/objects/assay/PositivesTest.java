package org.adaptiveseg.objects.assay;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Optics;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.junit.Test;

/** One level serves a whole experiment. */
public class PositivesTest extends CommandLineCase {
  private static final double[] SHARES = {0, 0.1, 0.5, 1};

  /** Twenty nuclei in channel 1, of which the first have the marker in channel 2. */
  private static Image well(double share, long seed) {
    Image nuclei = Phantoms.nuclei(5, 4, 56, seed);
    double[] spread = new Random(seed).doubles(21, 0.8, 1.2).toArray();
    return Optics.photons(
        Image.of(
            nuclei.layout.withChannels(2),
            (x, y, c, z, t) -> {
              int number = (int) nuclei.at(x, y);
              return 20
                  + (number == 0
                      ? 0
                      : spread[number] * (c == 0 || number <= 20 * share ? 600 : 60));
            }),
        seed);
  }

  private void savePlate() {
    for (int i = 0; i < SHARES.length; i++) well(SHARES[i], i).save(in.resolve(i + ".tif"), 16);
  }

  private void run(Object... more) {
    List<Object> words =
        new ArrayList<>(
            Arrays.asList(in, "--channels", 1, "--objects", 2, "--positive", 2, "--out", out));
    Collections.addAll(words, more);
    int code = cli(words.toArray());
    assertEquals(printed, 0, code);
  }

  private void assertShares() throws IOException {
    assertArrayEquals(
        SHARES,
        table("images.csv").stream()
            .mapToDouble(row -> (Double) row.get("positive_share"))
            .toArray(),
        1e-6);
    assertEquals(
        32,
        table("objects.csv").stream().mapToDouble(row -> (Double) row.get("positive")).sum(),
        0);
    assertFalse(printed, printed.contains("warning"));
  }

  private Path model() {
    return folder.getRoot().toPath().resolve("m.txt");
  }

  @Test
  public void controlsRead0And1InEitherFormat() throws IOException {
    savePlate();
    for (String format : new String[] {"tiff", "zarr"}) {
      run("--format", format);
      assertShares();
    }
  }

  @Test
  public void aResumedBatchChoosesFromItsEarlierResultsToo() throws IOException {
    well(SHARES[0], 0).save(in.resolve("0.tif"), 16);
    run();
    assertMentions(printed, "is a guess");
    savePlate();
    run("--skip-existing");
    assertShares();
    assertEquals("skipped", table("summary.csv").get(0).get("status"));
    assertEquals("", table("summary.csv").get(0).get("warnings"));
  }

  @Test
  public void aModelKeepsTheLevelOfTheBatchAndNoGuess() throws IOException {
    well(0, 0).save(in.resolve("0.tif"), 16);
    run("--save-model", model());
    assertTrue(ModelFile.load(model()).settings.choosesLevel());
    savePlate();
    run("--save-model", model(), "--skip-existing");
    assertShares();
    assertFalse(ModelFile.load(model()).settings.choosesLevel());
    run("--save-model", model(), "--skip-existing");
    assertShares();
    assertTrue(table("summary.csv").stream().allMatch(row -> row.get("status").equals("skipped")));
  }

  @Test
  public void smallDebrisIsNoGroupOfNegatives() {
    PositiveLevel.Means means = new PositiveLevel.Means();
    new Random(1).doubles(200).forEach(chance -> means.add(140 + 20 * chance, 900));
    for (int i = 0; i < 10; i++) means.add(110, 20);
    assertFalse(new PositiveLevel(means).isClear);
  }

  @Test
  public void bleachingIsNamed() {
    Image well = well(1, 1);
    Image series =
        Image.of(
            new Layout(well.layout.nx, well.layout.ny, 2, 1, 3),
            (x, y, c, z, t) -> well.at(x, y, c, 0, 0) * Math.pow(0.7, t));
    assertMentions(
        new Trial(series, "channels=1 objects=2 positive=2:300").report().warnings().toString(),
        "bleaches");
  }

  @Test
  public void aKeptLevelIsDoubtedAtAnotherExposureOrOffset() {
    RunSpec kept =
        ModelFile.parse(
            ModelFile.format(
                new Trial(well(0.3, 1), "channels=1 objects=2 positive=2").report().model),
            "It");
    for (double share : new double[] {0, 0.3, 1}) {
      Image well = well(share, 2);
      assertEquals(Collections.emptyList(), new Trial(well, "").model(kept).report().warnings());
      for (Image other :
          Arrays.asList(
              well.map(value -> value / 4),
              well.map(value -> 4 * value),
              well.map(value -> value + 500)))
        assertMentions(
            new Trial(other, "").model(kept).report().warnings().toString(), "'positive'");
    }
  }
}
