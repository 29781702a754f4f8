package org.adaptiveseg.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;

/** One directory of a TIFF: how its pixels are laid out in strips or tiles, here called chunks. */
public final class TiffPage {
  public static final int UNCOMPRESSED = 1;
  static final int RGB = 2;
  public static final int PALETTE = 3;

  public final TiffFile file;
  final int index;
  public final int width;
  public final int height;
  public final int samples;
  public final int bits;
  public final int format;
  public final int compression;
  public final int predictor;
  public final int photometric;
  public final boolean planar;
  final boolean tiled;
  final int chunkWidth;
  final int chunkHeight;

  /** The most bytes of pixels per byte of a valid file, even if it omits chunks. */
  private static final double SPARSEST = 1 << 15;

  private final Map<Integer, TiffFile.TagValues> fields;
  private long[] offsets;
  private long[] lengths;
  private double leastBytes;

  TiffPage(TiffFile file, int index, Map<Integer, TiffFile.TagValues> fields) throws IOException {
    this.file = file;
    this.index = index;
    this.fields = fields;
    width = number(Tags.WIDTH, 0);
    height = number(Tags.HEIGHT, 0);
    samples = number(Tags.SAMPLES, 1);
    bits = number(Tags.BITS, 1);
    format = number(Tags.SAMPLE_FORMAT, 1);
    compression = number(Tags.COMPRESSION, UNCOMPRESSED);
    predictor = compression == UNCOMPRESSED ? 1 : number(Tags.PREDICTOR, 1);
    photometric = number(Tags.PHOTOMETRIC, 1);
    planar = samples > 1 && number(Tags.PLANAR, 1) == 2;
    tiled = fields.containsKey(Tags.TILE_WIDTH);
    chunkWidth = tiled ? number(Tags.TILE_WIDTH, 0) : width;
    int rows = number(Tags.ROWS_PER_STRIP, height);
    chunkHeight = tiled ? number(Tags.TILE_HEIGHT, 0) : rows == 0 ? height : Math.min(height, rows);
  }

  public int number(int tag, int fallback) throws IOException {
    long[] values = integers(tag);
    return values.length == 0
        ? fallback
        : (int) Math.max(0, Math.min(values[0], Integer.MAX_VALUE));
  }

