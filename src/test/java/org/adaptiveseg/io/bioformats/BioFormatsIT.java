package org.adaptiveseg.io.bioformats;

import static org.adaptiveseg.lab.Checks.assertMentions;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeNotNull;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.HashSet;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.ImageFile;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.lab.Image;
import org.junit.BeforeClass;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/**
 * Files of known pixels through the real library. Runs with {@code
 * -Dbioformats=bioformats_package.jar}.
 */
public class BioFormatsIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @BeforeClass
  public static void needTheLibrary() {
    assumeNotNull(System.getProperty("bioformats"));
    assertTrue(BioFormatsFile.isAvailable());
  }

  private Path write(String name, String text) throws IOException {
    return Files.write(
        folder.getRoot().toPath().resolve(name), text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Bio-Formats makes the image up from the name: each pixel is its x, but for the first ten rows.
   */
  private Path fake(String keys) throws IOException {
    return write("a&" + keys + ".fake", "made up.");
  }

  private static byte[] bytes(double[] values, String type, ByteOrder order) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length).order(order);
    for (double value : values) {
      if (type.equals("double")) buffer.putDouble(value);
      else if (type.equals("float")) buffer.putFloat((float) value);
      else if (type.endsWith("32")) buffer.putInt((int) (long) value);
      else if (type.endsWith("16")) buffer.putShort((short) (int) value);
      else buffer.put((byte) (int) value);
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  /** One series of an OME-XML file, whose planes are stored with time running fastest. */
  private static String series(
      String name,
      Image image,
      String type,
      ByteOrder order,
      String sizes,
      String channels,
      String planes) {
    Layout size = image.layout;
    String big = " BigEndian='" + (order == ByteOrder.BIG_ENDIAN) + "'";
    StringBuilder xml =
        new StringBuilder(
            "<Image ID='Image:"
                + name.replace(' ', '_')
                + "' Name='"
                + name
                + "'><Pixels ID='Pixels:"
                + name.replace(' ', '_')
                + "' DimensionOrder='XYTZC' Type='"
                + type
                + "'"
                + big
                + " SizeX='"
                + size.nx
                + "' SizeY='"
                + size.ny
                + "' SizeC='"
                + size.channels
                + "' SizeZ='"
                + size.nz
                + "' SizeT='"
                + size.frames
                + "' "
                + sizes
                + ">"
                + channels);
    for (int i = 0; i < size.planes(); i++) {
      double[] plane = new double[size.nx * size.ny];
      image.read(
          i / size.frames / size.nz,
          new Patch(0, 0, i / size.frames % size.nz, i % size.frames, size.nx, size.ny),
          plane);
      String data = Base64.getEncoder().encodeToString(bytes(plane, type, order));
      xml.append("<BinData" + big + " Length='" + data.length() + "'>" + data + "</BinData>");
    }
    return xml + planes + "</Pixels></Image>";
  }

  private static String series(String name, Image image, String type, ByteOrder order) {
    return series(name, image, type, order, "", "", "");
  }

  private Path omeXml(String... series) throws IOException {
    return write(
        "a.ome.xml",
        "<?xml version='1.0' encoding='UTF-8'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'>"
                .replace('\'', '"')
            + String.join("", series).replace('\'', '"')
            + "</OME>");
  }

  @Test
  public void everyTypeKeepsItsValuesInBothByteOrders() throws IOException {
    String[] types = {"uint8", "int8", "uint16", "int16", "uint32", "int32", "float", "double"};
    double[] firsts = {200, -20, 65_000, -300, 4e9, -70_000, -1.25, 1e-3};
    for (int i = 0; i < types.length; i++) {
      double first = firsts[i];
      Image image = Image.plane(7, 5, (x, y) -> first + x + 7 * y);
      for (ByteOrder order : Arrays.asList(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN))
        assertArrayEquals(
            types[i] + " " + order,
            image.values,
            Image.read(omeXml(series("a", image, types[i], order))).values,
            0);
    }
  }

  @Test
  public void planesSizesTimesAndNamesArriveInOurOrderAndUnits() throws IOException {
    Image image =
        Image.of(
            new Layout(6, 5, 2, 4, 3),
            (x, y, c, z, t) -> 10_000 * c + 1000 * z + 100 * t + 10 * y + x);
    StringBuilder times = new StringBuilder();
    for (int t = 0; t < 3; t++) {
      for (int z = 0; z < 4; z++)
        times.append(
            "<Plane TheC='0' TheZ='"
                + z
                + "' TheT='"
                + t
                + "' DeltaT='"
                + (1500 * t + 10 * z * t)
                + "' DeltaTUnit='ms'/>");
    }
    String sizes =
        "PhysicalSizeX='250' PhysicalSizeXUnit='nm' PhysicalSizeY='0.5' PhysicalSizeZ='0.002' PhysicalSizeZUnit='mm'";
    String channels =
        "<Channel ID='Channel:0' Name='DAPI' SamplesPerPixel='1'/><Channel ID='Channel:1' Name='GFP' SamplesPerPixel='1'/>";
    Image read =
        Image.read(
            omeXml(
                series(
                    "a",
                    image,
                    "uint16",
                    ByteOrder.BIG_ENDIAN,
                    sizes,
                    channels,
                    times.toString())));
    assertEquals(image.layout.toString(), read.layout.toString());
    assertArrayEquals(image.values, read.values, 0);
    assertArrayEquals(new double[] {0.25, 0.5, 2}, read.scale.voxel, 1e-9);
    assertEquals(Scale.MICROMETRE, read.scale.units[0]);
    assertEquals(1.5, read.scale.frameInterval, 1e-9);
    assertEquals(Arrays.asList("DAPI", "GFP"), read.scale.channelNames);
    assertEquals(Collections.emptyList(), read.scale.warnings);

    String interval =
        "PhysicalSizeX='0.5' PhysicalSizeY='0.5' TimeIncrement='2' TimeIncrementUnit='min'";
    read =
        Image.read(
            omeXml(
                series(
                    "a",
                    image,
                    "uint16",
                    ByteOrder.BIG_ENDIAN,
                    interval,
                    channels,
                    times.toString())));
    assertEquals(120, read.scale.frameInterval, 1e-9);
    assertMentions(read.scale.warnings.toString(), "z step is not known");
  }

  @Test
  public void seriesAreReadInTurnsAndASlidesLabelIsLeftOut() throws IOException {
    Image[] images = {
      Image.plane(7, 5, (x, y) -> x + y), Image.plane(4, 9, (x, y) -> 1000 + x * y)
    };
    Path file =
        omeXml(
            series("a", images[0], "uint8", ByteOrder.BIG_ENDIAN),
            series("label image", Image.plane(3, 3, (x, y) -> 9), "uint8", ByteOrder.BIG_ENDIAN),
            series("Overview", images[1], "uint16", ByteOrder.BIG_ENDIAN));
    try (ImageFile opened = ImageFile.open(file, Settings.DEFAULTS)) {
      assertEquals(2, opened.series.size());
      assertEquals(3, opened.series.get(1).number);
      assertMentions(opened.series.get(0).scale.notes.toString(), "series 2", "left out");
      for (int i : new int[] {0, 1, 0})
        assertArrayEquals(images[i].values, Image.copyOf(opened.series.get(i).raster).values, 0);
    }
  }

  @Test
  public void threadsReadAcrossTheBandsOfALargePlaneInTwoFiles() throws IOException {
    Image image = Image.plane(4096, 1100, (x, y) -> (x + 7 * y) % 251);
    Path header =
        write(
            "a.nhdr",
            "NRRD0004\ntype: uint8\ndimension: 2\nsizes: 4096 1100\nencoding: raw\ndata file: a.raw\n");
    Path data =
        Files.write(
            header.resolveSibling("a.raw"), bytes(image.values, "uint8", ByteOrder.BIG_ENDIAN));
    try (ImageFile opened = ImageFile.open(header, Settings.DEFAULTS)) {
      assertEquals(new HashSet<>(Arrays.asList(header, data)), new HashSet<>(opened.sources));
      Raster raster = opened.series.get(0).raster;
      IntStream.range(0, 20)
          .parallel()
          .forEach(
              i -> {
                Patch patch = new Patch(200 * i, 1000 + 3 * i, 0, 0, 50, 30);
                double[][] both = new double[2][50 * 30];
                image.read(0, patch, both[0]);
                raster.read(0, patch, both[1]);
                assertArrayEquals(both[0], both[1], 0);
              });
    }
  }

  @Test
  public void aLevelOfAPyramidHasLargerPixels() throws IOException {
    Path file = fake("sizeX=256&sizeY=128&resolutions=3&physicalSizeX=0.5&physicalSizeY=0.5");
    try (ImageFile opened = ImageFile.open(file, Settings.parse("level=2"))) {
      assertEquals(1, opened.series.size());
      Picture picture = opened.series.get(0);
      assertEquals("64 x 32", picture.raster.layout().toString());
      assertArrayEquals(new double[] {2, 2}, Arrays.copyOf(picture.scale.voxel, 2), 0);
      assertEquals(63, Image.copyOf(picture.raster).at(63, 31), 0);
    }
    try (ImageFile opened = ImageFile.open(file, Settings.parse("level=3"))) {
      assertMentions(
          assertThrows(RuntimeException.class, opened.series.get(0).raster::layout).getMessage(),
          "levels 0 to 2");
    }
  }

  @Test
  public void theColoursOfAPixelBecomeChannels() throws IOException {
    Path file = write("a.ppm", "P6\n2 2\n255\n");
    Files.write(
        file, new byte[] {1, 11, 21, 2, 12, 22, 3, 13, 23, 4, 14, 24}, StandardOpenOption.APPEND);
    assertArrayEquals(
        new int[] {1, 2, 3, 4, 11, 12, 13, 14, 21, 22, 23, 24}, Image.read(file).integers());
  }

  @Test
  public void aPicturesPaletteGivesItsColoursAndItsDpiNoScale() throws IOException {
    byte[][] colours = {{-56, 0, 5}, {10, 90, 5}, {10, 0, -6}};
    Arrays.setAll(colours, c -> Arrays.copyOf(colours[c], 256));
    BufferedImage picture =
        new BufferedImage(
            3,
            1,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 256, colours[0], colours[1], colours[2]));
    picture.getRaster().setPixels(0, 0, 3, 1, new int[] {0, 1, 2});
    Path file = folder.getRoot().toPath().resolve("a.bmp");
    ImageIO.write(picture, "bmp", file.toFile());
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    for (int perMetre : new int[] {3780, 2_000_000}) {
      Image read =
          Image.read(Files.write(file, bytes.putInt(38, perMetre).putInt(42, perMetre).array()));
      assertArrayEquals(new int[] {200, 0, 5, 10, 90, 5, 10, 0, 250}, read.integers());
      assertEquals(perMetre == 3780 ? 1 : 0.5, read.scale.voxel[0], 1e-9);
    }
    try (ImageFile labels = ImageFile.openIndices(file, Settings.DEFAULTS)) {
      assertArrayEquals(new int[] {0, 1, 2}, Image.copyOf(labels.series.get(0).raster).integers());
    }
  }

  @Test
  public void signedNrrdKeepsItsSign() throws IOException {
    String[][] types = {{"short", "int16"}, {"signed char", "int8"}, {"int32", "int32"}};
    double[] values = {-5, 3, -100, 7};
    for (String[] type : types) {
      Path file =
          write(
              "a.nrrd",
              "NRRD0004\ntype: "
                  + type[0]
                  + "\ndimension: 2\nsizes: 2 2\nendian: little\nencoding: raw\n\n");
      Files.write(file, bytes(values, type[1], ByteOrder.LITTLE_ENDIAN), StandardOpenOption.APPEND);
      assertArrayEquals(type[0], values, Image.read(file).values, 0);
    }
  }

  private static void element(ByteBuffer file, int group, int number, String kindAndValue) {
    byte[] text = kindAndValue.getBytes(StandardCharsets.ISO_8859_1);
    file.putShort((short) group).putShort((short) number).put(text, 0, 2);
    file.putShort((short) (text.length - 2)).put(text, 2, text.length - 2);
  }

  /** 32 x 32 pixels that count from 0, with a slope of 2 and an intercept of -1024. */
  private Image dicom(String photometric) throws IOException {
    ByteBuffer file = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    file.put(new byte[128]).put("DICM".getBytes(StandardCharsets.US_ASCII));
    element(file, 2, 0x10, "UI1.2.840.10008.1.2.1\0");
    element(file, 0x28, 2, "US\1\0");
    element(file, 0x28, 4, "CS" + photometric + " ");
    element(file, 0x28, 0x10, "US \0");
    element(file, 0x28, 0x11, "US \0");
    element(file, 0x28, 0x100, "US\20\0");
    element(file, 0x28, 0x1052, "DS-1024 ");
    element(file, 0x28, 0x1053, "DS2 ");
    element(file, 0x7fe0, 0x10, "OW");
    file.putInt(2048);
    for (int i = 0; i < 1024; i++) file.putShort((short) i);
    return Image.read(
        Files.write(
            folder.newFolder().toPath().resolve("a.dcm"),
            Arrays.copyOf(file.array(), file.position())));
  }

  @Test
  public void aSlopeAndAnInterceptAreAppliedOrNamed() throws IOException {
    assertArrayEquals(
        IntStream.range(0, 1024).map(i -> 2 * i - 1024).toArray(), dicom("MONOCHROME2").integers());
    assertMentions(dicom("MONOCHROME1").scale.warnings.toString(), "intercept were not applied");
    ByteBuffer nifti = ByteBuffer.allocate(356).order(ByteOrder.LITTLE_ENDIAN).putInt(0, 348);
    for (int i = 0; i < 8; i++) nifti.putShort(40 + 2 * i, (short) (i < 2 ? 2 : 1));
    nifti.putShort(70, (short) 4).putShort(72, (short) 16).putInt(344, 0x312b6e);
    nifti.putFloat(108, 352).putFloat(112, 2).putFloat(116, -7).putShort(352, (short) -5);
    Path file = Files.write(folder.getRoot().toPath().resolve("a.nii"), nifti.array());
    assertArrayEquals(new int[] {-17, -7}, Image.read(file).integers());
  }

  @Test
  public void aFileThatItCannotReadIsRefusedInItsWords() throws IOException {
    Path file = write("a.czi", "This is no image at all.");
    assertMentions(
        assertThrows(IOException.class, () -> ImageFile.open(file, Settings.DEFAULTS)).getMessage(),
        "Bio-Formats cannot read it");
  }
}
