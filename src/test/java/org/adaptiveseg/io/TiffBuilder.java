package org.adaptiveseg.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.lab.Image;

/**
 * Writes TIFFs in the many ways that other programs do. Settings hold for the pages added later.
 */
public final class TiffBuilder {
  private final Map<Integer, long[]> extraTags = new TreeMap<>();
  private final Map<Integer, long[]> blocks = new TreeMap<>();
  private ByteBuffer out;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  private boolean big;
  private int link;
  private int bits = 16;
  private int format = 1;
  private int compression = 1;
  private int predictor = 1;
  private int tile;
  private boolean planar;
  private String description;

  public TiffBuilder container(ByteOrder byteOrder, boolean bigTiff) {
    order = byteOrder;
    big = bigTiff;
    return this;
  }

  public TiffBuilder samples(int sampleBits, int sampleFormat) {
    bits = sampleBits;
    format = sampleFormat;
    return this;
  }

  public TiffBuilder compression(int code) {
    compression = code;
    return this;
  }

  public TiffBuilder predictor(int code) {
    predictor = code;
    return this;
  }

  /** 0 for strips. */
  public TiffBuilder tiles(int side) {
    tile = side;
    return this;
  }

  public TiffBuilder planar(boolean separate) {
    planar = separate;
    return this;
  }

  /** For the next page only. */
  public TiffBuilder describe(String text) {
    description = text;
    return this;
  }

  public TiffBuilder tag(int tag, long... values) {
    extraTags.put(tag, values);
    return this;
  }

  /** A maker's block for the next page only, which claims so many values of a type. */
  public TiffBuilder block(int tag, int type, int count, byte[] content) {
    if (out == null) begin();
    blocks.put(tag, new long[] {type, count, out.position()});
    out.put(content);
    return this;
  }

  public TiffBuilder text(int tag, String text) {
    return block(tag, 2, text.length() + 1, (text + '\0').getBytes(StandardCharsets.ISO_8859_1));
  }

  /** Where the next block will lie. */
  public int position() {
    if (out == null) begin();
    return out.position();
  }

  public static String ome(String order, Layout size, String attributes, String content) {
    return "<?xml version=\"1.0\"?><OME xmlns=\"urn:ome\"><Image><Pixels DimensionOrder=\""
        + order
        + "\" SizeX=\""
        + size.nx
        + "\" SizeY=\""
        + size.ny
        + "\" SizeC=\""
        + size.channels
        + "\" SizeZ=\""
        + size.nz
        + "\" SizeT=\""
        + size.frames
        + "\" "
        + attributes
        + ">"
        + content
        + "</Pixels></Image></OME>";
  }

  /** A page for each plane, in ImageJ's order. */
  public TiffBuilder pages(Image image) {
    Layout size = image.layout;
    for (int i = 0; i < size.planes(); i++) {
      int plane = i;
      page(
          Image.plane(
              size.nx,
              size.ny,
              (x, y) -> image.values[(plane * size.ny + (int) y) * size.nx + (int) x]));
    }
    return this;
  }

  /** One page, whose samples are the image's channels. */
  public TiffBuilder page(Image image) {
    if (out == null) begin();
    Layout size = image.layout;
    int width = tile > 0 ? tile : size.nx;
    int height = tile > 0 ? tile : 40;
    List<long[]> chunks = new ArrayList<>();
    for (int first = 0; first < (planar ? size.channels : 1); first++) {
      for (int top = 0; top < size.ny; top += height) {
        for (int left = 0; left < size.nx; left += width) {
          ByteArrayOutputStream raw = new ByteArrayOutputStream();
          for (int y = top; y < (tile > 0 ? top + height : Math.min(size.ny, top + height)); y++) {
            byte[] row = row(image, first, left, width, y);
            raw.write(row, 0, row.length);
          }
          byte[] packed = Encoders.compress(compression, raw.toByteArray());
          chunks.add(new long[] {out.position(), packed.length});
          out.put(packed);
        }
      }
    }
    Map<Integer, long[]> tags = new TreeMap<>();
    int[] plain = {
      256,
      size.nx,
      257,
      size.ny,
      259,
      compression,
      262,
      size.channels >= 3 ? 2 : 1,
      277,
      size.channels,
      284,
      planar ? 2 : 1,
      317,
      predictor,
      tile > 0 ? 323 : 278,
      height
    };
    for (int i = 0; i < plain.length; i += 2) tags.put(plain[i], new long[] {plain[i + 1]});
    if (tile > 0) tags.put(322, new long[] {tile});
    tags.put(258, IntStream.range(0, size.channels).mapToLong(c -> bits).toArray());
    tags.put(339, IntStream.range(0, size.channels).mapToLong(c -> format).toArray());
    tags.put(tile > 0 ? 324 : 273, chunks.stream().mapToLong(chunk -> chunk[0]).toArray());
    tags.put(tile > 0 ? 325 : 279, chunks.stream().mapToLong(chunk -> chunk[1]).toArray());
    if (description != null) tags.put(270, (description + '\0').chars().asLongStream().toArray());
    description = null;
    tags.putAll(extraTags);
    tags.putAll(blocks);
    directory(tags);
    blocks.clear();
    return this;
  }

