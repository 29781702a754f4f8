package org.adaptiveseg.io.tiff;

import ij.io.FileInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.io.codec.Codecs;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;

/** Decompresses one chunk of a TIFF, and undoes its predictor. */
final class TiffCodec {
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int OLD_DEFLATE = 32946;
  private static final int PACKBITS = 32773;
  private static final int ZSTD = 50000;
  private static final int OLD_ZSTD = 34926;

  private TiffCodec() {}

  /** Whether the samples are stored as they are meant: no JPEG, no fax, no other colour space. */
  static boolean isPlain(TiffPage page) throws IOException {
    return page.photometric <= TiffPage.PALETTE
        && page.number(Tags.FILL_ORDER, 1) == 1
        && Arrays.asList(TiffPage.UNCOMPRESSED, LZW, DEFLATE, OLD_DEFLATE, PACKBITS, ZSTD, OLD_ZSTD)
            .contains(page.compression);
  }

  /** The most that a compression can shrink data by. Refuses those that nothing here decodes. */
  static double bestRatio(int compression) throws Unsupported {
    switch (compression) {
      case TiffPage.UNCOMPRESSED:
        return 1;
      case PACKBITS:
        return 64;
      case DEFLATE:
      case OLD_DEFLATE:
        return 1032;
      case LZW:
      case 2:
      case 3:
      case 4:
      case 6:
      case 7:
        return 4096;
      case ZSTD:
      case OLD_ZSTD:
        return 1 << 15;
      case 33003:
      case 33004:
      case 33005:
      case 34712:
        throw new Unsupported("JPEG 2000 compression");
      case 34925:
        throw new Unsupported("LZMA compression");
      case 50001:
        throw new Unsupported("WebP compression");
      default:
        throw new Unsupported("TIFF compression " + compression);
    }
  }

  static void checkSupported(TiffPage page) throws IOException {
    boolean wholeBytes = page.bits == 8 || page.bits == 16 || page.bits == 32 || page.bits == 64;
    boolean known =
        page.format == Samples.FLOAT
            ? wholeBytes && page.bits > 8
            : (page.format <= Samples.SIGNED || page.format == 4) && (wholeBytes || page.bits < 16);
    for (long bits : page.integers(Tags.BITS)) known &= bits == page.bits;
    if (!known) {
      throw new Unsupported("a TIFF with " + page.bits + "-bit samples of format " + page.format);
    }
    if (page.predictor > 3 || (page.predictor > 1 && !wholeBytes))
      throw new Unsupported("TIFF predictor " + page.predictor + " on " + page.bits + " bits");
    if (page.number(Tags.IMAGE_DEPTH, 1) > 1) throw new Unsupported("a TIFF with volume tiles");
  }

  static ByteBuffer decode(TiffPage page, int chunk) throws IOException {
    long size = page.rowBytes() * page.rowsIn(chunk);
    if (size > 1 << 30) throw new Unsupported("a compressed strip of more than 1 GiB");
    if (size > 16 << 20) Memory.require(2.0 * size, "one compressed strip of this file");
    byte[] packed = page.file.read(page.offset(chunk), page.length(chunk)).array();
    byte[] bytes;
    try {
      bytes =
          unpack(
              page.compression,
              packed,
              (int) size,
              (int) Math.min(1 << 30, page.rowBytes() * page.chunkHeight));
    } catch (Unsupported e) {
      throw e;
    } catch (DataFormatException | IOException | RuntimeException e) {
      throw (IOException)
          Bytes.damaged("page " + (page.index + 1) + " does not decompress").initCause(e);
    }
    if (bytes.length < size)
      throw Bytes.damaged("page " + (page.index + 1) + " holds too few pixels");
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(page.file.order);
    int rowBytes = (int) page.rowBytes();
    for (int row = 0; page.predictor > 1 && row < size; row += rowBytes) {
      if (page.predictor == 2) {
        accumulate(buffer, row, rowBytes, page.bits / 8, page.samplesPerChunk());
      } else {
        accumulate(buffer, row, rowBytes, 1, page.samplesPerChunk());
        interleave(buffer, row, rowBytes, page.bits / 8);
      }
    }
    return buffer;
  }

  /** A tile at the lower edge holds a whole tile's bytes, of which only the first are needed. */
  private static byte[] unpack(int compression, byte[] packed, int size, int whole)
      throws DataFormatException, IOException {
    if (compression == ZSTD || compression == OLD_ZSTD) {
      byte[] bytes = new byte[whole];
      int count = Codecs.decode("zstd", packed, 0, packed.length, bytes, 0, whole);
      return count == whole ? bytes : Arrays.copyOf(bytes, count);
    }
    if (compression == LZW) return Lzw.decode(packed, size);
    if (compression == PACKBITS)
      return new ij.io.ImageReader(new FileInfo()).packBitsUncompress(packed, size);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed);
      byte[] bytes = new byte[size];
      int count = inflater.inflate(bytes);
      // Reading on makes zlib compare its checksum.
      if (inflater.inflate(new byte[1]) == 0 && inflater.needsInput() && !inflater.finished())
        throw new DataFormatException("no end");
      return count == size ? bytes : Arrays.copyOf(bytes, count);
    } finally {
      inflater.end();
    }
  }

  /** Predictor 2: each sample was stored as its difference from the one to its left. */
  private static void accumulate(ByteBuffer data, int row, int rowBytes, int width, int samples) {
    int back = width * samples;
    for (int at = row + back; at < row + rowBytes; at += width) {
      if (width == 1) {
        data.put(at, (byte) (data.get(at) + data.get(at - back)));
      } else if (width == 2) {
        data.putShort(at, (short) (data.getShort(at) + data.getShort(at - back)));
      } else if (width == 4) {
        data.putInt(at, data.getInt(at) + data.getInt(at - back));
      } else {
        data.putLong(at, data.getLong(at) + data.getLong(at - back));
      }
    }
  }

  /** Predictor 3 also sorted a row's bytes by significance, highest first. */
  private static void interleave(ByteBuffer data, int row, int rowBytes, int width) {
    byte[] sorted = new byte[rowBytes];
    for (int i = 0; i < rowBytes; i++) sorted[i] = data.get(row + i);
    int count = rowBytes / width;
    for (int rank = 0; rank < width; rank++) {
      int place = data.order() == ByteOrder.BIG_ENDIAN ? rank : width - 1 - rank;
      for (int i = 0; i < count; i++) data.put(row + i * width + place, sorted[rank * count + i]);
    }
  }
}
