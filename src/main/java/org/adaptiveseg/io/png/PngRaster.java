package org.adaptiveseg.io.png;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.photo.Photos;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scene;

/**
 * A PNG of 8 or 16 bits with no palette and no interlacing, which is what instruments write.
 * ImageIO reads these too, but takes longer over a 16-bit one than the solver does. It is decoded
 * whole, when its first pixel is asked for.
 */
public final class PngRaster implements Raster {
  /** The signature, and the length and name of the first chunk. */
  private static final byte[] START =
      "\u0089PNG\r\n\u001a\n\0\0\0\rIHDR".getBytes(StandardCharsets.ISO_8859_1);

  private static final int HEAD = 33;
  private static final int DATA = 0x49444154;
  private static final int END = 0x49454e44;

  /** The samples per pixel of each colour type; 0 for a palette and for types that do not exist. */
  private static final int[] SAMPLES = {1, 0, 3, 0, 2, 0, 4};

  /** Rows are kept in arrays of about so many bytes. */
  private static final int BLOCK = (1 << 22) - 64;

  private final Path file;
  private final Layout layout;
  private final Samples samples;
  private final int pixelBytes;
  public final int bits;

  /** A row's bytes, with that which names its filter. */
  private final int stride;

  private final int rowsPerBlock;
  private byte[][] blocks;

  private PngRaster(Path file, int width, int height, int bits, int perPixel) {
    this.file = file;
    layout = new Layout(width, height, perPixel < 3 ? 1 : 3, 1, 1);
    samples = new Samples(bits, 1, perPixel);
    this.bits = bits;
    pixelBytes = perPixel * bits / 8;
    stride = 1 + width * pixelBytes;
    rowsPerBlock = Math.max(1, BLOCK / stride);
  }

  /** Null if the file is no such PNG. */
  public static PngRaster open(Path file, FileChannel channel) throws IOException {
    if (channel.size() < HEAD) return null;
    ByteBuffer head = Bytes.read(channel, 0, HEAD);
    byte[] start = new byte[START.length];
    head.get(start);
    int width = head.getInt();
    int height = head.getInt();
    int bits = head.get();
    int type = head.get() & 0xff;
    boolean plain = head.getShort() == 0 && head.get() == 0 && Arrays.equals(start, START);
    if (!plain
        || (bits != 8 && bits != 16)
        || type >= SAMPLES.length
        || SAMPLES[type] == 0
        || width < 1
        || width > Scene.LONGEST_SIDE
        || height < 1) return null;
    PngRaster raster = new PngRaster(file, width, height, bits, SAMPLES[type]);
    Photos.checkSize((double) raster.stride * height, channel.size());
    return raster;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public boolean isFinite() {
    return true;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    byte[][] decoded = decoded();
    for (int j = 0; j < patch.height; j++) {
      int y = patch.y + j;
      samples.read(
          ByteBuffer.wrap(decoded[y / rowsPerBlock]),
          y % rowsPerBlock * stride + 1 + patch.x * pixelBytes,
          channel,
          out,
          j * patch.width,
          patch.width);
    }
  }

  private synchronized byte[][] decoded() {
    if (blocks != null) return blocks;
    Photos.requireMemory((double) stride * layout.ny, "PNG");
    Inflater inflater = new Inflater();
    try (InputStream in = Files.newInputStream(file)) {
      blocks =
          decode(new DataInputStream(new InflaterInputStream(new Chunks(in), inflater, 1 << 16)));
      return blocks;
    } catch (EOFException e) {
      throw new UncheckedIOException((IOException) Bytes.cutShort().initCause(e));
    } catch (ZipException e) {
      throw new UncheckedIOException(
          (IOException) Bytes.damaged("it does not decode (" + e.getMessage() + ")").initCause(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      inflater.end();
    }
  }

  private byte[][] decode(DataInputStream in) throws IOException {
    byte[][] decoded = new byte[(layout.ny - 1) / rowsPerBlock + 1][];
    byte[] above = new byte[stride];
    byte[] row = new byte[stride];
    for (int b = 0; b < decoded.length; b++) {
      decoded[b] = new byte[stride * Math.min(rowsPerBlock, layout.ny - b * rowsPerBlock)];
      in.readFully(decoded[b]);
      for (int at = 0; at < decoded[b].length; at += stride) {
        System.arraycopy(decoded[b], at, row, 0, stride);
        PngFilters.undo(pixelBytes, above, row);
        System.arraycopy(row, 0, decoded[b], at, stride);
        System.arraycopy(row, 0, above, 0, stride);
      }
    }
    return decoded;
  }

  /** The content of the data chunks, one after the other. */
  private static final class Chunks extends InputStream {
    private final DataInputStream in;
    private long left;

    Chunks(InputStream file) throws IOException {
      in = new DataInputStream(new BufferedInputStream(file, 1 << 16));
      in.readFully(new byte[HEAD - Integer.BYTES]);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] out, int from, int most) throws IOException {
      while (left == 0) {
        // The last chunk's checksum. The compressed stream has one of its own.
        in.readInt();
        left = in.readInt() & 0xffffffffL;
        int name = in.readInt();
        if (name == END) throw new EOFException();
        while (name != DATA && left > 0) pass(out, from, most);
      }
      return pass(out, from, most);
    }

    private int pass(byte[] out, int from, int most) throws IOException {
      int count = (int) Math.min(left, most);
      in.readFully(out, from, count);
      left -= count;
      return count;
    }
  }
}
