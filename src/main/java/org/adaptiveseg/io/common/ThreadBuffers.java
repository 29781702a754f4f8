package org.adaptiveseg.io.common;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** The transfer buffers of one open file, one for each thread that reads or writes it. */
public final class ThreadBuffers {
  /** In bytes. A larger buffer is not kept, so that an open file holds little memory. */
  private static final int LARGEST_KEPT = 1 << 20;

  private final Map<Thread, byte[]> buffers = Collections.synchronizedMap(new WeakHashMap<>());

  /**
   * An array of at least this length, with any content. It is valid until the thread's next call.
   */
  public byte[] array(int length) {
    byte[] array = buffers.get(Thread.currentThread());
    if (array != null && array.length >= length) return array;
    array = new byte[length];
    if (length <= LARGEST_KEPT) buffers.put(Thread.currentThread(), array);
    return array;
  }

  /** The same array as a buffer of exactly this length. */
  public ByteBuffer buffer(int length) {
    return ByteBuffer.wrap(array(length), 0, length);
  }
}
