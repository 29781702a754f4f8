package org.adaptiveseg.io;

import static org.adaptiveseg.io.MakerFiles.image;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.adaptiveseg.model.ModelFile;
import org.adaptiveseg.model.RunSpec;
import org.adaptiveseg.pipeline.Run;
import org.adaptiveseg.result.RunReport;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MakersTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Path file(String name) {
    return folder.getRoot().toPath().resolve(name);
  }

  private Image read(TiffBuilder tiff) throws IOException {
    return Image.read(tiff.write(folder.newFile().toPath()));
  }

  private static Scale assertHolds(Image expected, Image read) {
    assertEquals(expected.layout.toString(), read.layout.toString());
    assertArrayEquals(expected.values, read.values, 0);
    return read.scale;
  }

  private static void assertVoxel(Scale scale, String unit, double... sizes) {
    assertEquals(unit, scale.units[0]);
    assertArrayEquals(sizes, Arrays.copyOf(scale.voxel, sizes.length), 1e-9);
  }

  @Test
  public void zeissLsmGivesItsAxesVoxelAndNames() throws IOException {
    for (int compression : new int[] {1, 5}) {
      Scale scale = assertHolds(image(2, 3, 2), read(MakerFiles.lsm(compression)));
      assertVoxel(scale, Scale.MICROMETRE, 0.2, 0.2, 1.5);
      assertEquals(Arrays.asList("DAPI", "GFP"), scale.channelNames);
    }
  }

  @Test
  public void metaMorphGivesSlicesOrFrames() throws IOException {
    assertVoxel(assertHolds(image(1, 3, 1), read(MakerFiles.stk(2))), "um", 0.25, 0.25, 2);
    assertEquals(3, read(MakerFiles.stk(0)).layout.frames);
    assertVoxel(assertHolds(image(1, 3, 1), read(MakerFiles.metaSeries())), "um", 0.65, 0.65, 2);
  }

  @Test
  public void scifioGivesItsOwnAxesAndScales() throws IOException {
    assertVoxel(
        assertHolds(image(2, 3, 1), read(MakerFiles.scifio("um,um,nm,null"))),
        "um",
        0.5,
        0.5,
        0.002);
    assertEquals("pixel", read(MakerFiles.scifio("null,null,null,null")).scale.units[0]);
  }

  @Test
  public void electronMicroscopesGiveTheirPixelSize() throws IOException {
    String screen = "AP_PIXEL_SIZE\r\nPixel Size = 120 pm\r\n";
    assertVoxel(assertHolds(image(1, 1, 1), read(MakerFiles.zeissSem(screen))), "nm", 10.24);
    assertVoxel(
        read(MakerFiles.zeissSem(
                screen + "AP_IMAGE_PIXEL_SIZE\r\nImage Pixel Size = 1.5 \u00b5m\r\n"))
            .scale,
        Scale.MICROMETRE,
        1.5);
    assertVoxel(read(MakerFiles.fei()).scale, "nm", 5, 6);
  }

  @Test
  public void vectraPagesAreNamedChannels() throws IOException {
    assertEquals(
        Arrays.asList("DAPI", "Opal"),
        assertHolds(image(2, 1, 1), read(MakerFiles.vectra(image(2, 1, 1), "DAPI", "Opal")))
            .channelNames);
  }

  @Test
  public void eachMicroManagerFileGivesItsOwnPositionOnce() throws IOException {
    String xml =
        MakerFiles.microManager(
            new String[] {"a.tif 0", "a.tif 1", "a_1.tif 0"}, new String[] {"b.tif 0", "b.tif 0"});
    new TiffBuilder().describe(xml).pages(image(1, 2, 1)).write(file("a.tif"));
    new TiffBuilder()
        .describe(xml)
        .page(MakerFiles.plane(image(1, 3, 1), 2, 0))
        .write(file("a_1.tif"));
    new TiffBuilder().describe(xml).page(image(1, 1, 1).map(value -> 7)).write(file("b.tif"));
    assertMentions(
        assertHolds(image(1, 3, 1), Image.read(file("a.tif"))).warnings.get(0), "z step", "0.5");
    assertHolds(image(1, 3, 1), Image.read(file("a_1.tif")));
    assertHolds(image(1, 2, 1).map(value -> 7), Image.read(file("b.tif")));
    for (String name : Arrays.asList("a.tif", "a_1.tif", "b.tif")) {
      try (ImageFile opened = ImageFile.openAmong(file(name), Settings.DEFAULTS, other -> true)) {
        assertEquals(name.equals("a_1.tif") ? 0 : 1, opened.series.size());
      }
    }
    Files.move(file("a_1.tif"), file("renamed.tif"));
    assertMentions(
        assertThrows(UncheckedIOException.class, () -> Image.read(file("a.tif"))).getMessage(),
        "a_1.tif",
        "not beside");
    assertMentions(
        assertThrows(UncheckedIOException.class, () -> Image.read(file("renamed.tif")))
            .getMessage(),
        "renamed");
  }

  @Test
  public void aLoneFileMayBeRenamedButCannotNameOneElsewhere() throws IOException {
    assertHolds(
        image(1, 2, 1),
        read(
            new TiffBuilder()
                .describe(MakerFiles.microManager(new String[] {"old.tif 0", "old.tif 1"}))
                .pages(image(1, 2, 1))));
    Path leading =
        new TiffBuilder()
            .describe(MakerFiles.microManager(new String[] {"c.tif 0", "../d.tif 0"}))
            .page(image(1, 1, 1))
            .write(file("c.tif"));
    assertMentions(
        assertThrows(UncheckedIOException.class, () -> Image.read(leading)).getMessage(),
        "outside its folder");
  }

  @Test
  public void namedAxesWinInEveryOrder() throws IOException {
    Image expected =
        Image.of(
            new Layout(5, 6, 4, 3, 2),
            (x, y, c, z, t) -> x + 10 * y + 100 * c + 1000 * z + 10000 * t);
    Random random = new Random(2);
    for (int run = 0; run < 60; run++) {
      List<Integer> order = new ArrayList<>(Arrays.asList(0, 1, 2, 3, 4));
      Collections.shuffle(order, random);
      int[] shape = order.stream().mapToInt(axis -> new int[] {5, 6, 4, 3, 2}[axis]).toArray();
      // As tifffile stores them: the last two axes are a page, with or without samples before or
      // after.
      int mode = run % 3;
      int samples = mode == 0 ? 1 : shape[mode == 1 ? 2 : 4];
      int height = shape[mode == 2 ? 2 : 3];
      int width = shape[mode == 2 ? 3 : 4];
      TiffBuilder tiff =
          new TiffBuilder()
              .planar(mode == 1)
              .describe(
                  "{\"shape\": "
                      + Arrays.toString(shape)
                      + ", \"axes\": \""
                      + order.stream()
                          .map(axis -> "XYCZT".substring(axis, axis + 1))
                          .collect(Collectors.joining())
                      + "\"}");
      for (int start = 0; start < 720; start += samples * width * height) {
        int first = start;
        tiff.page(
            Image.of(
                new Layout(width, height, samples, 1, 1),
                (x, y, c, z, t) -> {
                  int rest =
                      first
                          + (mode == 2
                              ? (y * width + x) * samples + c
                              : (c * height + y) * width + x);
                  int[] at = new int[5];
                  for (int i = 4; i >= 0; rest /= shape[i--]) at[order.get(i)] = rest % shape[i];
                  return expected.at(at[0], at[1], at[2], at[3], at[4]);
                }));
      }
      assertHolds(expected, read(tiff));
    }
  }

  @Test
  public void trueAlphaIsNoChannel() throws IOException {
    assertHolds(
        image(3, 1, 1),
        read(new TiffBuilder().describe("{\"shape\": [10, 12, 4]}").page(image(4, 1, 1))));
  }

  @Test
  public void aLayoutThatIsNotUnderstoodIsSaid() throws IOException {
    for (String description :
        Arrays.asList("{\"shape\": [2, 3, 10, 12]}", "state.acq.numberOfChannelsSave=2"))
      assertMentions(
          read(new TiffBuilder().describe(description).pages(image(2, 3, 1)))
              .scale
              .warnings
              .toString(),
          "read as 12 x 10 x 6",
          "'pages'");
    assertEquals(0, read(new TiffBuilder().pages(image(2, 3, 1))).scale.warnings.size());
    Path planar =
        new TiffBuilder()
            .samples(8, 1)
            .planar(true)
            .tag(259, 7)
            .page(image(3, 1, 1))
            .write(file("planar.tif"));
    assertThrows(Unsupported.class, () -> ImageFile.open(planar, Settings.DEFAULTS));
  }

  @Test
  public void aTileOfNoLengthIsZeros() throws IOException {
    Image wide = Image.plane(32, 16, (x, y) -> 5);
    assertHolds(
        Image.plane(32, 16, (x, y) -> x < 16 ? 5 : 0),
        read(new TiffBuilder().tiles(16).tag(325, 512, 0).page(wide)));
  }

  @Test
  public void aFallingGreyPaletteGivesItsGreys() throws IOException {
    long[] falling =
        IntStream.range(0, 768)
            .mapToLong(i -> 257L * Math.max(0, 200 - i % 256 - i % 256 / 3))
            .toArray();
    Image indices = image(1, 1, 1);
    assertHolds(
        indices.map(index -> falling[(int) index] / 257.0),
        read(new TiffBuilder().samples(8, 1).tag(262, 3).tag(320, falling).page(indices)));
  }

  @Test
  public void calibratedValuesAreMeasuredAndAFirstFormatModelOfStoredOnesStillFits()
      throws IOException {
    Image truth = Phantoms.regions(48, 2, 1);
    Image stored = truth.withNoise(0.1, 1).map(value -> Math.rint(32768 + 50 * value));
    Path file =
        new TiffBuilder()
            .describe("ImageJ=1.54p\ncf=0\nc0=-32768.0\nc1=1.0\n")
            .page(stored)
            .write(file("signed.tif"));
    assertHolds(stored.map(value -> value - 32768), Image.read(file));
    RunSpec old = ModelFile.load(Paths.get("src/test/resources/format-1/signed.model"));
    try (ImageFile opened = ImageFile.open(file, Settings.DEFAULTS)) {
      Picture picture = opened.series.get(0);
      RunSpec model = old;
      // The second time, the model has been saved again.
      for (int time = 0; time < 2; time++) {
        RunReport report =
            new Run(
                    model.scene(picture.raster, picture.scale, null, null),
                    picture.scale,
                    model,
                    Monitor.NONE)
                .solve((kind, layout, info) -> new Image(layout));
        assertEquals(1, ((Image) report.images.get(ResultImage.LABELS)).agreement(truth), 0.01);
        assertEquals(100, report.table.classes.get(1).means[0], 1);
        assertEquals(Collections.emptyList(), report.warnings());
        model = ModelFile.parse(ModelFile.format(report.model), "It");
      }
    }
  }

  @Test
  public void anAtomsSizeInMetresSurvivesInAResult() throws IOException {
    Scale scale = new Scale();
    scale.calibrate(1e-10, 1e-10, 1e-10, "m");
    new TiffCanvas(file("atoms.tif"), ResultImage.LABELS, image(1, 1, 1).layout, scale, "").close();
    assertVoxel(Image.read(file("atoms.tif")).scale, "nm", 0.1, 0.1);
  }
}
