package org.adaptiveseg.app.cli;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.Csv;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.MakerFiles;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

public class BatchTest extends CommandLineCase {
  @Test
  public void theSummarysLastColumnNotesWhatWasLeftOut() throws IOException {
    Image.plane(48, 48, (x, y) -> x < 12 ? Double.NaN : image.at((int) x, (int) y))
        .save(in.resolve("a.tif"), 32);
    assertEquals(0, batch());
    assertMentions((String) table("summary.csv").get(0).get("notes"), "25%", "label 0");
    assertTrue(Files.readAllLines(out.resolve("summary.csv")).get(0).endsWith(",warnings,notes"));
  }

  private Path save(String name, Image content) throws IOException {
    Path file = folder.getRoot().toPath().resolve(name);
    Files.createDirectories(file.getParent());
    return content.save(file, 8);
  }

  /** The summary's first row of each result. */
  private String summary(String... columns) throws IOException {
    return table("summary.csv").stream()
        .filter(row -> !(row.get("label") instanceof Double) || row.get("label").equals(1.0))
        .map(
            row ->
                Arrays.stream(columns)
                    .map(column -> Csv.cell(row.get(column)).replaceAll(".*/", ""))
                    .collect(Collectors.joining(" ")))
        .collect(Collectors.joining(", "));
  }

  @Test
  public void imagesOfOneNameKeepTheirOwnResults() throws IOException {
    Path control = save("ctrl/img.tif", image);
    Path drug = save("drug/img.tif", image.map(value -> value / 2));
    assertEquals(0, cli(control, "--out", out, "--skip-existing"));
    assertEquals(0, cli(drug, "--out", out, "--skip-existing"));
    assertEquals("img_tif done drug, img done ctrl", summary("result", "status", "folder"));
    assertEquals(
        0, cli(save("new/img.tif", truth), control, drug, "--out", out, "--skip-existing"));
    assertEquals(
        "img_tif_4 done new, img skipped ctrl, img_tif skipped drug",
        summary("result", "status", "folder"));
    Files.move(control.getParent(), control.getParent().resolveSibling("moved"));
    assertEquals(
        0, cli(control.getParent().resolveSibling("moved"), "--out", out, "--skip-existing"));
    assertMentions(summary("result", "status"), "img skipped");
  }

  @Test
  public void whateverDiffersIsDoneAgain() throws IOException {
    Path file = image.save(in.resolve("a.tif"), 8);
    assertEquals(0, batch());
    assertEquals("skipped", resumed("--smoothness", 1, "--threads", 1));
    assertEquals("done", resumed("--smoothness", 2));
    assertEquals("done", resumed());
    image.map(value -> value + 1).save(file, 8);
    assertEquals("done", resumed());
    assertEquals("done", resumed("--mask", save("mask.tif", truth)));
    assertEquals("done", resumed());
    for (String ending : Arrays.asList("classes.csv", "labels.tif", "lambda.tif")) {
      byte[] sound = Files.readAllBytes(out.resolve("a_" + ending));
      for (int length : new int[] {0, sound.length / 2}) {
        Files.write(out.resolve("a_" + ending), Arrays.copyOf(sound, length));
        assertEquals(ending + length, "done", resumed());
        assertArrayEquals(sound, Files.readAllBytes(out.resolve("a_" + ending)));
      }
    }
  }

  private String resumed(Object... more) throws IOException {
    assertEquals(
        printed,
        0,
        batch(Stream.concat(Stream.of("--skip-existing"), Arrays.stream(more)).toArray()));
    return summary("status");
  }

  @Test
  public void theUsersTablesStayAndOurStaleFilesGo() throws IOException {
    image.save(in.resolve("0.tif"), 8);
    Files.createDirectories(out);
    for (String name : Arrays.asList("0_classes.csv", "0_tif_outlines.zip", "objects.csv"))
      Files.write(out.resolve(name), new byte[] {'x'});
    assertEquals(0, batch("--outlines", "--binary", 2, "--preview", "--objects", 2));
    assertMentions(results("").toString(), "0_tif_2_outlines.zip", "objects_2.csv");
    assertEquals(0, batch());
    assertEquals(
        Arrays.asList(
            "",
            "0_classes.csv",
            "0_tif_2_classes.csv",
            "0_tif_2_labels.tif",
            "0_tif_2_lambda.tif",
            "0_tif_2_overlay.svg",
            "0_tif_outlines.zip",
            "images.csv",
            "objects.csv",
            "report.html",
            "summary.csv"),
        results(""));
    assertEquals("x", Text.read(out.resolve("0_classes.csv")));
  }

