package org.adaptiveseg.core.kernels;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** A sequence of whole numbers, kept as runs of equal ones. */
public final class RunLengths {
  /** A value and its run's length, in turn. */
  private int[] runs = new int[16];

  private int size;

  /** The end of the run of equal values that starts here, at most the limit. */
  public static int runEnd(int[] values, int from, int limit) {
    int value = values[from];
    int end = from + 1;
    while (end < limit && values[end] == value) end++;
    return end;
  }

  public void append(int[] values, int from, int limit) {
    for (int i = from, end; i < limit; i = end) {
      end = runEnd(values, i, limit);
      if (size == 0 || runs[size - 2] != values[i]) {
        if (size == runs.length) runs = Arrays.copyOf(runs, 2 * size);
        runs[size] = values[i];
        size += 2;
      }
      runs[size - 1] += end - i;
    }
  }

  public void write(DataOutput out) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(new byte[Integer.BYTES * size]);
    bytes.asIntBuffer().put(runs, 0, size);
    out.writeInt(size);
    out.write(bytes.array());
  }

  public static RunLengths read(DataInput in) throws IOException {
    RunLengths read = new RunLengths();
    read.size = in.readInt();
    read.runs = new int[read.size];
    byte[] bytes = new byte[Integer.BYTES * read.size];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asIntBuffer().get(read.runs);
    return read;
  }

  /** Is told of a stretch in which two sequences each keep one value. */
  public interface PairVisitor {
    void visit(int first, int second, int length);
  }

  /** Both must be equally long. They are used up. */
  public static void compare(RunLengths first, RunLengths second, PairVisitor visitor) {
    for (int i = 0, j = 0; i < first.size; ) {
      int length = Math.min(first.runs[i + 1], second.runs[j + 1]);
      visitor.visit(first.runs[i], second.runs[j], length);
      first.runs[i + 1] -= length;
      second.runs[j + 1] -= length;
      if (first.runs[i + 1] == 0) i += 2;
      if (second.runs[j + 1] == 0) j += 2;
    }
  }

  /** Reads the sequence from its start, and uses it up. */
  public final class Cursor {
    private int at;

    /** Advances by {@code count} values, and writes each mapped value that is not 0. */
    public void paint(IntUnaryOperator map, int[] out, int count) {
      for (int done = 0; done < count; ) {
        int length = Math.min(count - done, runs[at + 1]);
        int value = map.applyAsInt(runs[at]);
        if (value != 0) Arrays.fill(out, done, done + length, value);
        done += length;
        runs[at + 1] -= length;
        if (runs[at + 1] == 0) at += 2;
      }
    }
  }
}