  public long[] integers(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).integers() : new long[0];
  }

  public boolean has(int tag) {
    return fields.containsKey(tag);
  }

  /** The number of values that a tag claims; 0 if it is absent. */
  public long count(int tag) {
    return has(tag) ? fields.get(tag).count : 0;
  }

  /**
   * {@code length} bytes from where a tag points, for makers whose tags hold more than they
   * declare.
   */
  public ByteBuffer block(int tag, long length) throws IOException {
    return file.read(fields.get(tag).pointer(), length);
  }

  /** NaN if the tag is absent. */
  public double real(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).real() : Double.NaN;
  }

  public String text(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).text() : "";
  }

  /** Marked as a smaller copy or as a transparency mask. */
  public boolean isAuxiliary() throws IOException {
    return (number(Tags.SUBFILE, 0) & 5) != 0;
  }

  public boolean isLike(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && bits == other.bits
        && format == other.format;
  }

  /** The samples that are channels, which leaves out alpha. */
  public int[] colourSamples() throws IOException {
    long[] extra = integers(Tags.EXTRA_SAMPLES);
    if (extra.length == 0 && photometric == RGB && samples == 4) return new int[] {0, 1, 2};
    int first = Math.max(1, samples - extra.length);
    int[] colours = new int[Math.min(samples, 0xffff)];
    int count = 0;
    for (int s = 0; s < colours.length; s++) {
      if (s < first || extra[s - first] == 0) colours[count++] = s;
    }
    return Arrays.copyOf(colours, count);
  }

  /**
   * The sample that says where a picture is transparent; -1 if there is none. In deeper images it
   * is as likely a channel that was saved wrongly.
   */
  int alphaSample() throws IOException {
    long[] extra = integers(Tags.EXTRA_SAMPLES);
    return bits == 8 && photometric != PALETTE && extra.length == 1 && extra[0] > 0 && samples > 1
        ? samples - 1
        : -1;
  }

  /** A reduced copy of this page, from 1, or for 0 the page itself. */
  public TiffPage level(int level) throws IOException {
    if (level == 0) return this;
    long[] copies = integers(Tags.SUB_DIRECTORIES);
    if (level > copies.length)
      throw new IOException(
          "'level' is " + level + ", but this series has the levels 0 to " + copies.length + ".");
    TiffPage copy = file.page(copies[level - 1], -1);
    if (!TiffCodec.isPlain(copy))
      throw new Unsupported("a level of a pyramid with compression " + copy.compression);
    return copy;
  }

  public boolean isTiled() {
    return tiled;
  }

  public String sampleType() {
    return Samples.typeName(bits, format == Samples.FLOAT);
  }

  int samplesPerChunk() {
    return planar ? 1 : samples;
  }

  long rowBytes() {
    return ((long) chunkWidth * samplesPerChunk() * bits + 7) / 8;
  }

  int chunksAcross() {
    return (width - 1) / chunkWidth + 1;
  }

  int chunksDown() {
    return (height - 1) / chunkHeight + 1;
  }

  /** The rows of a chunk that lie in the image. */
  int rowsIn(int chunk) {
    return Math.min(chunkHeight, height - chunk / chunksAcross() % chunksDown() * chunkHeight);
  }

  public long offset(int chunk) {
    return offsets[chunk];
  }

  public long length(int chunk) {
    return lengths[chunk];
  }

  /** A writer may leave out a chunk that is all zeros. */
  boolean isLeftOut(int chunk) {
    return chunk < lengths.length && lengths[chunk] == 0 && (tiled || offsets[chunk] == 0);
  }

  /** The least room in the file that the chunks can take. Known after the check. */
  double leastBytes() {
    return leastBytes;
  }

  /** The size of the pixels when decoded. */
  double bytes() {
    return (double) width * height * samples * bits / 8;
  }

  /** Loads the chunks' places, and refuses a page that claims more than the file can hold. */
  public void check() throws IOException {
    if (width < 1
        || height < 1
        || chunkWidth < 1
        || chunkHeight < 1
        || samples < 1
        || samples > 0xffff
        || bits < 1
        || bits > 128) {
      throw Bytes.damaged("page " + (index + 1) + " has no sensible size");
    }
    double ratio = TiffCodec.bestRatio(compression);
    if (offsets != null) return;
    if (bytes() > SPARSEST * file.size) throw Bytes.cutShort();
    offsets =
        integers(
            tiled && fields.containsKey(Tags.TILE_OFFSETS)
                ? Tags.TILE_OFFSETS
                : Tags.STRIP_OFFSETS);
    lengths =
        integers(tiled && fields.containsKey(Tags.TILE_BYTES) ? Tags.TILE_BYTES : Tags.STRIP_BYTES);
    // LSM gives a strip's length before compression.
    for (int i = 0;
        file.isLsm && compression != UNCOMPRESSED && i < Math.min(offsets.length, lengths.length);
        i++) lengths[i] = Math.min(2 * lengths[i] + 8, file.size - offsets[i]);
    if (!TiffCodec.isPlain(this)) {
      leastBytes = bytes() / ratio;
      for (int i = 0; i < Math.min(offsets.length, lengths.length); i++)
        checkInFile(offsets[i], lengths[i]);
      return;
    }
    double chunks = (double) chunksAcross() * chunksDown() * (planar ? samples : 1);
    if (offsets.length < chunks || (compression != UNCOMPRESSED && lengths.length < chunks))
      throw Bytes.cutShort();
    for (int chunk = 0; chunk < chunks; chunk++) {
      if (isLeftOut(chunk)) continue;
      double needed = (double) rowBytes() * rowsIn(chunk);
      leastBytes += needed / ratio;
      if (chunk < lengths.length && needed > ratio * lengths[chunk]) throw Bytes.cutShort();
      checkInFile(offsets[chunk], compression == UNCOMPRESSED ? (long) needed : lengths[chunk]);
    }
  }

  private void checkInFile(long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || offset > file.size - length) throw Bytes.cutShort();
  }
}
