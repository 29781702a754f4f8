package org.adaptiveseg.io;

import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;

/** One directory of a TIFF: how its pixels are laid out in strips or tiles, here called chunks. */
final class TiffPage {
  static final int UNCOMPRESSED = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int SIGNED = 2;
  static final int FLOAT = 3;

  final TiffFile file;
  final int index;
  final int width;
  final int height;
  final int samples;
  final int bits;
  final int format;
  final int compression;
  final int predictor;
  final int photometric;
  final boolean planar;
  final boolean tiled;
  final int chunkWidth;
  final int chunkHeight;
  private final Map<Integer, TiffFile.PackedField> fields;
  private long[] offsets;
  private long[] lengths;

  TiffPage(TiffFile file, int index, Map<Integer, TiffFile.PackedField> fields) throws IOException {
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

  int number(int tag, int fallback) throws IOException {
    long[] values = integers(tag);
    return values.length == 0
        ? fallback
        : (int) Math.max(0, Math.min(values[0], Integer.MAX_VALUE));
  }

  long[] integers(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).integers() : new long[0];
  }

  /** NaN if the tag is absent. */
  double real(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).real() : Double.NaN;
  }

  String text(int tag) throws IOException {
    return fields.containsKey(tag) ? fields.get(tag).text() : "";
  }

  /** Marked as a smaller copy or as a transparency mask. */
  boolean isAuxiliary() throws IOException {
    return (number(Tags.SUBFILE, 0) & 5) != 0;
  }

  boolean isLike(TiffPage other) {
    return width == other.width
        && height == other.height
        && samples == other.samples
        && bits == other.bits
        && format == other.format;
  }

  /** The samples that are channels, which leaves out alpha. */
  int[] colourSamples() throws IOException {
    long[] extra = integers(Tags.EXTRA_SAMPLES);
    if (extra.length == 0 && photometric == RGB && samples == 4) return new int[] {0, 1, 2};
    int first = Math.max(1, samples - extra.length);
    return IntStream.range(0, samples).filter(s -> s < first || extra[s - first] == 0).toArray();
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

  long offset(int chunk) {
    return offsets[chunk];
  }

  long length(int chunk) {
    return lengths[chunk];
  }

  /** The size of the pixels when decoded. */
  double bytes() {
    return (double) width * height * samples * bits / 8;
  }

  /** Loads the chunks' places, and refuses a page that claims more than the file can hold. */
  void check() throws IOException {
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
    if (bytes() > ratio * file.size) throw Bytes.cutShort();
    offsets =
        integers(
            tiled && fields.containsKey(Tags.TILE_OFFSETS)
                ? Tags.TILE_OFFSETS
                : Tags.STRIP_OFFSETS);
    lengths =
        integers(tiled && fields.containsKey(Tags.TILE_BYTES) ? Tags.TILE_BYTES : Tags.STRIP_BYTES);
    if (!TiffCodec.isPlain(this)) {
      for (int i = 0; i < Math.min(offsets.length, lengths.length); i++)
        checkInFile(offsets[i], lengths[i]);
      return;
    }
    double chunks = (double) chunksAcross() * chunksDown() * (planar ? samples : 1);
    if (offsets.length < chunks || (compression != UNCOMPRESSED && lengths.length < chunks))
      throw Bytes.cutShort();
    for (int chunk = 0; chunk < chunks; chunk++) {
      double needed = (double) rowBytes() * rowsIn(chunk);
      if (chunk < lengths.length && needed > ratio * lengths[chunk]) throw Bytes.cutShort();
      checkInFile(offsets[chunk], compression == UNCOMPRESSED ? (long) needed : lengths[chunk]);
    }
  }

  private void checkInFile(long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || offset > file.size - length) throw Bytes.cutShort();
  }
}
