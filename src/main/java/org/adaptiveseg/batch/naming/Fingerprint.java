package org.adaptiveseg.batch.naming;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.zip.CRC32;

/** A short text that changes when some files do. */
public final class Fingerprint {
  /**
   * To read more than this would slow a run, so larger inputs are known by their sizes and dates.
   */
  private static final long MOST_READ = 256 << 20;

  private static final int BUFFER = 1 << 18;

  private Fingerprint() {}

  public static String ofText(String text) {
    return text.length() + "-" + Long.toHexString(checksum(text));
  }

  /** A folder stands for all that it holds. */
  public static String ofInput(List<Path> sources) throws IOException {
    long[] total = new long[2];
    for (Path source : sources)
      eachFile(source, (file, attributes) -> total[0] += attributes.size());
    for (Path source : sources) {
      total[1] *= 31;
      Path root = source.toRealPath();
      // A sum, as a folder's files come in any order, and may be millions.
      eachFile(
          root,
          (file, attributes) ->
              total[1] +=
                  checksum(
                      root.relativize(file)
                          + " "
                          + attributes.size()
                          + " "
                          + (total[0] <= MOST_READ
                              ? checksum(file, attributes.size())
                              : attributes.lastModifiedTime().toString())));
    }
    return total[0] + "/" + Long.toHexString(total[1]);
  }

  /** Of a result, which may be copied: a large one, or a store, is known by its size alone. */
  static String ofResult(Path result) throws IOException {
    if (!Files.isDirectory(result)) return ofStart(result, Files.size(result));
    long[] total = new long[2];
    eachFile(
        result,
        (file, attributes) -> {
          if (file.getFileName().toString().matches("\\.z.*|\\d+")) {
            total[0]++;
            total[1] += attributes.size();
          }
        });
    return total[0] + " files, " + total[1];
  }

  static String ofStart(Path file, long length) throws IOException {
    return length + "/" + (length <= MOST_READ / 4 ? checksum(file, length) : "");
  }

  private interface Visitor {
    void visit(Path file, BasicFileAttributes attributes) throws IOException;
  }

  private static void eachFile(Path source, Visitor visitor) throws IOException {
    Files.walkFileTree(
        source.toRealPath(),
        new java.nio.file.SimpleFileVisitor<Path>() {
          @Override
          public java.nio.file.FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            if (attributes.isRegularFile()) visitor.visit(file, attributes);
            return java.nio.file.FileVisitResult.CONTINUE;
          }
        });
  }

  private static long checksum(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return sum.getValue();
  }

  private static String checksum(Path file, long length) throws IOException {
    CRC32 sum = new CRC32();
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(length, BUFFER));
      for (long left = length; left > 0; ) {
        buffer.clear().limit((int) Math.min(left, BUFFER));
        int count = channel.read(buffer);
        if (count < 0) break;
        buffer.flip();
        sum.update(buffer);
        left -= count;
      }
    }
    return Long.toHexString(sum.getValue());
  }
}
