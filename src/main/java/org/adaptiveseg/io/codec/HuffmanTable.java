package org.adaptiveseg.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The code of Zstd's literals (RFC 8878, 4.2). */
final class HuffmanTable {
  private static final int LONGEST_CODE = 12;

  private final int longest;

  /** Indexed by the next {@link #longest} bits: the symbol, and the length of its code. */
  private final byte[] symbols;

  private final byte[] lengths;

  HuffmanTable(ByteBuffer in) throws IOException {
    int[] weights = new int[256];
    int count = readWeights(in, weights);
    int total = Arrays.stream(weights).map(weight -> 1 << weight >> 1).sum();
    longest = 32 - Integer.numberOfLeadingZeros(total);
    // The last symbol's weight is what completes a power of two.
    int rest = (1 << longest) - total;
    if (total <= 0 || longest > LONGEST_CODE || Integer.bitCount(rest) != 1)
      throw new IOException("a code is incomplete");
    weights[count] = 1 + Integer.numberOfTrailingZeros(rest);
    symbols = new byte[1 << longest];
    lengths = new byte[symbols.length];
    for (int weight = 1, at = 0; weight <= longest; weight++) {
      for (int symbol = 0; symbol <= count; symbol++) {
        if (weights[symbol] != weight) continue;
        int end = at + (1 << weight >> 1);
        Arrays.fill(symbols, at, end, (byte) symbol);
        Arrays.fill(lengths, at, end, (byte) (longest + 1 - weight));
        at = end;
      }
    }
  }

  private static int readWeights(ByteBuffer in, int[] weights) throws IOException {
    int header = in.get() & 0xff;
    if (header >= 128) {
      for (int i = 0, pair = 0; i < header - 127; i++) {
        if (i % 2 == 0) pair = in.get();
        weights[i] = (i % 2 == 0 ? pair >> 4 : pair) & 15;
      }
      return header - 127;
    }
    int end = in.position() + header;
    FseTable table = FseTable.read(in, 6);
    BackwardBits bits = new BackwardBits(in, end - in.position());
    int[] states = {table.first(bits), table.first(bits)};
    int count = 0;
    do {
      weights[count] = table.symbol(states[count % 2]);
      states[count % 2] = table.next(states[count % 2], bits);
      count++;
    } while (bits.left >= 0);
    weights[count] = table.symbol(states[count % 2]);
    return count + 1;
  }

  void decode(BackwardBits in, byte[] out, int from, int end) throws IOException {
    for (int i = from; i < end; i++) {
      int code = in.peek(longest);
      out[i] = symbols[code];
      in.left -= lengths[code];
    }
    in.checkUsedUp();
  }
}
