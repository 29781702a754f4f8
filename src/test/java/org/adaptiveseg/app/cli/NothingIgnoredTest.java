package org.adaptiveseg.app.cli;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import net.imglib2.img.array.ArrayImgs;
import org.adaptiveseg.AdaptiveSegmentation;
import org.adaptiveseg.Input;
import org.adaptiveseg.Options;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

/** Files and options that cannot be used are named. */
public class NothingIgnoredTest extends CommandLineCase {
  @Test
  public void anOptionThatCannotActIsNamedOnce() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    image.save(in.resolve("b.tif"), 8);
    assertEquals(
        0,
        batch(
            "--min-size",
            5,
            "--spot-size",
            3,
            "--scale",
            2,
            "--correct",
            "--z-step",
            2,
            "--split",
            1));
    for (String option : Arrays.asList("min-size", "spot-size", "scale", "correct", "z-step"))
      assertEquals(printed, 2, printed.split("'" + option + "' has no effect", -1).length);
    assertFalse(printed, printed.contains("'split'"));
    assertMentions(table("summary.csv").get(5).get("notes").toString(), "'min-size'");
    assertEquals(
        0, cli(in.resolve("a.tif"), "--recursive", "--objects", 2, "--min-size", 5, "--out", out));
    assertTrue(
        printed,
        printed.contains("'recursive' has no effect") && !printed.contains("'min-size' has"));
  }

  @Test
  public void aModelInJavaIsCheckedLikeAnyOther() {
    Input input = Input.of(ArrayImgs.doubles(image.values, 48, 48));
    Options options =
        Options.defaults().model(AdaptiveSegmentation.fit(input, Options.defaults().labels(3)));
    assertRefused(
        () ->
            AdaptiveSegmentation.segment(
                input, options.set("objects", 2).set("min-size", 9).set("max-size", 3)),
        "greater than");
    assertRefused(
        () -> AdaptiveSegmentation.segment(input, options.set("learn", "always")), "learn=always");
    assertMentions(
        AdaptiveSegmentation.segment(input, options.set("track", true)).notes().toString(),
        "'track' has no effect");
  }

  @Test
  public void otherFormatsInAFolderAreNamed() throws IOException {
    image.save(in.resolve("a.tif"), 8);
    String[] names = {"b.h5", "c.nii.gz", "d.emd", "e.nrrd", "f.map", "g.czi"};
    for (String name : names) Files.write(in.resolve(name), new byte[200]);
    assertEquals(0, batch());
    for (String name : names) assertMentions(printed, name + ": left out");
  }

  @Test
  public void dicomIsNamedWhateverItsPreambleSays() throws IOException {
    byte[] bytes = Arrays.copyOf(new byte[] {'I', 'I', 42, 0, 0, 0, 9, 0}, 400);
    System.arraycopy("DICM".getBytes(StandardCharsets.US_ASCII), 0, bytes, 128, 4);
    assertEquals(1, cli(Files.write(in.resolve("a.dcm"), bytes), "--out", out));
    assertMentions(printed, "DICOM", "Fiji");
  }

  @Test
  public void slidesAndPyramidsHaveTheirLevelsAndPixelSizes() throws IOException {
    Image half = Image.plane(24, 24, (x, y) -> image.at(2 * (int) x, 2 * (int) y));
    new TiffBuilder()
        .tiles(16)
        .describe("Aperio Image Library\n48x48|AppMag = 20|MPP = 0.5")
        .page(image)
        .tiles(0)
        .page(Image.plane(12, 12, (x, y) -> x))
        .tiles(16)
        .page(half)
        .write(in.resolve("a.svs"));
    // The reduced page is written first, and then taken out of the chain.
    Path ome = new TiffBuilder().page(half).write(in.resolve("b.tif"));
    int reduced = ByteBuffer.wrap(Files.readAllBytes(ome)).order(ByteOrder.LITTLE_ENDIAN).getInt(4);
    new TiffBuilder()
        .page(half)
        .describe(TiffBuilder.ome("XYCZT", image.layout, "PhysicalSizeX=\"0.5\"", ""))
        .tag(330, reduced)
        .page(image)
        .write(ome);
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(ome)).order(ByteOrder.LITTLE_ENDIAN);
    Files.write(
        ome, bytes.putInt(4, bytes.getInt(reduced + 2 + 12 * bytes.getShort(reduced))).array());
    for (int level = 0; level < 2; level++) {
      assertEquals(printed, 0, batch("--level", level));
      for (String stem : Arrays.asList("a", "b")) {
        assertEquals(48 >> level, Image.read(out.resolve(stem + "_labels.tif")).layout.nx);
        assertEquals(
            576,
            table(stem + "_classes.csv").stream()
                .mapToDouble(row -> (Double) row.get("size"))
                .sum(),
            1e-9);
      }
    }
    assertEquals(1, batch("--level", 2));
    assertMentions(printed, "slide has the levels 0 to 1", "series has the levels 0 to 1");
  }

  @Test
  public void anUnexpectedFaultLeavesItsTraceInAFile() throws IOException {
    Path log =
        Paths.get(
            Refusal.describe(new IllegalStateException("odd")).replaceFirst(".* the file ", ""));
    assertMentions(
        Text.read(log),
        "IllegalStateException: odd",
        "\tat org.adaptiveseg.app.cli.NothingIgnoredTest");
    Files.delete(log);
  }
}
