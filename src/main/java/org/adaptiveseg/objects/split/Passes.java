package org.adaptiveseg.objects.split;

/**
 * The highest pass that was seen between each two basins. Every row between them reports one, so
 * this is a hash table of primitives, with linear probing.
 */
final class Passes {
  /** Both basins' numbers, the lower first. 0 marks a free slot. */
  private long[] pairs = new long[64];

  /** The bits of positive floats, which sort as the floats do. */
  private int[] depths = new int[pairs.length];

  private int count;

  void add(int first, int second, int depth) {
    raise((long) Math.min(first, second) << 32 | Math.max(first, second), depth);
    if (2 * count > pairs.length) grow();
  }

  private void raise(long pair, int depth) {
    int last = pairs.length - 1;
    int slot = (int) ((pair * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(last));
    while (pairs[slot] != pair && pairs[slot] != 0) slot = (slot + 1) & last;
    if (pairs[slot] == 0) count++;
    pairs[slot] = pair;
    depths[slot] = Math.max(depths[slot], depth);
  }

  private void grow() {
    long[] oldPairs = pairs;
    int[] oldDepths = depths;
    pairs = new long[2 * oldPairs.length];
    depths = new int[pairs.length];
    count = 0;
    for (int i = 0; i < oldPairs.length; i++) {
      if (oldPairs[i] != 0) raise(oldPairs[i], oldDepths[i]);
    }
  }

  void copyTo(Basins basins) {
    for (int i = 0; i < pairs.length; i++) {
      if (pairs[i] != 0)
        basins.raisePass((int) (pairs[i] >>> 32), (int) pairs[i], Float.intBitsToFloat(depths[i]));
    }
  }
}
