package org.adaptiveseg.objects.given;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.adaptiveseg.lab.Checks.assertRefused;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.imglib2.img.array.ArrayImgs;
import org.adaptiveseg.AdaptiveSegmentation;
import org.adaptiveseg.Input;
import org.adaptiveseg.Options;
import org.adaptiveseg.Result;
import org.adaptiveseg.app.cli.CommandLineCase;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;
import org.junit.Test;

/** 'use-objects' from label images, and the way to QuPath and back. */
public class GivenObjectsTest extends CommandLineCase {
  /** A ring, a speck in it, a box that touches it, and a box at the border. */
  private final Image objects =
      Image.plane(
          48,
          48,
          (x, y) -> {
            double radius = Math.hypot(x - 14, y - 14);
            if (radius < 10) return radius > 4 ? 7 : radius == 0 ? 3 : 0;
            return x >= 24 && x < 34 && y > 9 && y < 20 ? 200 : x < 6 && y >= 40 ? 12 : 0;
          });

  private int measure(Image picture, Image numbers, Object... options) {
    return cli(
        Stream.concat(
                Stream.of(
                    picture.save(in.resolve("a.tif"), 16),
                    "--use-objects",
                    numbers.save(in.resolve("given.tif"), 32),
                    "--out",
                    out),
                Arrays.stream(options))
            .toArray());
  }

  private List<Integer> numbers() throws IOException {
    return table("a_objects.csv").stream()
        .map(row -> ((Double) row.get("object")).intValue())
        .collect(Collectors.toList());
  }

  private Image result(String kind) {
    return Image.read(out.resolve("a_" + kind + ".tif"));
  }

  private static Image repeated(Image plane, int slices, int frames) {
    return Image.of(new Layout(48, 48, 1, slices, frames), (x, y, c, z, t) -> plane.at(x, y));
  }

  @Test
  public void objectsKeepTheirShapesAndNumbersAndNothingIsLeftOut() throws IOException {
    Image padded = Image.plane(48, 48, (x, y) -> y >= 36 ? 0 : 50 + image.at((int) x, (int) y));
    Image large = objects.map(number -> number == 200 ? 2e9 : number);
    assertEquals(
        printed, 0, measure(padded, large, "--ring", 2, "--background", 0, "--positive", "1:100"));
    assertFalse(printed, printed.contains("warning"));
    assertArrayEquals(large.values, result("objects").values, 0);
    assertArrayEquals(objects.map(number -> number > 0 ? 2 : 1).values, result("labels").values, 0);
    assertEquals(Arrays.asList(3, 7, 12, 2_000_000_000), numbers());
    assertEquals(0, results("_lambda.tif").size());
  }

  @Test
  public void filtersAndAMaskActOnlyIfGiven() throws IOException {
    measure(image, objects, "--min-size", 2, "--max-size", 100, "--smoothness", 3);
    assertEquals(Arrays.asList(12, 200), numbers());
    assertMentions(printed, "'smoothness' has no effect");
    measure(repeated(image, 3, 1), repeated(objects, 3, 1), "--exclude-border", "--no-z-border");
    assertEquals(Arrays.asList(3, 7, 200), numbers());
    Image mask = Image.plane(48, 48, (x, y) -> x < 30 ? 1 : 0);
    measure(image, objects, "--mask", mask.save(in.resolve("m.tif"), 8));
    assertMentions(printed, "40 pixel(s)", "outside the mask");
    assertEquals(0, result("labels").at(31, 15), 0);
    assertEquals(60.0, table("a_objects.csv").get(3).get("pixels"));
  }

  @Test
  public void oneFrameServesAllAndPagesMayBeFrames() throws IOException {
    for (Image numbers : Arrays.asList(objects, repeated(objects, 3, 1))) {
      assertEquals(printed, 0, measure(repeated(image, 1, 3), numbers, "--track"));
      assertArrayEquals(repeated(objects, 1, 3).values, result("objects").values, 0);
    }
  }

  private void assertWrong(int code, String... words) {
    assertNotEquals(printed, 0, code);
    assertMentions(printed, words);
  }

  @Test
  public void wrongInputIsNamed() {
    assertWrong(measure(image, objects.map(number -> number / 2)), "the value 3.5", "whole");
    assertWrong(measure(image, objects.map(number -> number - 1)), "the value -1");
    assertWrong(measure(image, objects.map(number -> number * 1e9)), "up to 2147483647");
    assertWrong(measure(image, Image.plane(40, 48, (x, y) -> 0)), "given objects (40 x 48)");
    assertWrong(measure(repeated(image, 2, 1), objects), "48 x 48 x 2");
    assertWrong(
        measure(repeated(image, 2, 1), repeated(objects, 2, 1), "--stack", "slices"),
        "object 3 lies in the slices 1 and 2");
    for (String option :
        Text.split(
            "seeds=s annotations=s model=m save-model=m labels=3 objects=1 memberships", " "))
      assertWrong(
          measure(image, objects, "--" + option),
          "'" + option.replaceAll("=.*", "") + "'",
          "'use-objects'");
    assertWrong(cli(in.resolve("a.tif"), "--use-objects", "none", "--out", out), "does not exist");
  }