  @Test
  public void aLoopOverFilesListsAllResultsFailuresAndObjectsInOneUnit() throws IOException {
    Image nuclei = Image.read(Paths.get("test-data/nuclei.tif"));
    assertEquals(1, cli(Files.write(in.resolve("bad.tif"), new byte[9]), "--out", out));
    for (String unit : Arrays.asList("micron", "um")) {
      Arrays.fill(nuclei.scale.units, unit);
      assertEquals(
          0, cli(nuclei.save(in.resolve(unit + ".tif"), 16), "--objects", 2, "--out", out));
    }
    assertEquals(
        "um.tif done \u00b5m^2, micron.tif done \u00b5m^2, bad.tif failed ",
        summary("file", "status", "unit"));
    assertEquals(24.0, table("summary.csv").get(1).get("objects"));
    List<Map<String, Object>> all = table("objects.csv");
    assertEquals(48, all.size());
    assertEquals(
        Arrays.asList("micron.tif", 24.0, "\u00b5m^2"),
        Arrays.asList(all.get(47).get("file"), all.get(47).get("object"), all.get(47).get("unit")));
    assertEquals(table("um_objects.csv").get(5).get("size"), all.get(29).get("size"));
    assertEquals(2, cli(in, "--labels", 2, "--objects", 3, "--out", out));
  }

  @Test
  public void objectNumbersAreExactPast65535() throws IOException {
    Image.plane(1200, 1200, (x, y) -> x % 4 > 0 && y % 4 > 0 ? 200 : 0)
        .save(in.resolve("dots.tif"), 8);
    assertEquals(
        0,
        cli(
            in,
            "--out",
            out,
            "--values",
            "0,200",
            "--smoothness",
            0,
            "--no-exclude-drawn",
            "--objects",
            2));
    assertEquals(90_000, Image.read(out.resolve("dots_objects.tif")).at(1199, 1199), 0);
    assertEquals(
        89_999,
        IJ.openImage(out.resolve("dots_objects.tif").toString()).getProcessor().getf(1195, 1199),
        0);
  }

  @Test
  public void anEmptyFieldSetsNoModelAndAResumedBatchKeepsItsModel() throws IOException {
    Image.plane(48, 48, (x, y) -> 50).withNoise(10, 1).save(in.resolve("b.tif"), 8);
    image.save(in.resolve("c.tif"), 8);
    Path model = folder.getRoot().toPath().resolve("m.txt");
    assertEquals("done, done", resumed("--save-model", model));
    assertEquals("", table("summary.csv").get(0).get("warnings"));
    String saved = Text.read(model);
    image.map(value -> value + 5).save(in.resolve("a.tif"), 8);
    assertEquals("done, skipped, skipped", resumed("--save-model", model));
    assertEquals(saved, Text.read(model));
    assertEquals("done, done, done", resumed("--save-model", model, "--smoothness", 2));
  }

  private Image stains(double first, double second) {
    return Image.of(
            truth.layout.withChannels(2),
            (x, y, c, z, t) -> 50 + (truth.at(x, y) == c + 2 ? c == 0 ? first : second : 0))
        .withNoise(5, 1)
        .map(Math::rint);
  }

  @Test
  public void aModelThatDoesNotSuitGivesAWarning() throws IOException {
    Path model = folder.getRoot().toPath().resolve("m.txt");
    Path named = MakerFiles.vectra(stains(60, 150), "DAPI", "GFP").write(in.resolve("named.tif"));
    assertEquals(0, cli(named, "--labels", 3, "--save-model", model, "--out", out));
    assertEquals(0, cli(named, "--model", model, "--out", out));
    assertFalse(printed, printed.contains("warning"));
    MakerFiles.vectra(stains(60, 150), "GFP", "DAPI").write(in.resolve("order.tif"));
    MakerFiles.vectra(stains(60, 150).map(value -> 3 * value + 300), "dapi", "gfp")
        .write(in.resolve("gain.tif"));
    stains(60, 150).save(in.resolve("float.tif"), 32);
    assertEquals(0, batch("--model", model));
    assertMentions(
        printed,
        "order.tif: warning: The model was made on the channels [DAPI, GFP]",
        "gain.tif: Its own classes show another exposure",
        "float.tif: warning: The model was made on 16-bit");
  }

