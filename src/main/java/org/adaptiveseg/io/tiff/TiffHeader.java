package org.adaptiveseg.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.adaptiveseg.core.base.Product;
import org.adaptiveseg.core.raster.LabelColours;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;

/** The directories of an ImageJ TIFF whose planes lie one after another in the file. */
@SuppressWarnings("ByteBufferBackingArray") // All buffers here come from ByteBuffer.allocate.
final class TiffHeader {
  private static final long CLASSIC_LIMIT = 0xffffffffL;
  private static final int IMAGEJ_MAGIC = 0x494a494a;
  private static final int IMAGEJ_INFO = 0x696e666f;
  private static final byte[] COLOUR_MAP = colourMap(LabelColours.palette());

  private final Map<Integer, Entry> shared = new TreeMap<>();
  private final Map<Integer, Entry> first = new TreeMap<>();
  private final long planes;
  final long planeBytes;

  /** Where the first plane starts. */
  final int start;

  private static final class Entry {
    final int type;
    final int count;
    final byte[] data;

    /** Where the data lies, if it does not fit the entry. */
    int offset;

    Entry(int type, int count, byte[] data) {
      this.type = type;
      this.count = count;
      this.data = data;
    }
  }

  TiffHeader(Layout layout, ResultImage kind, String description, Scale scale, String info) {
    boolean coloured = kind == ResultImage.LABELS;
    boolean bytes = kind.isBytes();
    planes = layout.planes();
    planeBytes = (long) layout.nx * layout.ny * (bytes ? 1 : 4);
    shared.put(Tags.WIDTH, longs(layout.nx));
    shared.put(Tags.HEIGHT, longs(layout.ny));
    shared.put(Tags.BITS, shorts(bytes ? 8 : 32));
    shared.put(Tags.COMPRESSION, shorts(TiffPage.UNCOMPRESSED));
    shared.put(Tags.PHOTOMETRIC, shorts(coloured ? TiffPage.PALETTE : 1));
    shared.put(Tags.STRIP_OFFSETS, longs(0));
    shared.put(Tags.SAMPLES, shorts(1));
    shared.put(Tags.ROWS_PER_STRIP, longs(layout.ny));
    shared.put(Tags.STRIP_BYTES, longs(planeBytes));
    shared.put(Tags.X_RESOLUTION, resolution(scale.voxel[0]));
    shared.put(Tags.Y_RESOLUTION, resolution(scale.voxel[1]));
    shared.put(Tags.RESOLUTION_UNIT, shorts(1));
    if (!bytes) shared.put(Tags.SAMPLE_FORMAT, shorts(kind.isNumbered() ? 1 : Samples.FLOAT));
    if (coloured)
      shared.put(Tags.COLOUR_MAP, new Entry(Tags.SHORT, COLOUR_MAP.length / 2, COLOUR_MAP));
    first.putAll(shared);
    first.put(Tags.DESCRIPTION, ascii(description));
    first.put(Tags.SOFTWARE, ascii(Product.NAME + " " + Product.VERSION));
    byte[] text = info.getBytes(StandardCharsets.UTF_16LE);
    byte[] metadata =
        buffer(12 + text.length)
            .putInt(IMAGEJ_MAGIC)
            .putInt(IMAGEJ_INFO)
            .putInt(1)
            .put(text)
            .array();
    first.put(Tags.IMAGEJ_LENGTHS, longs(12, text.length));
    first.put(Tags.IMAGEJ_DATA, new Entry(Tags.BYTE, metadata.length, metadata));
    int end = 8 + size(first);
    for (Entry entry : first.values()) {
      if (entry.data.length <= 4) continue;
      entry.offset = end;
      end += (entry.data.length + 3) / 4 * 4;
    }
    start = end;
  }

  /** Writes all but the pixels. Above 4 GiB only the first directory is written, as ImageJ does. */
  void write(FileChannel channel) throws IOException {
    long pixelsEnd = start + planes * planeBytes;
    long tail = pixelsEnd + pixelsEnd % 2;
    int each = size(shared);
    boolean chained = planes > 1 && tail + planes * each <= CLASSIC_LIMIT;
    ByteBuffer head = buffer(start).putShort((short) 0x4949).putShort((short) 42).putInt(8);
    putDirectory(head, first, start, chained ? tail : 0);
    for (Entry entry : first.values()) {
      if (entry.offset > 0)
        System.arraycopy(entry.data, 0, head.array(), entry.offset, entry.data.length);
    }
    Bytes.write(channel, 0, ByteBuffer.wrap(head.array()));
    Bytes.write(channel, pixelsEnd - 1, ByteBuffer.allocate(1));
    for (long plane = 1; chained && plane < planes; plane++) {
      ByteBuffer directory = buffer(each);
      putDirectory(
          directory,
          shared,
          start + plane * planeBytes,
          plane + 1 < planes ? tail + plane * each : 0);
      Bytes.write(channel, tail + (plane - 1) * each, ByteBuffer.wrap(directory.array()));
    }
  }

  private static int size(Map<Integer, Entry> entries) {
    return 6 + 12 * entries.size();
  }

  private static void putDirectory(
      ByteBuffer out, Map<Integer, Entry> entries, long pixels, long next) {
    out.putShort((short) entries.size());
    entries.forEach(
        (tag, entry) -> {
          out.putShort(tag.shortValue()).putShort((short) entry.type).putInt(entry.count);
          if (tag == Tags.STRIP_OFFSETS || entry.offset > 0) {
            out.putInt(entry.offset > 0 ? entry.offset : (int) pixels);
          } else {
            out.put(Arrays.copyOf(entry.data, 4));
          }
        });
    out.putInt((int) next);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Entry shorts(int... values) {
    ByteBuffer data = buffer(2 * values.length);
    for (int value : values) data.putShort((short) value);
    return new Entry(Tags.SHORT, values.length, data.array());
  }

  /** All reds, then all greens and all blues, in 16 bits. */
  private static byte[] colourMap(int[] palette) {
    int[] levels = new int[768];
    for (int i = 0; i < levels.length; i++)
      levels[i] = (palette[i % 256] >> (16 - i / 256 * 8) & 0xff) * 257;
    return shorts(levels).data;
  }

  private static Entry longs(long... values) {
    ByteBuffer data = buffer(4 * values.length);
    for (long value : values) data.putInt((int) value);
    return new Entry(Tags.LONG, values.length, data.array());
  }

  private static Entry ascii(String text) {
    byte[] data = (text + '\0').getBytes(StandardCharsets.US_ASCII);
    return new Entry(Tags.ASCII, data.length, data);
  }

  /** Pixels per unit, as the closest fraction that fits ImageJ's signed 32 bits. */
  private static Entry resolution(double pixelSize) {
    long[] numerators = {0, 1};
    long[] denominators = {1, 0};
    double rest = Math.max(1e-9, Math.min(1 / pixelSize, 2e9));
    for (int i = 0; i < 40; i++) {
      double whole = Math.floor(rest);
      double numerator = whole * numerators[1] + numerators[0];
      double denominator = whole * denominators[1] + denominators[0];
      if (!(Math.max(numerator, denominator) <= Integer.MAX_VALUE)) break;
      numerators = new long[] {numerators[1], (long) numerator};
      denominators = new long[] {denominators[1], (long) denominator};
      rest = 1 / (rest - whole);
    }
    return new Entry(Tags.RATIONAL, 1, longs(numerators[1], denominators[1]).data);
  }
}
