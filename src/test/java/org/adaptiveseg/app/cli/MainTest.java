package org.adaptiveseg.app.cli;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

public class MainTest extends CommandLineCase {
  @Test
  public void everyOutputIsWrittenUnderAnAwkwardNameInAGermanLocale() throws IOException {
    String stem = "a [1] (b) \u00e9";
    image.scale.voxel[0] = 0.5;
    Arrays.fill(image.scale.units, "mm");
    image.save(in.resolve(stem + ".tif"), 8);
    Files.move(in.resolve(stem + ".tif"), in.resolve(stem + ".TIF"));
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertEquals(
          0,
          batch(
              "--smoothness",
              "0,5",
              "--memberships",
              "--fitted",
              "--residual",
              "--binary=2,3",
              "--outlines",
              "--plot",
              "--preview"));
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(15, results("").size());
    Image labels = Image.read(out.resolve(stem + "_labels.tif"));
    assertAtLeast("agreement", 0.98, labels.agreement(truth));
    assertEquals(
        1,
        Image.read(out.resolve(stem + "_binary.tif"))
            .agreement(labels.map(label -> label > 1 ? 255 : 0)),
        0);
    assertEquals(
        image.values[9],
        Image.read(out.resolve(stem + "_fitted.tif")).values[9]
            + Image.read(out.resolve(stem + "_residual.tif")).values[9],
        1e-4);
    Map<String, Object> row = table(stem + "_classes.csv").get(1);
    assertEquals(
        0.5 * Arrays.stream(labels.values).filter(label -> label == 2).count(),
        (Double) row.get("size"),
        1e-9);
    assertEquals("mm^2", row.get("unit"));
    assertEquals(100, (Double) row.get("mean_1"), 2);
    assertEquals(10, (Double) row.get("sd_1"), 1.5);
    assertMentions(
        IJ.openImage(out.resolve(stem + "_lambda.tif").toString()).getInfoProperty(),
        Product.VERSION,
        "labels=3");
    try (ZipFile zip = new ZipFile(out.resolve(stem + "_outlines.zip").toFile())) {
      assertEquals(3, zip.size());
    }
  }

  @Test
  public void wrongOptionsExitWithTwoAndAreNamed() {
    for (String wrong :
        Arrays.asList(
            "--labels=1",
            "--colour",
            "--threads=0",
            "--eta",
            "--roi-manager",
            "--mask=absent.tif",
            "--model=absent")) {
      assertEquals(wrong, 2, batch(wrong));
      assertMentions(printed, wrong.replaceAll("^--|=.*", ""));
    }
    assertEquals(2, cli(in));
    assertEquals(0, cli("--help"));
    assertMentions(printed, "--skip-existing");
    assertEquals(0, cli("--version"));
    assertMentions(printed, Product.VERSION);
  }

  @Test
  public void badFilesAreNamedAndTheOthersFinish() throws IOException {
    byte[] sound = Files.readAllBytes(image.save(in.resolve("=sum.tif"), 16));
    Files.write(in.resolve("cut.tif"), Arrays.copyOf(sound, sound.length / 2));
    Files.write(in.resolve("empty.png"), new byte[0]);
    Files.write(in.resolve("notes.txt"), new byte[9]);
    Files.write(in.resolve(".hidden.tif"), new byte[9]);
    assertEquals(1, batch(in.resolve("absent.tif")));
    assertMentions(printed, "cut.tif", "truncated", "empty.png", "absent.tif");
    assertEquals(
        Arrays.asList(
            "",
            "=sum_classes.csv",
            "=sum_labels.tif",
            "=sum_lambda.tif",
            "=sum_overlay.svg",
            "images.csv",
            "report.html",
            "summary.csv"),
        results(""));
    assertEquals(
        "done done done failed failed failed",
        table("summary.csv").stream()
            .map(row -> (String) row.get("status"))
            .collect(Collectors.joining(" ")));
    assertEquals("'=sum.tif", table("summary.csv").get(0).get("file"));
  }

