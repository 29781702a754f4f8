package org.adaptiveseg.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One frame of Zstandard (RFC 8878), without a dictionary. */
final class Zstd {
  private static final int MAGIC = 0xfd2fb528;
  private static final int SKIPPABLE = 0x184d2a50;
  private static final int LARGEST_BLOCK = 1 << 17;

  /** The extra bits of each code of a literals' length and of a match's length. */
  private static final int[] LITERAL_BITS =
      afterZeros(16, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);

  private static final int[] MATCH_BITS =
      afterZeros(32, 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  private static final int[] LITERAL_BASES = bases(0, LITERAL_BITS);
  private static final int[] MATCH_BASES = bases(3, MATCH_BITS);

  /** For the literals' lengths, the offsets and the matches' lengths. */
  private static final FseTable[] PREDEFINED = {
    new FseTable(6, counts("432222222222211122222222232111110000")),
    new FseTable(5, counts("11111122211111111111111100000")),
    new FseTable(6, counts("14322222211111111111111111111111111111111111110000000"))
  };

  private static final int[] MOST_ACCURACY = {9, 8, 9};

  private final Lz77Output out;
  private final FseTable[] tables = new FseTable[3];
  private final int[] recentOffsets = {1, 4, 8};
  private HuffmanTable huffman;

  private Zstd(Lz77Output out) {
    this.out = out;
  }

  private static int[] afterZeros(int zeros, int... values) {
    return IntStream.concat(Arrays.stream(new int[zeros]), Arrays.stream(values)).toArray();
  }

  private static int[] bases(int first, int[] bits) {
    int[] bases = new int[bits.length];
    Arrays.setAll(bases, code -> code == 0 ? first : bases[code - 1] + (1 << bits[code - 1]));
    return bases;
  }

  /** A digit for each symbol, where 0 stands for less than 1. */
  private static int[] counts(String digits) {
    return digits.chars().map(digit -> digit == '0' ? -1 : digit - '0').toArray();
  }

  /** Decodes all frames. */
  static void decode(ByteBuffer in, Lz77Output out) throws IOException {
    while (in.hasRemaining()) {
      int magic = in.getInt();
      if (magic == MAGIC) {
        new Zstd(out).frame(in);
      } else {
        int length = in.getInt();
        if ((magic & ~15) != SKIPPABLE || length < 0) throw new IOException("it is no frame");
        in.position(in.position() + length);
      }
    }
  }

  private void frame(ByteBuffer in) throws IOException {
    int start = out.position();
    int flags = in.get() & 0xff;
    boolean hasWindow = (flags & 32) == 0;
    // The whole output is at hand, so the window's size does not matter.
    if (hasWindow) in.get();
    if (Codecs.littleEndian(in, 1 << (flags & 3) >> 1) != 0)
      throw new IOException("it needs a dictionary");
    in.position(in.position() + (flags >> 6 > 0 || !hasWindow ? 1 << (flags >> 6) : 0));
    for (int header = 0; (header & 1) == 0; ) {
      header = (int) Codecs.littleEndian(in, 3);
      block(in, header >> 1 & 3, header >> 3);
    }
    if ((flags & 4) != 0
        && in.getInt() != (int) XxHash.of(out.bytes, start, out.position() - start))
      throw new IOException("its checksum is wrong");
  }

  private void block(ByteBuffer in, int type, int size) throws IOException {
    if (type == 0) {
      out.literals(in, size);
    } else if (type == 1) {
      out.literals(in, 1);
      out.match(1, size - 1);
    } else {
      int end = in.position() + size;
      if (type == 3 || end > in.limit()) throw new IOException("a block is wrong");
      ByteBuffer literals = ByteBuffer.wrap(literals(in));
      sequences(in, end, literals);
      out.literals(literals, literals.remaining());
      in.position(end);
    }
  }

  private byte[] literals(ByteBuffer in) throws IOException {
    int type = in.get(in.position()) & 3;
    int format = in.get(in.position()) >> 2 & 3;
    int width = 10 + 4 * Math.max(0, format - 1);
    long sizes =
        type >= 2
            ? Codecs.littleEndian(in, (4 + 2 * width) / 8) >> 4
            : format % 2 == 0
                ? Codecs.littleEndian(in, 1) >> 3
                : Codecs.littleEndian(in, 2 + format / 2) >> 4;
    byte[] literals = new byte[(int) (type >= 2 ? sizes & ((1 << width) - 1) : sizes)];
    if (literals.length > LARGEST_BLOCK) throw new IOException("a block is too long");
    if (type == 0) in.get(literals);
    if (type == 1) Arrays.fill(literals, in.get());
    if (type < 2) return literals;
    int end = in.position() + (int) (sizes >> width);
    if (type == 2) huffman = new HuffmanTable(in);
    if (huffman == null) throw new IOException("a code is missing");
    int[] lengths = new int[format == 0 ? 0 : 3];
    Arrays.setAll(lengths, stream -> in.getShort() & 0xffff);
    int each = (literals.length + 3) / 4;
    for (int i = 0; i < lengths.length; i++)
      huffman.decode(new BackwardBits(in, lengths[i]), literals, i * each, (i + 1) * each);
    huffman.decode(
        new BackwardBits(in, end - in.position()),
        literals,
        lengths.length * each,
        literals.length);
    return literals;
  }

  private void sequences(ByteBuffer in, int end, ByteBuffer literals) throws IOException {
    int count = in.get() & 0xff;
    if (count >= 128)
      count =
          count == 255 ? 0x7f00 + (in.getShort() & 0xffff) : (count - 128) << 8 | (in.get() & 0xff);
    if (count == 0) return;
    int modes = in.get();
    for (int i = 0; i < 3; i++) {
      int mode = modes >> (6 - 2 * i) & 3;
      if (mode < 3)
        tables[i] =
            mode == 0
                ? PREDEFINED[i]
                : mode == 1 ? FseTable.of(in.get() & 0xff) : FseTable.read(in, MOST_ACCURACY[i]);
      if (tables[i] == null) throw new IOException("a table is missing");
    }
    BackwardBits bits = new BackwardBits(in, end - in.position());
    int literalState = tables[0].first(bits);
    int offsetState = tables[1].first(bits);
    int matchState = tables[2].first(bits);
    while (count-- > 0) {
      int offsetCode = tables[1].symbol(offsetState);
      int matchCode = tables[2].symbol(matchState);
      int literalCode = tables[0].symbol(literalState);
      if (offsetCode > 30) throw new IOException("a copy lies outside");
      int offset = (1 << offsetCode) + bits.read(offsetCode);
      int matchLength = MATCH_BASES[matchCode] + bits.read(MATCH_BITS[matchCode]);
      int literalLength = LITERAL_BASES[literalCode] + bits.read(LITERAL_BITS[literalCode]);
      out.literals(literals, literalLength);
      out.match(distance(offset, literalLength), matchLength);
      if (count == 0) break;
      literalState = tables[0].next(literalState, bits);
      matchState = tables[2].next(matchState, bits);
      offsetState = tables[1].next(offsetState, bits);
    }
    bits.checkUsedUp();
  }

  /** The offsets 1 to 3 stand for recent ones. */
  private int distance(int offset, int literalLength) {
    int recent = offset > 3 ? 3 : literalLength == 0 ? offset : offset - 1;
    int distance =
        offset > 3 ? offset - 3 : recent == 3 ? recentOffsets[0] - 1 : recentOffsets[recent];
    System.arraycopy(recentOffsets, 0, recentOffsets, 1, Math.min(2, recent));
    recentOffsets[0] = distance;
    return distance;
  }
}
