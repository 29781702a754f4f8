package org.adaptiveseg.io.zarr;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Canvas;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.ThreadBuffers;

/**
 * A box of a result in a scratch file, until its chunks are complete. The file is cut as the chunks
 * are, so that a chunk is read in one piece. It is addressed as the whole image is.
 */
public final class BrickCanvas implements Canvas, Closeable {
  private final ZarrResult result;
  private final Box box;
  private final int firstFrame;
  private final int[] chunk;
  private final int bytes;
  private final FileChannel file;
  private final ThreadBuffers buffers = new ThreadBuffers();

  /** The box starts on a chunk. Voxels that are never written are 0. */
  public BrickCanvas(Path scratch, ZarrResult result, Box box, int firstFrame, int frames)
      throws IOException {
    this.result = result;
    this.box = box;
    this.firstFrame = firstFrame;
    chunk = result.chunk;
    bytes = result.bytes;
    long size = start(box.x, box.y, box.z, 0, firstFrame + frames);
    if (size > 1 << 28 && scratch.toAbsolutePath().getParent().toFile().getUsableSpace() < size)
      throw new IOException(
          "there is no space for a result of "
              + (size >> 20)
              + " MB in "
              + scratch.getParent()
              + ". Free some, or choose another folder.");
    file =
        FileChannel.open(
            scratch,
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    Bytes.write(file, size, ByteBuffer.allocate(1));
  }

  /** Where a voxel lies in the file. */
  private long start(int x, int y, int z, int channel, int frame) {
    long brick = (long) (frame - firstFrame) * result.layout.channels + channel;
    brick = brick * ((box.nz - 1) / chunk[2] + 1) + (z - box.z) / chunk[2];
    brick = brick * ((box.ny - 1) / chunk[1] + 1) + (y - box.y) / chunk[1];
    brick = brick * ((box.nx - 1) / chunk[0] + 1) + (x - box.x) / chunk[0];
    return (((brick * chunk[2] + z % chunk[2]) * chunk[1] + y % chunk[1]) * chunk[0] + x % chunk[0])
        * bytes;
  }

  @Override
  public Layout layout() {
    return result.layout;
  }

  @Override
  public void write(int channel, Patch patch, float[] values) {
    write(channel, patch, (from, count, data, to) -> encode(values, from, count, data, to));
  }

  @Override
  public void writeNumbers(Patch patch, int[] numbers) {
    write(
        0,
        patch,
        (from, count, data, to) -> {
          for (int i = 0; i < count; i++) data.putInt(4 * (to + i), numbers[from + i]);
        });
  }

  /** Puts some of a patch's pixels into a buffer, at a place that is counted in pixels. */
  private interface Encoder {
    void encode(int from, int count, ByteBuffer data, int to);
  }

  private void write(int channel, Patch patch, Encoder encoder) {
    eachPart(
        patch,
        (x, y, width, height) -> {
          ByteBuffer data = buffers.buffer(width * height * bytes).order(ByteOrder.LITTLE_ENDIAN);
          for (int j = 0; j < height; j++)
            encoder.encode((y - patch.y + j) * patch.width + x - patch.x, width, data, j * width);
          // Rows of a chunk's full width follow one another.
          int rows = width == chunk[0] ? height : 1;
          for (int j = 0; j < height; j += rows) {
            data.limit((j + rows) * width * bytes).position(j * width * bytes);
            Bytes.write(file, start(x, y + j, patch.z, channel, patch.frame), data);
          }
        });
  }

  @SuppressWarnings("ByteBufferBackingArray") // It wraps an array from its start.
  private void encode(float[] values, int from, int count, ByteBuffer data, int to) {
    if (bytes == 1) {
      ScalarLoops.toBytes(values, from, data.array(), to, count);

    } else {
      java.nio.FloatBuffer floats = data.asFloatBuffer();
      floats.position(to);
      floats.put(values, from, count);
    }
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    Samples samples =
        new Samples(8 * bytes, result.isCompressed() ? Samples.UNSIGNED : Samples.FLOAT, 1);
    eachPart(
        patch,
        (x, y, width, height) -> {
          ByteBuffer data =
              buffers
                  .buffer(((height - 1) * chunk[0] + width) * bytes)
                  .order(ByteOrder.LITTLE_ENDIAN);
          Bytes.fill(file, start(x, y, patch.z, channel, patch.frame), data);
          for (int j = 0; j < height; j++)
            samples.read(
                data,
                0,
                (long) j * chunk[0],
                out,
                (y - patch.y + j) * patch.width + x - patch.x,
                width);
        });
  }

  /** The bytes of the chunk at this place along x, y, z, c and t. */
  byte[] brick(int[] place) throws IOException {
    return Bytes.array(
        file,
        start(place[0] * chunk[0], place[1] * chunk[1], place[2] * chunk[2], place[3], place[4]),
        (long) chunk[0] * chunk[1] * chunk[2] * bytes);
  }

  private interface Part {
    void visit(int x, int y, int width, int height) throws IOException;
  }

  private void eachPart(Patch patch, Part part) {
    try {
      for (int y = patch.y; y < patch.y + patch.height; y += chunk[1] - y % chunk[1]) {
        for (int x = patch.x; x < patch.x + patch.width; x += chunk[0] - x % chunk[0])
          part.visit(
              x,
              y,
              Math.min(chunk[0] - x % chunk[0], patch.x + patch.width - x),
              Math.min(chunk[1] - y % chunk[1], patch.y + patch.height - y));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