  @Test
  public void aMaskOrAClassImageIsDoubtedAndOneBranchedObjectIsNot() {
    Image dots = Image.plane(48, 48, (x, y) -> x % 12 < 5 && y % 12 < 5 ? 1 : 0);
    measure(image, dots.map(dot -> 255 * dot));
    assertMentions(printed, "warning", "1 number(s) over 16 separate pieces");
    measure(image, dots.map(dot -> 1 + dot));
    assertMentions(printed, "2 number(s) over 17");
    measure(
        repeated(image, 2, 1),
        Image.of(new Layout(48, 48, 1, 2, 1), (x, y, c, z, t) -> z == 1 ? 1 : dots.at(x, y)));
    assertFalse(printed, printed.contains("warning"));
  }

  @Test
  public void aFolderIsMatchedByStemsAndItsObjectsAreNoInputs() throws IOException {
    for (String name : Arrays.asList("w0", "x_img", "img_7", "p", "q"))
      image.save(in.resolve(name + ".tif"), 8);
    objects.save(in.resolve("w0_masks.tif"), 16);
    objects.save(in.resolve("mask_7.tif"), 16);
    BufferedImage grey = new BufferedImage(48, 48, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < 48 * 48; i++) {
      int number = (int) objects.values[i];
      grey.setRGB(i % 48, i / 48, number == 0 ? 0x123456 : 0xff000000 + 0x010101 * number);
    }
    ImageIO.write(grey, "png", in.resolve("x_masks.png").toFile());
    Path pickle =
        Files.write(
            in.resolve("p_seg.npy"), "\u0093NUMPY....".getBytes(StandardCharsets.ISO_8859_1));
    assertWrong(
        cli(in, "--use-objects", in, "--out", out),
        "p_seg.npy",
        "PNG or TIFF",
        "q.tif: the folder",
        "no objects with its stem");
    assertEquals(
        Arrays.asList("img_7_objects.tif", "w0_objects.tif", "x_img_objects.tif"),
        results("_objects.tif"));
    assertArrayEquals(objects.values, Image.read(out.resolve("x_img_objects.tif")).values, 0);
    assertWrong(
        cli(in.resolve("p.tif"), "--annotations", in, "--out", out), "warning", "PNG or TIFF");
    assertWrong(cli(in.resolve("p.tif"), "--annotations", pickle, "--out", out), "PNG or TIFF");
    assertWrong(cli(pickle, "--out", out), "pickle");
    assertEquals(printed, 0, cli(in, "--filter", "w0", "--out", out));
    assertMentions(printed, "1 file(s) are named as Cellpose's");
  }

  @Test
  public void changedObjectsAreMeasuredAgainAndGivenOnesAreNeverReplaced() throws IOException {
    measure(image, objects);
    measure(image, objects.map(number -> 2 * number), "--skip-existing");
    assertEquals(Arrays.asList(6, 14, 24, 400), numbers());
    measure(image, objects.map(number -> 2 * number), "--skip-existing", "--min-size", 2);
    assertEquals(Arrays.asList(14, 24, 400), numbers());
    assertEquals(0, cli(in.resolve("a.tif"), "--use-objects", out, "--max-size", 60, "--out", out));
    assertEquals(Arrays.asList(14, 24, 400), numbers());
  }

  @Test
  public void outlinesReadBackToTheSamePixelsAndNumbers() throws IOException {
    Random random = new Random(1);
    Layout size = new Layout(23, 17, 1, 2, 3);
    Image noise = Image.of(size, (x, y, c, z, t) -> random.nextInt(4) > t ? 5 : random.nextInt(3));
    assertEquals(printed, 0, measure(noise, noise, "--geojson", "--outlines"));
    for (String format : Arrays.asList("geojson", "zip")) {
      Path again = folder.newFolder().toPath();
      Path outlines = out.resolve("a_outlines." + format);
      assertEquals(printed, 0, cli(in.resolve("a.tif"), "--use-objects", outlines, "--out", again));
      assertArrayEquals(format, noise.values, Image.read(again.resolve("a_objects.tif")).values, 0);
    }
  }

  @Test
  public void aHoleThatMeetsTheOutlineAtACornerIsARingOfItsOwn() throws IOException {
    Image open = Image.plane(3, 3, (x, y) -> x == y && x > 0 ? 0 : 4);
    measure(open, open, "--geojson");
    Path file = out.resolve("a_outlines.geojson");
    assertMentions(
        Text.read(file),
        "\"Polygon\",\"coordinates\":[[[3,0],[3,2],[2,2],[2,3],[0,3],[0,0],[3,0]],[[2,2],[2,1],[1,1],[1,2],[2,2]]]",
        "\"name\":\"object-4\"");
    Files.write(file, "edited".getBytes(StandardCharsets.UTF_8));
    measure(open, open, "--geojson");
    assertEquals("edited", Text.read(file));
  }

  @Test
  public void theApiTakesAnImageOfObjects() {
    Input input =
        Input.of(ArrayImgs.doubles(image.values, 48, 48))
            .objects(ArrayImgs.doubles(objects.values, 48, 48));
    Result result = AdaptiveSegmentation.segment(input, Options.defaults());
    assertEquals(200.0, result.objectTable().get(3).get("object"));
    assertRefused(() -> result.model().toText(), "no model");
    assertRefused(() -> AdaptiveSegmentation.fit(input, Options.defaults()), "no model");
    Input seeded = input.seeds(ArrayImgs.doubles(truth.values, 48, 48));
    assertRefused(() -> AdaptiveSegmentation.segment(seeded, Options.defaults()), "'seeds'");
  }
}
