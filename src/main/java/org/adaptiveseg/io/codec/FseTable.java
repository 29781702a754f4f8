package org.adaptiveseg.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A table of finite state entropy (RFC 8878, 4.1.1). */
final class FseTable {
  private final int accuracy;

  /**
   * For each state: its symbol, and the base and the number of bits to read that give the next
   * state.
   */
  private final int[] symbols;

  private final int[] bases;
  private final int[] bits;

  /**
   * The counts add up to two to the power of the accuracy, where -1 stands for less than 1 and
   * counts as 1.
   */
  FseTable(int accuracy, int... counts) {
    this.accuracy = accuracy;
    int size = 1 << accuracy;
    symbols = new int[size];
    bases = new int[size];
    bits = new int[size];
    int common = size;
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] < 0) symbols[--common] = symbol;
    }
    for (int symbol = 0, state = 0; symbol < counts.length; symbol++) {
      for (int i = 0; i < counts[symbol]; i++) {
        symbols[state] = symbol;
        do state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
        while (state >= common);
      }
    }
    int[] next = Arrays.stream(counts).map(Math::abs).toArray();
    for (int state = 0; state < size; state++) {
      int rank = next[symbols[state]]++;
      bits[state] = accuracy - 31 + Integer.numberOfLeadingZeros(rank);
      bases[state] = (rank << bits[state]) - size;
    }
  }

  /** A table that always gives one symbol. */
  static FseTable of(int symbol) {
    int[] counts = new int[symbol + 1];
    counts[symbol] = 1;
    return new FseTable(0, counts);
  }

  static FseTable read(ByteBuffer in, int mostAccuracy) throws IOException {
    int accuracy = 5 + peek(in, 0, 4);
    if (accuracy > mostAccuracy) throw new IOException("a table is too large");
    int[] counts = new int[256];
    int used = 4;
    int symbol = 0;
    for (int left = 1 << accuracy; left > 0; ) {
      int width = 32 - Integer.numberOfLeadingZeros(left + 1);
      int lowBits = (1 << (width - 1)) - 1;
      int shorter = (1 << width) - 2 - left;
      int value = peek(in, used, width);
      used += (value & lowBits) < shorter ? width - 1 : width;
      value =
          (value & lowBits) < shorter ? value & lowBits : value > lowBits ? value - shorter : value;
      counts[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int zeros = value == 1 ? 3 : 0; zeros == 3; used += 2) {
        zeros = peek(in, used, 2);
        symbol += zeros;
      }
    }
    in.position(in.position() + (used + 7) / 8);
    return new FseTable(accuracy, Arrays.copyOf(counts, symbol));
  }

  /** Some bits after the buffer's position, the lowest first. */
  private static int peek(ByteBuffer in, int offset, int count) {
    int value = 0;
    for (int i = 0, at = in.position() + (offset >> 3); i < 3 && at + i < in.limit(); i++)
      value |= (in.get(at + i) & 0xff) << (8 * i);
    return value >> (offset & 7) & ((1 << count) - 1);
  }

  int first(BackwardBits in) {
    return in.read(accuracy);
  }

  int symbol(int state) {
    return symbols[state];
  }

  int next(int state, BackwardBits in) {
    return bases[state] + in.read(bits[state]);
  }
}
