package org.adaptiveseg.objects.split;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** A number per voxel, in memory if there is room and else in a temporary file. */
public final class SliceStore implements Closeable {
  private final Slices space;
  private final int[][] held;
  private final int[] zeros;
  private final FileChannel file;
  private final ByteBuffer buffer;

  public SliceStore(Slices space, boolean inMemory) throws IOException {
    this.space = space;
    zeros = new int[space.length];
    held = inMemory ? new int[space.count][] : null;
    buffer = inMemory ? null : ByteBuffer.allocate(4 * space.length).order(ByteOrder.nativeOrder());
    file =
        inMemory
            ? null
            : FileChannel.open(
                Files.createTempFile("adaptiveseg", ".objects"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
  }

  static double bytes(Slices space) {
    return 4.0 * space.length * space.count;
  }

  /** A change to the array counts once it is put back. Beyond either end there are zeros. */
  public int[] get(int slice) throws IOException {
    space.checkCancelled();
    if (slice < 0 || slice >= space.count) return zeros;
    if (held != null) return held[slice];
    buffer.clear();
    while (buffer.hasRemaining()) {
      if (file.read(buffer, position(slice)) < 0)
        throw new IOException("a temporary file was cut short.");
    }
    buffer.flip();
    int[] values = new int[space.length];
    buffer.asIntBuffer().get(values);
    return values;
  }

  void put(int slice, int[] values) throws IOException {
    if (held != null) {
      held[slice] = values;
      return;
    }
    buffer.clear();
    buffer.asIntBuffer().put(values);
    try {
      while (buffer.hasRemaining()) file.write(buffer, position(slice));
    } catch (IOException e) {
      throw new IOException(
          "objects need "
              + (long) (2 * bytes(space) / (1 << 20))
              + " MB of temporary files ("
              + e.getMessage()
              + "). Free some space, or name another folder with -Djava.io.tmpdir.",
          e);
    }
  }

  private long position(int slice) {
    return 4L * space.length * slice + buffer.position();
  }

  @Override
  public void close() throws IOException {
    if (file != null) file.close();
  }
}