  private byte[] row(Image image, int first, int left, int width, int y) {
    int samples = planar ? 1 : image.layout.channels;
    long[] codes = new long[width * samples];
    for (int i = 0; i < codes.length; i++) {
      int x = left + i / samples;
      double value =
          x < image.layout.nx && y < image.layout.ny
              ? image.at(x, y, first + i % samples, 0, 0)
              : 0;
      codes[i] =
          format != 3
              ? (long) value
              : bits == 32 ? Float.floatToIntBits((float) value) : Double.doubleToLongBits(value);
    }
    for (int i = codes.length - 1; predictor == 2 && i >= samples; i--)
      codes[i] -= codes[i - samples];
    byte[] row = new byte[(codes.length * bits + 7) / 8];
    for (int bit = 0; bit < codes.length * bits; bit++) {
      int sample = bit / bits;
      int rank = bit % bits / 8;
      int at =
          predictor == 3
              ? rank * codes.length + sample
              : bits % 8 == 0 && order == ByteOrder.LITTLE_ENDIAN
                  ? (sample + 1) * bits / 8 - 1 - rank
                  : bit / 8;
      row[at] |= (byte) ((codes[sample] >> (bits - 1 - bit % bits) & 1) << (7 - bit % 8));
    }
    for (int i = row.length - 1; predictor == 3 && i >= samples; i--) row[i] -= row[i - samples];
    return row;
  }

  private void begin() {
    out = ByteBuffer.allocate(1 << 20).order(order);
    out.putShort((short) (order == ByteOrder.BIG_ENDIAN ? 0x4d4d : 0x4949))
        .putShort((short) (big ? 43 : 42));
    if (big) out.putShort((short) 8).putShort((short) 0);
    link = out.position();
    offset(out, 0);
  }

  private void offset(ByteBuffer target, long value) {
    if (big) {
      target.putLong(value);
    } else {
      target.putInt((int) value);
    }
  }

  private void directory(Map<Integer, long[]> tags) {
    ByteBuffer entries = ByteBuffer.allocate(tags.size() * (big ? 20 : 12)).order(order);
    tags.forEach(
        (tag, values) -> {
          if (blocks.containsKey(tag)) {
            entries.putShort(tag.shortValue()).putShort((short) values[0]);
            offset(entries, values[1]);
            offset(entries, values[2]);
            return;
          }
          int width =
              tag == 270 ? 1 : Arrays.stream(values).allMatch(value -> value < 65536) ? 2 : 4;
          ByteBuffer data =
              ByteBuffer.allocate(Math.max(big ? 8 : 4, width * values.length)).order(order);
          for (long value : values) {
            if (width == 1) data.put((byte) value);
            if (width == 2) data.putShort((short) value);
            if (width == 4) data.putInt((int) value);
          }
          entries.putShort(tag.shortValue()).putShort((short) (width == 4 ? 4 : width + 1));
          offset(entries, values.length);
          boolean inline = data.capacity() == (big ? 8 : 4);
          if (!inline) offset(entries, out.position());
          (inline ? entries : out).put(data.array());
        });
    offset(ByteBuffer.wrap(out.array(), link, big ? 8 : 4).order(order), out.position());
    if (big) out.putLong(tags.size());
    if (!big) out.putShort((short) tags.size());
    link = out.put(entries.array()).position();
    offset(out, 0);
  }

  public Path write(Path file) throws IOException {
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }
}
