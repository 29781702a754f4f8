package org.adaptiveseg.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;

/** Small files as each maker lays them out. Every pixel tells where it belongs. */
public final class MakerFiles {
  public static final int WIDTH = 12;
  public static final int HEIGHT = 10;

  private MakerFiles() {}

  public static Image image(int channels, int slices, int frames) {
    return Image.of(
        new Layout(WIDTH, HEIGHT, channels, slices, frames),
        (x, y, c, z, t) -> x + 12 * y + 200 * c + 1000 * z + 10000 * t);
  }

  /** One plane with all its channels. */
  static Image plane(Image image, int z, int t) {
    return Image.of(
        new Layout(WIDTH, HEIGHT, image.layout.channels, 1, 1),
        (x, y, c, unusedZ, unusedT) -> image.at(x, y, c, z, t));
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** 2 channels, 3 slices and 2 frames of 0.2 x 0.2 x 1.5 um, with thumbnails. */
  static TiffBuilder lsm(int compression) {
    TiffBuilder tiff = new TiffBuilder().planar(true).compression(compression);
    ByteBuffer names = buffer(64).putInt(64).putInt(0).putInt(2).putInt(0).putInt(24).putInt(0);
    for (String name : Arrays.asList("DAPI\0", "GFP\0"))
      names.putInt(name.length()).put(name.getBytes(StandardCharsets.US_ASCII));
    ByteBuffer info =
        buffer(512)
            .putInt(0x0400494c)
            .putInt(512)
            .putInt(WIDTH)
            .putInt(HEIGHT)
            .putInt(3)
            .putInt(2)
            .putInt(2);
    info.putDouble(40, 2e-7).putDouble(48, 2e-7).putDouble(56, 1.5e-6).putInt(108, tiff.position());
    tiff.block(65000, 1, 64, names.array()).block(34412, 1, 512, info.array());
    for (int i = 0; i < 6; i++) {
      tiff.block(258, 3, 2, buffer(4).putShort((short) 16).putShort((short) 16).array());
      tiff.tag(254, 0)
          .page(plane(image(2, 3, 2), i % 3, i / 3))
          .tag(254, 1)
          .page(Image.plane(4, 4, (x, y) -> x));
    }
    return tiff;
  }

  /** 3 planes of 0.25 um pixels, a second and so many um apart. */
  static TiffBuilder stk(int step) {
    TiffBuilder tiff = new TiffBuilder();
    int values = tiff.position();
    tiff.block(
        65000,
        1,
        16,
        buffer(16)
            .putInt(1)
            .putInt(4)
            .putInt(3)
            .put("um".getBytes(StandardCharsets.US_ASCII))
            .array());
    tiff.block(
        33628,
        4,
        4,
        buffer(32)
            .putInt(3)
            .putInt(1)
            .putInt(4)
            .putInt(values)
            .putInt(5)
            .putInt(values)
            .putInt(6)
            .putInt(values + 8)
            .array());
    ByteBuffer planes = buffer(72);
    for (int z = 0; z < 3; z++)
      planes.putInt(step).putInt(1).putInt(2460000).putInt(1000 * z).putLong(0);
    Image stack = image(1, 3, 1);
    // One tall page, of which the directory shows only the top.
    return tiff.block(33629, 5, 3, planes.array())
        .tag(257, HEIGHT)
        .page(Image.plane(WIDTH, 3 * HEIGHT, (x, y) -> stack.values[(int) (y * WIDTH + x)]));
  }

  static TiffBuilder scifio(String units) {
    Image stack = image(2, 3, 1);
    return new TiffBuilder()
        .describe(
            "SCIFIO=0.45.0\naxes=X,Y,Z,Channel\nlengths=12,10,3,2\nscales=0.5,0.5,2.0,1.0\nunits="
                + units
                + "\nunit=null\n")
        .pages(
            Image.of(
                new Layout(WIDTH, HEIGHT, 3, 2, 1), (x, y, c, z, t) -> stack.at(x, y, z, c, 0)));
  }

  static TiffBuilder metaSeries() {
    TiffBuilder tiff = new TiffBuilder();
    for (int z = 0; z < 3; z++) {
      tiff.describe(
              "<MetaData><prop id=\"spatial-calibration-x\" type=\"float\" value=\"0.65\"/><prop id=\"spatial-calibration-units\" value=\"um\"/>"
                  + "<prop id=\"z-position\" type=\"float\" value=\""
                  + (100 - 2 * z)
                  + "\"/></MetaData>")
          .page(plane(image(1, 3, 1), z, 0));
    }
    return tiff;
  }

  public static TiffBuilder vectra(Image image, String... names) {
    TiffBuilder tiff = new TiffBuilder();
    String start = "<PerkinElmer-QPI-ImageDescription><ImageType>";
    for (int c = 0; c < names.length; c++) {
      int channel = c;
      tiff.describe(start + "FullResolution</ImageType><Name>" + names[c] + "</Name>")
          .page(
              Image.plane(
                  image.layout.nx,
                  image.layout.ny,
                  (x, y) -> image.at((int) x, (int) y, channel, 0, 0)));
    }
    return tiff.describe(start + "Label</ImageType>").page(Image.plane(7, 20, (x, y) -> x));
  }

  static TiffBuilder zeissSem(String lines) {
    long[] markers =
        IntStream.range(0, 768)
            .mapToLong(i -> i % 256 % 9 == 8 ? i / 256 * 30000 : i % 256 * 257)
            .toArray();
    return new TiffBuilder()
        .samples(8, 1)
        .tag(262, 3)
        .tag(320, markers)
        .text(34118, lines)
        .page(image(1, 1, 1));
  }

  static TiffBuilder fei() {
    return new TiffBuilder()
        .text(
            34682,
            "[IScan]\r\nPixelWidth=1e-6\r\n[Scan]\r\nPixelWidth=5e-009\r\nPixelHeight=6e-009\r\n")
        .page(image(1, 1, 1));
  }

  /** Micro-Manager's XML: each image is a list of planes along z, each as "file page". */
  static String microManager(String[]... images) {
    StringBuilder xml = new StringBuilder("<OME xmlns=\"urn:ome\">");
    for (String[] planes : images) {
      StringBuilder blocks = new StringBuilder();
      for (int z = 0; z < planes.length; z++) {
        List<String> place = Text.split(planes[z], " ");
        blocks.append(
            "<TiffData FirstZ=\""
                + z
                + "\" IFD=\""
                + place.get(1)
                + "\"><UUID FileName=\""
                + place.get(0)
                + "\">urn:uuid:1</UUID></TiffData>");
      }
      xml.append(
          TiffBuilder.ome(
                  "XYCZT",
                  image(1, planes.length, 1).layout,
                  "PhysicalSizeX=\"0.5\"",
                  blocks.toString())
              .replaceAll(".*(<Image>.*)</OME>", "$1"));
    }
    return xml + "</OME>";
  }

  public static List<TiffBuilder> oneOfEach() {
    return Arrays.asList(
        lsm(1),
        lsm(5),
        stk(2),
        scifio("um,um,um,null"),
        metaSeries(),
        vectra(image(2, 1, 1), "a", "b"),
        zeissSem("AP_PIXEL_SIZE\r\nPixel Size = 14.6 nm\r\n"),
        fei(),
        new TiffBuilder()
            .describe(microManager(new String[] {"a 0", "a 0", "a 1"}))
            .pages(image(1, 2, 1)),
        new TiffBuilder()
            .describe("{\"shape\": [3, 10, 12], \"axes\": \"YXC\", \"unit\": \"um\"}")
            .pages(image(1, 3, 1)),
        new TiffBuilder()
            .describe("ImageJ=1.54\ncf=0\nc0=-32768\nc1=1\nimages=2\nchannels=2\n")
            .tag(50838, 12, 2, 2)
            .block(
                50839,
                1,
                16,
                buffer(16)
                    .putInt(0x494a494a)
                    .putInt(0x6c61626c)
                    .putInt(2)
                    .putChar('a')
                    .putChar('b')
                    .array())
            .pages(image(2, 1, 1)));
  }
}
