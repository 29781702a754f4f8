package org.adaptiveseg.core.kernels;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How often each value occurs, for quantiles in bounded memory. They are exact for up to 65,536
 * distinct values. Beyond that the values lose their last bits, as few as needed, which does not
 * depend on the order in which they come.
 */
public final class ValueCounts implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_DISTINCT = 1 << 16;

  /** A hash table with linear probing. A count of 0 marks a free slot. */
  private long[] keys = new long[16];

  private long[] counts = new long[16];
  private int distinct;
  private int droppedBits;

  /** The value must be finite. */
  public void add(double value) {
    add(value, 1);
  }

  /** Adds a finite value {@code count} times. */
  public void add(double value, long count) {
    addBits(Double.doubleToRawLongBits(value), count);
  }

  public void add(ValueCounts other) {
    if (other.droppedBits > droppedBits) rebuild(keys.length, other.droppedBits);
    for (int i = 0; i < other.keys.length; i++) {
      if (other.counts[i] > 0) addBits(other.keys[i], other.counts[i]);
    }
  }

  private void addBits(long bits, long count) {
    put(bits, count);
    if (2 * distinct > keys.length) rebuild(4 * keys.length, droppedBits);
    while (distinct > MOST_DISTINCT) rebuild(keys.length, droppedBits + 1);
  }

  private void put(long bits, long count) {
    long key = bits >> droppedBits << droppedBits;
    int slot = slotOf(key);
    if (counts[slot] == 0) distinct++;
    keys[slot] = key;
    counts[slot] += count;
  }

  private void rebuild(int capacity, int dropped) {
    long[] oldKeys = keys;
    long[] oldCounts = counts;
    keys = new long[capacity];
    counts = new long[capacity];
    distinct = 0;
    droppedBits = dropped;
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldCounts[i] > 0) put(oldKeys[i], oldCounts[i]);
    }
  }

  /** The distinct values, rising. */
  public double[] values() {
    double[] values = new double[distinct];
    for (int i = 0, next = 0; i < keys.length; i++) {
      if (counts[i] > 0) values[next++] = Double.longBitsToDouble(keys[i]);
    }
    Arrays.sort(values);
    return values;
  }

  /** How often one of {@link #values} occurs. */
  public long count(double value) {
    return counts[slotOf(Double.doubleToRawLongBits(value))];
  }

  private int slotOf(long key) {
    int slot = (int) (((key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L) >>> 40) & (keys.length - 1);
    while (counts[slot] > 0 && keys[slot] != key) slot = (slot + 1) & (keys.length - 1);
    return slot;
  }

  /** Interpolated between the two nearest values, as NumPy does; NaN if there are none. */
  public double quantile(double share) {
    long total = 0;
    for (long count : counts) total += count;
    double rank = share * (double) (total - 1);
    long passed = 0;
    double below = Double.NaN;
    for (double value : values()) {
      if ((double) passed <= rank) below = value;
      passed += count(value);
      if ((double) (passed - 1) >= rank) return below + (rank - Math.floor(rank)) * (value - below);
    }
    return Double.NaN;
  }
}