  @Test
  public void inputsSurviveAndOwnResultsAreSkipped() throws IOException {
    out = in;
    image.save(in.resolve("a.tif"), 8);
    ImageIO.write(
        image.toImagePlus("a", 8).getBufferedImage(), "png", in.resolve("a.png").toFile());
    image.save(in.resolve("b.tif"), 8);
    image.save(in.resolve("b_labels.tif"), 8);
    Files.write(in.resolve("summary.csv"), new byte[] {'x'});
    for (int run = 0; run < 2; run++) {
      assertEquals(0, batch("--preview"));
      assertEquals(
          Arrays.asList(
              "a_png_lambda.tif", "a_tif_lambda.tif", "b_labels_lambda.tif", "b_tif_lambda.tif"),
          results("_lambda.tif"));
    }
    assertEquals(1, Image.read(in.resolve("b_labels.tif")).agreement(image), 0);
    assertEquals("x", Text.read(in.resolve("summary.csv")));
  }

  @Test
  public void subfoldersFilterSeriesAndResume() throws IOException {
    image.save(Files.createDirectory(in.resolve("day")).resolve("Well1.tif"), 8);
    image.save(in.resolve("other.tif"), 8);
    new TiffBuilder()
        .page(image)
        .page(Image.plane(60, 9, (x, y) -> x))
        .write(in.resolve("well2.tif"));
    assertEquals(0, batch("--recursive", "--filter", "well*"));
    assertEquals(
        Arrays.asList("day/Well1_labels.tif", "well2_s1_labels.tif", "well2_s2_labels.tif"),
        results("_labels.tif"));
    Object pixels = table("summary.csv").get(0).get("pixels");
    Files.delete(out.resolve("well2_s2_lambda.tif"));
    assertEquals(0, batch("--recursive", "--filter", "well", "--skip-existing"));
    assertEquals(
        Arrays.asList("skipped", pixels, "done"),
        Arrays.asList(
            table("summary.csv").get(0).get("status"),
            table("summary.csv").get(0).get("pixels"),
            table("summary.csv").get(8).get("status")));
  }

  @Test
  public void guidanceModelsAndOptionFiles() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    Path mask = Image.plane(48, 48, (x, y) -> x).save(in.resolve("mask.tif"), 8);
    Path seeds = truth.map(label -> 4 - label).save(in.resolve("seeds.tif"), 8);
    assertEquals(0, batch("--mask", mask, "--seeds", seeds, "--save-model", out.resolve("m.txt")));
    assertEquals(Arrays.asList("a_labels.tif"), results("_labels.tif"));
    assertEquals(0, Image.read(out.resolve("a_labels.tif")).at(0, 5), 0);
    Path list =
        Files.write(
            in.resolve("list"),
            ("\ufeffMODEL=[" + out.resolve("m.txt") + "]\r\n").getBytes(StandardCharsets.UTF_8));
    assertEquals(0, cli(in.resolve("a.tif"), "@" + list, "--out", out));
    assertAtLeast(
        "agreement", 0.98, Image.read(out.resolve("a_labels.tif")).agreement(Image.read(seeds)));
    assertEquals(0, cli(in.resolve("a.tif"), "--labels", "auto", "--out", out));
    assertMentions(printed, "a.tif: 3 labels");
  }

  @Test
  public void warningsReachTheTerminalAndTheLastColumnOfTheSummary() throws IOException {
    image.save(in.resolve("good.tif"), 8);
    Image.plane(200, 200, (x, y) -> 100).withNoise(5, 1).save(in.resolve("well.tif"), 8);
    assertEquals(0, batch());
    assertMentions(printed, "well.tif: warning: The image looks empty");
    assertMentions(Text.read(out.resolve("summary.csv")), "sd_1,folder,warnings");
    assertEquals("", table("summary.csv").get(0).get("warnings"));
    assertMentions((String) table("summary.csv").get(3).get("warnings"), "looks empty");
  }
}
