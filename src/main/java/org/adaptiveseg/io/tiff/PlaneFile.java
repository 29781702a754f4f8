package org.adaptiveseg.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.ThreadBuffers;

/**
 * Uncompressed planes that lie end to end in a file that has its full length already. Threads may
 * write different patches at once.
 */
final class PlaneFile {
  /** In bytes: reading and rewriting this much takes about as long as one system call. */
  private static final int WORTH_A_CALL = 4096;

  private final FileChannel channel;
  private final long start;
  private final Layout layout;
  private final int bytesPerPixel;
  private final int rowBytes;
  private final ThreadBuffers buffers = new ThreadBuffers();

  /**
   * Locks for writing patches that are narrower than their plane, which may rewrite their
   * neighbours' bytes.
   */
  private final Splicer[] splicers = new Splicer[16];

  PlaneFile(FileChannel channel, long start, Layout layout, int bytesPerPixel) {
    this.channel = channel;
    this.start = start;
    this.layout = layout;
    this.bytesPerPixel = bytesPerPixel;
    rowBytes = layout.nx * bytesPerPixel;
    for (int i = 0; i < splicers.length; i++) splicers[i] = new Splicer();
  }

  void read(long plane, Patch patch, byte[] data) throws IOException {
    int rowsAtOnce = patch.width == layout.nx ? patch.height : 1;
    int width = patch.width * bytesPerPixel;
    if (rowsAtOnce < patch.height && rowBytes - width <= WORTH_A_CALL) {
      int length = (patch.height - 1) * rowBytes + width;
      byte[] span = buffers.array(length);
      Bytes.fill(channel, position(plane, patch), ByteBuffer.wrap(span, 0, length));
      for (int j = 0; j < patch.height; j++)
        System.arraycopy(span, j * rowBytes, data, j * width, width);
      return;
    }
    for (int j = 0; j < patch.height; j += rowsAtOnce)
      Bytes.fill(
          channel,
          position(plane, patch) + (long) j * rowBytes,
          ByteBuffer.wrap(data, j * width, rowsAtOnce * width));
  }

  void write(long plane, Patch patch, byte[] data) throws IOException {
    long position = position(plane, patch);
    if (patch.width == layout.nx)
      Bytes.write(channel, position, ByteBuffer.wrap(data, 0, patch.height * rowBytes));
    else
      splicers[(int) (plane % splicers.length)].write(
          position, data, patch.width * bytesPerPixel, patch.height);
  }

  private long position(long plane, Patch patch) {
    return start + (plane * layout.ny + patch.y) * rowBytes + (long) patch.x * bytesPerPixel;
  }

  /** Writes parts of rows. A call for each short row would take a fifth of a tiled run. */
  private final class Splicer {
    private byte[] span = new byte[0];

    synchronized void write(long position, byte[] data, int width, int height) throws IOException {
      if (rowBytes > WORTH_A_CALL) {
        for (int j = 0; j < height; j++)
          Bytes.write(
              channel, position + (long) j * rowBytes, ByteBuffer.wrap(data, j * width, width));
        return;
      }
      int length = (height - 1) * rowBytes + width;
      if (span.length < length) span = new byte[length];
      Bytes.fill(channel, position, ByteBuffer.wrap(span, 0, length));
      for (int j = 0; j < height; j++) System.arraycopy(data, j * width, span, j * rowBytes, width);
      Bytes.write(channel, position, ByteBuffer.wrap(span, 0, length));
    }
  }
}
