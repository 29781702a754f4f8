package org.adaptiveseg.io;

import static org.adaptiveseg.lab.Checks.assertAtLeast;
import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.adaptiveseg.app.imagej.image.Calibrations;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Planes;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffCanvas;
import org.adaptiveseg.lab.Image;
import org.adaptiveseg.lab.Phantoms;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ImageFileTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final Image hyper =
      Image.of(new Layout(12, 10, 2, 5, 3), (x, y, c, z, t) -> x + 100 * c + 1000 * z + 10000 * t);
  private final Image truth = Phantoms.regions(64, 3, 1);
  private final Image grey = truth.withNoise(0.2, 1).map(value -> Math.rint(60 * value));

  private Path file() throws IOException {
    return folder.newFile().toPath();
  }

  private static void assertHolds(String what, Image expected, Path file) {
    Image read = Image.read(file);
    assertEquals(what, expected.layout.toString(), read.layout.toString());
    assertArrayEquals(what, expected.values, read.values, 0);
  }

  private List<String> series(TiffBuilder tiff, String options) throws IOException {
    try (ImageFile opened = ImageFile.open(tiff.write(file()), Settings.parse(options))) {
      return opened.series.stream()
          .map(picture -> picture.raster.layout().toString())
          .collect(Collectors.toList());
    }
  }

  @Test
  public void everyMixOfSampleTypeLayoutAndCompressionReadsBack() throws IOException {
    Random random = new Random(1);
    int[][] types = {
      {1, 1}, {2, 1}, {4, 1}, {7, 1}, {8, 1}, {8, 2}, {10, 1}, {12, 1}, {12, 2}, {16, 1}, {16, 2},
      {32, 1}, {32, 2}, {32, 3}, {64, 3}
    };
    for (int run = 0; run < 240; run++) {
      int bits = types[run % types.length][0];
      int format = types[run % types.length][1];
      int compression = new int[] {1, 5, 8, 32773}[run / types.length % 4];
      int predictor =
          (compression == 5 || compression == 8) && bits % 8 == 0 && random.nextBoolean()
              ? format == 3 ? 3 : 2
              : 1;
      Image image =
          Image.of(
              new Layout(45, 43, random.nextBoolean() ? 1 : 3, 1, 1),
              (x, y, c, z, t) ->
                  format == 3
                      ? (float) random.nextGaussian()
                      : Math.floor(Math.scalb(random.nextDouble() - (format - 1) / 2.0, bits)));
      TiffBuilder tiff =
          new TiffBuilder()
              .container(
                  random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                  random.nextBoolean());
      tiff.samples(bits, format)
          .compression(compression)
          .predictor(predictor)
          .tiles(16 * random.nextInt(3))
          .planar(random.nextBoolean());
      assertHolds("run " + run, image, tiff.page(image).write(file()));
    }
  }

  @Test
  public void aStretchOfAWideRowReadsBack() throws IOException {
    Image wide = Image.of(new Layout(3000, 2, 3, 1, 1), (x, y, c, z, t) -> x + c + y);
    try (ImageFile opened =
        ImageFile.open(
            new TiffBuilder().samples(12, 1).page(wide).write(file()), Settings.DEFAULTS)) {
      double[] values = new double[4];
      opened.series.get(0).raster.read(2, new Patch(2998, 0, 0, 0, 2, 2), values);
      assertArrayEquals(new double[] {3000, 3001, 3001, 3002}, values, 0);
    }
  }

  @Test
  public void omeGivesItsAxisOrderAndVoxelSize() throws IOException {
    Image timeFirst =
        Image.of(new Layout(12, 10, 3, 5, 2), (x, y, c, z, t) -> hyper.at(x, y, t, z, c));
    String xml =
        TiffBuilder.ome(
            "XYTZC",
            hyper.layout,
            "PhysicalSizeX=\"0.2\" PhysicalSizeY=\"0.2\" PhysicalSizeZ=\"1500\" PhysicalSizeZUnit=\"nm\" TimeIncrement=\"4\"",
            "<TiffData/>");
    Path file = new TiffBuilder().describe(xml).pages(timeFirst).write(file());
    assertHolds("OME", hyper, file);
    assertArrayEquals(new double[] {0.2, 0.2, 1.5}, Image.read(file).scale.voxel, 1e-12);
    assertEquals(4, Image.read(file).scale.frameInterval, 0);
  }

  @Test
  public void omeEntitiesAreNotRead() throws IOException {
    Path secret = Files.write(file(), "private".getBytes(StandardCharsets.UTF_8));
    String xml =
        TiffBuilder.ome("XYCZT", grey.layout, "", "&x;")
            .replace(
                "?><OME", "?><!DOCTYPE OME [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><OME");
    assertMentions(
        assertThrows(
                IOException.class, () -> series(new TiffBuilder().describe(xml).page(grey), ""))
            .getMessage(),
        "DOCTYPE");
  }

  @Test
  public void pagesBecomeSlicesFramesChannelsOrSeries() throws IOException {
    Image small = Image.plane(32, 32, (x, y) -> x);
    Image other = Image.plane(50, 20, (x, y) -> x);
    TiffBuilder pyramid =
        new TiffBuilder().page(grey).page(small).page(grey).page(small).tag(254, 1).page(other);
    assertEquals(Arrays.asList("64 x 64 x 2"), series(pyramid, ""));
    assertEquals(Arrays.asList("64 x 64, 2 frames"), series(pyramid, "pages=time"));
    assertEquals(Arrays.asList("64 x 64, 2 channels"), series(pyramid, "pages=channels"));
    assertEquals(
        Arrays.asList("64 x 64", "50 x 20"), series(new TiffBuilder().page(grey).page(other), ""));
    String second =
        TiffBuilder.ome("XYCZT", small.layout, "", "<TiffData IFD=\"1\"/>")
            .replaceFirst(".*?<Image>", "<Image>");
    String both =
        TiffBuilder.ome("XYCZT", grey.layout, "", "<TiffData IFD=\"0\"/>")
            .replace("</OME>", second);
    assertEquals(
        Arrays.asList("64 x 64", "32 x 32"),
        series(new TiffBuilder().describe(both).page(grey).page(small), ""));
    assertHolds(
        "tifffile",
        hyper,
        new TiffBuilder()
            .describe("{\"shape\": [3, 5, 2, 10, 12], \"axes\": \"TZCYX\"}")
            .pages(hyper)
            .write(file()));
  }

  @Test
  public void aDisplayPaletteLeavesTheValuesAndAColourPaletteIsExpanded() throws IOException {
    long[] green =
        IntStream.range(0, 768).mapToLong(i -> i / 256 == 1 ? i % 256 * 257 : 0).toArray();
    assertHolds(
        "display",
        grey,
        new TiffBuilder().samples(8, 1).tag(262, 3).tag(320, green).page(grey).write(file()));
    long[] colours = new Random(1).longs(768, 0, 256).toArray();
    Image expected =
        Image.of(
            grey.layout.withChannels(3), (x, y, c, z, t) -> colours[256 * c + (int) grey.at(x, y)]);
    assertHolds(
        "colour",
        expected,
        new TiffBuilder()
            .samples(8, 1)
            .tag(262, 3)
            .tag(320, Arrays.stream(colours).map(v -> 257 * v).toArray())
            .page(grey)
            .write(file()));
  }

  private BufferedImage picture(int type, int factor) {
    BufferedImage picture = new BufferedImage(64, 64, type);
    for (int band = 0; band < picture.getRaster().getNumBands(); band++) {
      picture
          .getRaster()
          .setSamples(
              0,
              0,
              64,
              64,
              band,
              grey.map(band == 3 ? value -> 255 - value : value -> factor * value).values);
    }
    return picture;
  }

  @Test
  public void oneSceneGivesTheSameLabelsHoweverItIsSaved() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int type :
        new int[] {
          BufferedImage.TYPE_BYTE_GRAY,
          BufferedImage.TYPE_USHORT_GRAY,
          BufferedImage.TYPE_3BYTE_BGR,
          BufferedImage.TYPE_4BYTE_ABGR
        }) {
      BufferedImage picture = picture(type, type == BufferedImage.TYPE_USHORT_GRAY ? 257 : 1);
      files.add(file());
      ImageIO.write(picture, "png", files.get(files.size() - 1).toFile());
      files.add(Encoders.write(picture, "LZW", true, file()));
    }
    files.add(grey.map(value -> value / 1024).save(file(), 32));
    for (Path file : files) {
      assertTrue(Image.read(file).layout.channels <= 3);
      assertEquals(1, Image.read(file).labels("labels=3").agreement(grey.labels("labels=3")), 0);
    }
  }

  @Test
  public void jpegIsReadAloneAndInsideATiff() throws IOException {
    Path alone = file();
    ImageIO.write(picture(BufferedImage.TYPE_3BYTE_BGR, 1), "jpeg", alone.toFile());
    for (Path file :
        Arrays.asList(
            alone,
            Encoders.write(picture(BufferedImage.TYPE_3BYTE_BGR, 1), "JPEG", true, file()))) {
      assertAtLeast("agreement", 0.97, Image.read(file).labels("labels=3").agreement(truth));
      byte[] bytes = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(bytes, bytes.length * 3 / 4));
      assertThrows(UncheckedIOException.class, () -> Image.read(file));
    }
  }

  @Test
  public void whatCannotBeReadIsRefusedByName() {
    assertMentions(
        assertThrows(
                IOException.class, () -> series(new TiffBuilder().tag(259, 34925).page(grey), ""))
            .getMessage(),
        "LZMA");
    assertMentions(
        assertThrows(
                IOException.class,
                () -> series(new TiffBuilder().tag(256, 60000).tag(257, 60000).page(grey), ""))
            .getMessage(),
        "claims more");
  }

  @Test
  public void aWrittenResultReadsBackHereAndInImageJ() throws IOException {
    Scale scale = new Scale();
    System.arraycopy(new double[] {0.2, 0.3, 1.5}, 0, scale.voxel, 0, 3);
    Arrays.fill(scale.units, "\u00b5m");
    scale.origin[0] = 7;
    scale.frameInterval = 2.5;
    scale.timeUnit = "min";
    for (ResultImage kind : Arrays.asList(ResultImage.LABELS, ResultImage.FITTED)) {
      Image expected = kind.isBytes() ? hyper.map(value -> value % 251) : hyper;
      Path file = folder.newFile(kind + ".tif").toPath();
      try (TiffCanvas canvas = new TiffCanvas(file, kind, hyper.layout, scale, "made \u00e9")) {
        for (int i = 0; i < 30; i++) {
          canvas.write(
              i % 2,
              new Patch(0, 0, i / 2 % 5, i / 10, 12, 10),
              (float[]) Planes.copy(expected, i % 2, i / 2 % 5, i / 10, false));
        }
      }
      assertHolds(kind.name(), expected, file);
      ImagePlus opened = IJ.openImage(file.toString());
      assertArrayEquals(new int[] {12, 10, 2, 5, 3}, opened.getDimensions());
      assertEquals(expected.at(3, 4, 1, 4, 2), opened.getStack().getVoxel(3, 4, 29), 0);
      assertEquals("made \u00e9", opened.getInfoProperty());
      for (ij.measure.Calibration read :
          Arrays.asList(opened.getCalibration(), Calibrations.toImageJ(Image.read(file).scale))) {
        assertArrayEquals(
            new double[] {0.2, 0.3, 1.5, 7, 2.5},
            new double[] {
              read.pixelWidth, read.pixelHeight, read.pixelDepth, read.xOrigin, read.frameInterval
            },
            1e-9);
        assertEquals("\u00b5m min", read.getUnit() + " " + read.getTimeUnit());
      }
    }
  }
}
