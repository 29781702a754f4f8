package org.adaptiveseg.pipeline;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Locale;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ModelFileTest {
  private static final Path FORMAT_1 = Paths.get("src/test/resources/format-1.model");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Image nuclei = Image.read(Paths.get("test-data/nuclei.tif"));

  @Test
  public void aModelOfFormat1StillOpens() {
    assertAtLeast(
        "overlap",
        0.93,
        nuclei
            .labels("model=" + FORMAT_1)
            .overlap(Image.read(Paths.get("test-data/truth/nuclei.tif")), 2));
  }

  /** The models and their labels were written by the first release. */
  @Test
  public void modelsOfFormat1GiveTheirOldLabels() {
    Path released = Paths.get("src/test/resources/format-1");
    for (String name : Arrays.asList("nuclei", "phases", "stack", "textured")) {
      Path image = released.resolve(name + ".tif");
      Image labels =
          Image.read(Files.exists(image) ? image : Paths.get("test-data", name + ".tif"))
              .labels("model=" + released.resolve(name + ".model"));
      assertEquals(
          name, 1, labels.agreement(Image.read(released.resolve(name + "_labels.tif"))), 1e-4);
    }
  }

  /** The models and their labels were written by the second release. */
  @Test
  public void modelsOfFormat2GiveTheirOldLabels() {
    Path released = Paths.get("src/test/resources/format-2");
    for (String name : Arrays.asList("nuclei", "phases", "textures")) {
      Image labels =
          Image.read(Paths.get("test-data", name + ".tif"))
              .labels("model=" + released.resolve(name + ".model"));
      assertEquals(
          name, 1, labels.agreement(Image.read(released.resolve(name + "_labels.tif"))), 1e-3);
    }
  }

  @Test
  public void aSavedModelGivesTheSameLabelsAgain() {
    Image colour =
        Phantoms.painted(Phantoms.regions(80, 3, 1), new double[][] {{0, 0}, {1, 0}, {1, 9}})
            .withNoise(0.4, 1);
    for (String options :
        Arrays.asList(
            "labels=3 smoothness=3",
            "labels=auto channels=2",
            "values=0:0,1:0,1:9",
            "data=costs",
            "labels=2")) {
      Trial first = new Trial(colour, options);
      RunSpec saved = ModelFile.parse(ModelFile.format(first.report().model), "It");
      assertEquals(
          options, 1, new Trial(colour, "").model(saved).labels().agreement(first.labels()), 0);
    }
  }

  @Test
  public void aModelIsOneStandardForAnImageThatLacksAClass() {
    Image truth = Phantoms.regions(80, 3, 1);
    RunSpec standard = new Trial(truth.withNoise(0.2, 1), "labels=3").report().model;
    Image partial = truth.map(label -> Math.max(2, label));
    assertAtLeast(
        "agreement",
        0.99,
        new Trial(partial.withNoise(0.2, 2), "").model(standard).labels().agreement(partial));
  }

  @Test
  public void aWindowsEditorDoesNoHarm() throws IOException {
    String edited = "\ufeff" + Text.read(FORMAT_1).replace("\n", " \r\n").toUpperCase(Locale.ROOT);
    for (Charset charset : Arrays.asList(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Path file =
          Files.write(folder.getRoot().toPath().resolve("edited"), edited.getBytes(charset));
      assertEquals(
          ModelFile.format(ModelFile.load(FORMAT_1)), ModelFile.format(ModelFile.load(file)));
    }
  }

  @Test
  public void aWrongModelIsRefusedByName() throws IOException {
    String text = Text.read(FORMAT_1);
    assertRefused(
        () -> ModelFile.parse(text.replace("format = 1", "format = 99"), "x.model"),
        "x.model",
        "newer");
    assertRefused(
        () -> ModelFile.parse(text.substring(0, text.length() / 2), "x.model"),
        "x.model",
        "damaged");
    assertRefused(() -> ModelFile.load(Paths.get("absent.model")), "absent.model");
    assertRefused(
        () -> new Image(new Layout(9, 9, 2, 1, 1)).labels("model=" + FORMAT_1),
        "1 channel",
        "gives 2");
    assertRefused(() -> nuclei.labels("method=paper model=" + FORMAT_1), "method");
  }

  @Test
  public void aModelNeverReplacesAnotherKindOfFile() throws IOException {
    Path image = nuclei.save(folder.getRoot().toPath().resolve("a.tif"), 16);
    assertRefused(() -> ModelFile.save(ModelFile.load(FORMAT_1), image), "not a model");
    assertEquals(1, Image.read(image).agreement(nuclei), 0);
  }
}