  @Test
  public void stainsOfOneBrightnessPointToSaveModel() throws IOException {
    stains(100, 104).save(in.resolve("alike.tif"), 8);
    stains(60, 150).save(in.resolve("apart.tif"), 8);
    assertEquals(0, batch());
    assertMentions(
        (String) table("summary.csv").get(0).get("warnings"), "Classes 2 and 3", "save-model");
    assertEquals("", table("summary.csv").get(3).get("warnings"));
  }

  @Test
  public void channelsThatAreNotSegmentedOnAreMeasuredToo() throws IOException {
    Image both = stains(60, 150);
    both.values[5] = Double.NaN;
    both.save(in.resolve("a.tif"), 32);
    assertEquals(0, cli(in, "--channels", 2, "--out", out));
    assertMentions(Text.read(out.resolve("a_classes.csv")), "fraction,mean_2,sd_2,mean_1,sd_1");
    assertEquals(50, (Double) table("a_classes.csv").get(1).get("mean_1"), 1);
    assertTrue(table("a_classes.csv").get(0).get("mean_1") instanceof Double);
  }

  @Test
  public void masksAreMatchedByStemAndAMissingOneFails() throws IOException {
    for (String name : Arrays.asList("a", "b", "c")) image.save(in.resolve(name + ".tif"), 8);
    save("masks/A.tif", Image.plane(48, 48, (x, y) -> x));
    Path masks = save("masks/b_mask.tif", Image.plane(48, 48, (x, y) -> y)).getParent();
    assertEquals(1, batch("--mask", masks));
    assertMentions(printed, "c.tif", "no mask with its stem");
    assertEquals(0, Image.read(out.resolve("a_labels.tif")).at(0, 5), 0);
    assertEquals(0, Image.read(out.resolve("b_labels.tif")).at(5, 0), 0);
  }

  @Test
  public void aFolderOfSlicesIsOneStackInNumericOrder() throws IOException {
    for (int z = 1; z <= 12; z++) {
      int edge = 3 * z;
      Image slice = Image.plane(48, 20, (x, y) -> x < edge ? 150 : 50).withNoise(5, z);
      slice.scale.calibrate(0.5, 0.5, 1, "mm");
      slice.save(in.resolve("s" + z + ".tif"), 8);
    }
    assertEquals(0, cli(in, "--sequence", "--z-step", 4, "--out", out));
    Image labels = Image.read(out.resolve("my data_labels.tif"));
    for (int z = 0; z < 12; z++)
      assertEquals(1, labels.at(3 * z + 2, 9, 0, z, 0) - labels.at(3 * z + 3, 9, 0, z, 0), 0);
    assertEquals(4, labels.scale.voxel[2], 0);
    assertEquals("", printed);
    Files.delete(in.resolve("s7.tif"));
    assertEquals(0, cli(in, "--sequence", "--out", out));
    assertMentions(printed, "z step is not known", "from s6 to s8");
  }

  @Test
  public void theNextJobFinishesTheRenamesOfAKilledOne() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    assertEquals(0, batch());
    String draft = ".adaptiveseg-0.part/1.part";
    Files.createDirectory(out.resolve(draft).getParent());
    Files.move(out.resolve("a_labels.tif"), out.resolve(draft));
    Files.write(
        out.resolve(".adaptiveseg.lock"),
        String.join("\0", "0123456789abcdef" + draft, "../escaped", draft, "a_labels.tif", "", "")
            .getBytes(StandardCharsets.UTF_8));
    assertEquals("skipped", resumed());
    assertEquals(
        Arrays.asList(
            "",
            "a_classes.csv",
            "a_labels.tif",
            "a_lambda.tif",
            "a_overlay.svg",
            "images.csv",
            "report.html",
            "summary.csv"),
        results(""));
  }
}
