package org.adaptiveseg.io.marks;

import static org.adaptiveseg.lab.Checks.assertClasses;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.io.TiffBuilder;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Test;

/** Masks, seeds and images as people save them. */
public class MarksTest extends CommandLineCase {
  private Path png(String name, int type, IntBinaryOperator colour) throws IOException {
    BufferedImage picture = new BufferedImage(48, 48, type);
    for (int i = 0; i < 48 * 48; i++)
      picture.setRGB(i % 48, i / 48, colour.applyAsInt(i % 48, i / 48));
    Files.createDirectories(in.resolve(name).getParent());
    ImageIO.write(picture, name.endsWith("jpg") ? "jpeg" : "png", in.resolve(name).toFile());
    return in.resolve(name);
  }

  private Image labels(Object... options) {
    int code =
        cli(
            Stream.concat(
                    Stream.of(image.save(in.resolve("a.tif"), 8), "--out", out),
                    Arrays.stream(options))
                .toArray());
    assertEquals(printed, 0, code);
    return Image.read(out.resolve("a_labels.tif"));
  }

  @Test
  public void whatIsTransparentIsOutsideAMaskAndNoSeed() throws IOException {
    Image inside = Image.plane(48, 48, (x, y) -> x < 32 ? 1 : 0);
    for (int paint : new int[] {0xffffffff, 0xff000000}) {
      Path mask = png("m.png", BufferedImage.TYPE_INT_ARGB, (x, y) -> x < 32 ? paint : 0x00ff00ff);
      assertEquals(1, labels("--labels", 3, "--mask", mask).map(Math::signum).agreement(inside), 0);
    }
    Path lossy = png("m.jpg", BufferedImage.TYPE_INT_RGB, (x, y) -> x < 29 ? 0xffffff : 0);
    assertEquals(
        1,
        labels("--labels", 3, "--mask", lossy)
            .map(Math::signum)
            .agreement(Image.plane(48, 48, (x, y) -> x < 29 ? 1 : 0)),
        0);
    Path seeds =
        png(
            "s.png",
            BufferedImage.TYPE_INT_ARGB,
            (x, y) -> y % 8 == 0 ? 0xff000000 + 0x010101 * (int) truth.at(x, y) : 0x00020202);
    assertClasses(truth, labels("--seeds", seeds), 0.95);
  }

  @Test
  public void transparentPixelsAreNoSpecimen() throws IOException {
    Image rgba =
        Image.of(
            image.layout.withChannels(4),
            (x, y, c, z, t) -> c < 3 ? image.at(x, y) : x < 40 ? 255 : 0);
    Path tiff = new TiffBuilder().samples(8, 1).tag(338, 2).page(rgba).write(in.resolve("b.tif"));
    Path png =
        png(
            "c.png",
            BufferedImage.TYPE_INT_ARGB,
            (x, y) -> (x < 40 ? 0xff000000 : 0) + 0x010101 * (int) image.at(x, y));
    assertEquals(printed, 0, cli(tiff, png, "--labels", 3, "--out", out));
    for (String stem : Arrays.asList("b", "c"))
      assertEquals(
          1,
          Image.read(out.resolve(stem + "_labels.tif"))
              .agreement(Image.plane(48, 48, (x, y) -> x < 40 ? truth.at((int) x, (int) y) : 0)),
          0.01);
  }

  @Test
  public void seedsOf0And255AndOfColoursAreNumberedAndSaid() throws IOException {
    Image two = truth.map(label -> label == 3 ? 2 : 1);
    assertEquals(
        1,
        labels("--seeds", two.map(label -> 255 * (label - 1)).save(in.resolve("s.tif"), 8))
            .agreement(two),
        0);
    assertMentions(printed, "0 is class 1, 255 is class 2");
    int[] colours = {0, 0x0000ff, 0x00ff00, 0xff0000};
    Path folderOfSeeds =
        png("seeds/other.png", BufferedImage.TYPE_INT_RGB, (x, y) -> colours[x % 4]).getParent();
    png(
        "seeds/a.png",
        BufferedImage.TYPE_INT_RGB,
        (x, y) -> y % 8 == 0 && truth.at(x, y) > 1 ? colours[(int) truth.at(x, y)] : 0);
    assertClasses(truth, labels("--seeds", folderOfSeeds, "--labels", 3), 0.9);
    assertMentions(printed, "#0000ff is class 1, #00ff00 is class 2, #ff0000 is class 3");
    assertEquals(
        1,
        cli(
            in.resolve("a.tif"),
            "--seeds",
            truth.map(label -> label == 3 ? 255 : label).save(in.resolve("s.tif"), 8),
            "--out",
            out));
    assertMentions(printed, "If 255 means to ignore");
  }

  @Test
  public void objectsAsSeedsPointToAnnotations() {
    labels("--seeds", Phantoms.nuclei(2, 2, 24, 1).save(in.resolve("s.tif"), 8));
    assertMentions(printed, "warning", "'annotations'");
  }

  @Test
  public void ourResultsServeAsMasksByTheirBinaryOrWithAWarning() throws IOException {
    Path first = folder.newFolder("first").toPath();
    Path file = image.save(in.resolve("a.tif"), 8);
    assertEquals(0, cli(file, "--labels", 3, "--out", first));
    labels("--mask", first);
    assertMentions(printed, "warning: The mask is our labels");
    assertEquals(0, cli(file, "--labels", 3, "--binary", "2,3", "--out", first));
    assertEquals(
        1,
        labels("--mask", first).map(Math::signum).agreement(truth.map(label -> label > 1 ? 1 : 0)),
        0.01);
  }

  @Test
  public void anImageThatViewersTurnIsDoubtedWithAMask() throws IOException {
    byte[] plain =
        Files.readAllBytes(
            png(
                "plain.jpg",
                BufferedImage.TYPE_INT_RGB,
                (x, y) -> 0x010101 * (int) image.at(x, y)));
    ByteBuffer turned =
        ByteBuffer.allocate(plain.length + 36)
            .put(plain, 0, 20)
            .putInt(0xffe10022)
            .put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII));
    turned
        .putInt(8)
        .putShort((short) 1)
        .putInt(0x01120003)
        .putInt(1)
        .putInt(0x00030000)
        .putInt(0)
        .put(plain, 20, plain.length - 20);
    Path mask = Image.plane(48, 48, (x, y) -> x < 32 ? 1 : 0).save(in.resolve("m.tif"), 8);
    for (Path file :
        Arrays.asList(
            Files.write(in.resolve("t.jpg"), turned.array()),
            new TiffBuilder().tag(274, 3).page(image).write(in.resolve("u.tif")))) {
      assertEquals(printed, 0, cli(file, "--labels", 3, "--mask", mask, "--out", out));
      assertMentions(printed, "warning: Viewers turn");
      assertEquals(0, cli(file, "--labels", 3, "--out", out));
      assertFalse(printed, printed.contains("Viewers"));
    }
  }
}
