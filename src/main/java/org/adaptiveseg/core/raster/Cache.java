package org.adaptiveseg.core.raster;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Decoded pieces of an image. The least recently used go when they fill a share of the heap. */
public final class Cache<V> {
  private static final int HEAP_SHARE = 16;

  private static final class Entry<V> {
    final long bytes;
    V value;

    Entry(long bytes) {
      this.bytes = bytes;
    }
  }

  private final Map<Long, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  public final long capacity;
  private final int leastEntries;
  private long held;

  /**
   * {@code leastEntries} pieces are kept whatever their size, since one row of a patch may need
   * them all.
   */
  public Cache(int leastEntries) {
    this(leastEntries, Long.MAX_VALUE);
  }

  /** The same with room for no more than these bytes. */
  Cache(int leastEntries, long most) {
    capacity = Math.min(most, Math.min(256 << 20, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
    this.leastEntries = leastEntries;
  }

  /** Threads decode different pieces at once, and wait for each other on the same one. */
  public V get(long key, long bytes, Supplier<V> decoder) {
    Entry<V> entry = entry(key, bytes);
    synchronized (entry) {
      if (entry.value == null) entry.value = decoder.get();
      return entry.value;
    }
  }

  /** Whether a piece is held, or is being decoded. */
  public synchronized boolean has(long key) {
    return entries.containsKey(key);
  }

  private synchronized Entry<V> entry(long key, long bytes) {
    Entry<V> entry = entries.get(key);
    if (entry != null) return entry;
    held += bytes;
    for (Iterator<Entry<V>> oldest = entries.values().iterator();
        held > capacity && entries.size() >= leastEntries;
        oldest.remove()) {
      held -= oldest.next().bytes;
    }
    entry = new Entry<>(bytes);
    entries.put(key, entry);
    return entry;
  }
}
