package org.adaptiveseg;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.MakerFiles;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.lab.Trial;
import org.adaptiveseg.model.ModelFile;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Whatever is done to the inputs that we parse, they give a result or a clear error. */
public class MutationTest {
  private static final String[] PIECES = {
    "[",
    "]",
    "=",
    " ",
    "\n",
    "-1",
    "0",
    "9999999999",
    "1e308",
    "\"",
    "<",
    ">",
    "&x;",
    ",",
    "\u0000",
    "2",
    "Z"
  };

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Random random = new Random(1);
  private final Image image = Phantoms.regions(16, 2, 1).withNoise(0.2, 1);

  private String mutated(String text) {
    StringBuilder changed = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(changed.length());
      changed.replace(
          at,
          at + random.nextInt(3),
          random.nextBoolean() ? "" : PIECES[random.nextInt(PIECES.length)]);
    }
    return changed.toString();
  }

  /** Any exception but a refusal or a file error fails the test, and both ends must be seen. */
  private static void assertResultOrRefusal(int runs, java.util.concurrent.Callable<?> attempt)
      throws Exception {
    int refused = 0;
    for (int run = 0; run < runs; run++) {
      try {
        assertNotNull(attempt.call());
      } catch (Refusal | IOException | UncheckedIOException e) {
        assertFalse(Refusal.describe(e), Refusal.describe(e).contains("unexpected"));
        refused++;
      }
    }
    assertTrue(refused + " of " + runs, refused > 0 && refused < runs);
  }

  @Test(timeout = 120_000)
  public void options() throws Exception {
    assertResultOrRefusal(
        600,
        () ->
            image.labels(
                mutated(
                    "labels=2 smoothness=1.5 channels=1-1 values=[1; 2] binary=2 fitted tau=0.2")));
  }

  @Test(timeout = 120_000)
  public void models() throws Exception {
    String text = ModelFile.format(new Trial(image, "").report().model);
    assertResultOrRefusal(
        600, () -> new Trial(image, "").model(ModelFile.parse(mutated(text), "It")).labels());
  }

  @Test(timeout = 120_000)
  public void omeAndImageJMetadata() throws Exception {
    Image stack = Image.of(new Layout(8, 8, 2, 2, 1), (x, y, c, z, t) -> x);
    Path file = folder.newFile().toPath();
    for (String text :
        Arrays.asList(
            TiffBuilder.ome(
                "XYCZT",
                stack.layout,
                "PhysicalSizeX=\"0.2\"",
                "<TiffData IFD=\"0\" FirstZ=\"0\" PlaneCount=\"4\"/>"),
            "ImageJ=1\nimages=4\nchannels=2\nslices=2\nunit=\\u00B5m\nspacing=2\n",
            "{\"shape\": [2, 2, 8, 8], \"axes\": \"ZCYX\"}")) {
      assertResultOrRefusal(
          400, () -> read(new TiffBuilder().describe(mutated(text)).pages(stack).write(file)));
    }
  }

  @Test(timeout = 120_000)
  public void tiffBytes() throws Exception {
    Path file = folder.newFile().toPath();
    for (int compression : new int[] {1, 5, 8, 32773}) {
      byte[] sound =
          Files.readAllBytes(
              new TiffBuilder()
                  .compression(compression)
                  .tiles(compression == 8 ? 16 : 0)
                  .pages(image.map(Math::rint))
                  .write(file));
      assertResultOrRefusal(
          600,
          () -> {
            byte[] bytes = sound.clone();
            for (int edits = 0; edits < 2; edits++)
              bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            return read(Files.write(file, bytes));
          });
    }
  }

  @Test(timeout = 120_000)
  public void makersFiles() throws Exception {
    Path file = folder.newFile().toPath();
    for (TiffBuilder maker : MakerFiles.oneOfEach()) {
      byte[] sound = Files.readAllBytes(maker.write(file));
      assertResultOrRefusal(
          Integer.getInteger("mutations", 400),
          () -> {
            byte[] bytes = sound.clone();
            for (int edits = 0; edits < 4; edits++)
              bytes[random.nextInt(bytes.length)] =
                  (byte)
                      (random.nextBoolean()
                          ? random.nextInt(256)
                          : "\0\1\u007f\u00ff09,-".charAt(random.nextInt(8)));
            return read(Files.write(file, bytes));
          });
    }
  }

  private static Object read(Path file) throws IOException {
    try (ImageFile opened = ImageFile.open(file, Settings.DEFAULTS)) {
      return Image.copyOf(opened.series.get(0).raster);
    }
  }
}
