package org.adaptiveseg.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Unsupported;

/** The chain of directories of a TIFF or BigTIFF. Every count and offset is checked before use. */
public final class TiffFile {
  /** Bytes per value, by type number. */
  private static final int[] SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  public final Path path;
  final FileChannel channel;
  final ByteOrder order;
  public final long size;
  private final boolean big;
  private final long firstDirectory;
  private long nextDirectory;

  /** Zeiss LSM files bend the rules for bit depths and strip lengths. */
  boolean isLsm;

  public TiffFile(Path path, FileChannel channel) throws IOException {
    this.path = path;
    this.channel = channel;
    size = channel.size();
    order = Bytes.read(channel, 0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = read(2, 2).getShort();
    if (version != 42 && version != 43)
      throw new Unsupported("a file that is no TIFF, PNG or JPEG");
    big = version == 43;
    firstDirectory = offset(read(big ? 8 : 4, big ? 8 : 4));
  }

  public ByteBuffer read(long position, long length) throws IOException {
    return Bytes.read(channel, position, length).order(order);
  }

  public String text(long position, int length) throws IOException {
    return decode(read(position, length).array(), length);
  }

  private static String decode(byte[] bytes, long most) {
    int length = 0;
    while (length < Math.min(most, bytes.length) && bytes[length] != 0) length++;
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    // Older writers put a Latin-1 micro sign here.
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
  }

  private long offset(ByteBuffer buffer) {
    return big ? buffer.getLong() : buffer.getInt() & 0xffffffffL;
  }

  public TiffPage firstPage() throws IOException {
    return page(firstDirectory, 0);
  }

  public List<TiffPage> pages() throws IOException {
    List<TiffPage> pages = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    long at = firstDirectory;
    do {
      if (!seen.add(at)) throw Bytes.damaged("its pages form a loop");
      pages.add(page(at, pages.size()));
      at = nextDirectory;
    } while (at != 0);
    return pages;
  }

  /** The index is -1 for a page that is not in the chain. */
  TiffPage page(long at, int index) throws IOException {
    if (at < 8) throw Bytes.damaged("it has no page");
    long count = big ? read(at, 8).getLong() : read(at, 2).getShort() & 0xffff;
    if (count < 1 || count > 0xffff) throw Bytes.damaged("a page has " + count + " tags");
    ByteBuffer entries = read(at + (big ? 8 : 2), count * (big ? 20 : 12) + (big ? 8 : 4));
    Map<Integer, TagValues> fields = new HashMap<>();
    for (int i = 0; i < count; i++) {
      int tag = entries.getShort() & 0xffff;
      int type = entries.getShort() & 0xffff;
      long values = offset(entries);
      byte[] inline = new byte[big ? 8 : 4];
      entries.get(inline);
      if (type < SIZES.length && SIZES[type] > 0 && values > 0)
        fields.putIfAbsent(tag, new TagValues(type, values, inline));
    }
    nextDirectory = offset(entries);
    isLsm |= fields.containsKey(Tags.ZEISS_LSM);
    TagValues bits = fields.get(Tags.BITS);
    // Two bit depths would fit in the entry, but LSM stores a pointer to them, as it does for
    // three.
    if (isLsm && bits != null && bits.count == 2 && bits.integers()[0] != bits.integers()[1])
      fields.put(Tags.BITS, new TagValues(Tags.SHORT, 2, read(bits.pointer(), 4).array()));
    return new TiffPage(this, index, fields);
  }

  /** A tag's values, which are read only when asked for. */
  final class TagValues {
    private final int type;
    final long count;
    private final byte[] inline;

    private TagValues(int type, long count, byte[] inline) {
      this.type = type;
      this.count = count;
      this.inline = inline;
    }

    long pointer() {
      return offset(ByteBuffer.wrap(inline).order(order));
    }

    ByteBuffer data() throws IOException {
      if (count > size) throw Bytes.cutShort();
      ByteBuffer own = ByteBuffer.wrap(inline).order(order);
      return count * SIZES[type] <= inline.length ? own : read(offset(own), count * SIZES[type]);
    }

    long[] integers() throws IOException {
      ByteBuffer data = data();
      long[] values = new long[(int) count];
      for (int i = 0; i < values.length; i++) {
        int bytes = SIZES[type];
        values[i] =
            bytes == 1
                ? data.get() & 0xff
                : bytes == 2
                    ? data.getShort() & 0xffff
                    : bytes == 4 ? data.getInt() & 0xffffffffL : data.getLong();
      }
      return values;
    }

    double real() throws IOException {
      ByteBuffer data = data();
      if (type == Tags.RATIONAL)
        return (data.getInt() & 0xffffffffL) / (double) (data.getInt() & 0xffffffffL);
      return type == 11 ? data.getFloat() : type == 12 ? data.getDouble() : (double) integers()[0];
    }

    String text() throws IOException {
      return decode(data().array(), count);
    }
  }
}
