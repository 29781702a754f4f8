package org.adaptiveseg.io.zarr;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.adaptiveseg.core.raster.Cache;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.ThreadBuffers;

/**
 * The decoded chunks of one array. A pass over planes comes back to each deep chunk once per plane,
 * long after a cache in memory has lost it; so those of a large array are kept in a temporary file.
 */
final class ChunkCache implements Closeable {
  private static final long MOST_ON_DISK = 4L << 30;
  private static final int MOST_SLOTS = 1 << 16;
  private static final byte[] LEFT_OUT = new byte[0];

  /** Threads that want different chunks seldom wait for each other. */
  private final ThreadBuffers buffers = new ThreadBuffers();

  private final Object[] decoding = Stream.generate(Object::new).limit(64).toArray();

  private final java.util.concurrent.locks.ReadWriteLock slotsInUse =
      new java.util.concurrent.locks.ReentrantReadWriteLock();

  /** The slot of each chunk on disk, oldest first; -1 for one that is left out. */
  private final Map<Long, Integer> slots = new LinkedHashMap<>();

  private final Deque<Integer> free = new ArrayDeque<>();
  private volatile Serving serving;
  private FileChannel disk;

  /** Made when the first chunk is read. */
  private static final class Serving {
    final Cache<byte[]> memory = new Cache<>(2);
    final boolean onDisk;

    Serving(ZarrArray array) {
      double bytes = array.bits / 8.0;
      for (int i = 0; i < array.shape.length; i++)
        bytes *= Math.ceil(array.shape[i] / (double) array.chunk[i]) * array.chunk[i];
      onDisk = bytes > memory.capacity;
    }
  }

  private synchronized Serving serve(ZarrArray array) throws IOException {
    if (serving != null) return serving;
    Serving next = new Serving(array);
    if (next.onDisk) {
      Path file = Files.createTempFile("adaptiveseg", ".chunks");
      long room = Math.min(MOST_ON_DISK, file.toFile().getUsableSpace() / 4);
      disk =
          FileChannel.open(
              file,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      for (int slot = 0;
          slot < Math.max(decoding.length, Math.min(MOST_SLOTS, room / array.chunkBytes()));
          slot++) free.add(slot);
    }
    serving = next;
    return next;
  }

  /**
   * A buffer whose position is that of the first of these bytes of a chunk; null if the chunk is
   * left out.
   */
  ByteBuffer read(ZarrArray array, long number, int[] place, int from, int length)
      throws IOException {
    Serving now = serving;
    if (now == null) now = serve(array);
    if (!now.onDisk) {
      byte[] chunk = now.memory.get(number, array.chunkBytes(), () -> decode(array, place));
      return chunk.length == 0 ? null : ByteBuffer.wrap(chunk, from, length);
    }
    ByteBuffer part = buffers.buffer(length);
    Integer slot = load(number, array.chunkBytes(), from, part);
    if (slot == null) {
      synchronized (decoding[(int) (number % decoding.length)]) {
        slot = load(number, array.chunkBytes(), from, part);
        if (slot == null) {
          byte[] chunk = decode(array, place);
          store(number, chunk);
          return chunk.length == 0 ? null : ByteBuffer.wrap(chunk, from, length);
        }
      }
    }
    part.rewind();
    return slot < 0 ? null : part;
  }

  private static byte[] decode(ZarrArray array, int[] place) {
    try {
      byte[] chunk = array.read(place);
      return chunk == null ? LEFT_OUT : chunk;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Integer load(long number, long slotBytes, int from, ByteBuffer part) throws IOException {
    slotsInUse.readLock().lock();
    try {
      Integer slot = slots.get(number);
      if (slot != null && slot >= 0) Bytes.fill(disk, slot * slotBytes + from, part);
      return slot;
    } finally {
      slotsInUse.readLock().unlock();
    }
  }

  private void store(long number, byte[] chunk) throws IOException {
    slotsInUse.writeLock().lock();
    try {
      for (Iterator<Integer> oldest = slots.values().iterator();
          free.isEmpty() || slots.size() > MOST_SLOTS;
          oldest.remove()) {
        int slot = oldest.next();
        if (slot >= 0) free.add(slot);
      }
      if (chunk.length > 0)
        Bytes.write(disk, (long) free.element() * chunk.length, ByteBuffer.wrap(chunk));
      slots.put(number, chunk.length == 0 ? -1 : free.remove());
    } finally {
      slotsInUse.writeLock().unlock();
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (disk != null) disk.close();
    disk = null;
    serving = null;
    slots.clear();
    free.clear();
  }
}
