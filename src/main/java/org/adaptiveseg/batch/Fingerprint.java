package org.adaptiveseg.batch;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** A short text that changes when some files do. */
final class Fingerprint {
  /**
   * To read more than this would slow a run, so larger inputs are known by their sizes and dates.
   */
  private static final long MOST_READ = 256 << 20;

  private static final int BUFFER = 1 << 16;

  private Fingerprint() {}

  static String ofText(String text) {
    CRC32 sum = new CRC32();
    sum.update(text.getBytes(StandardCharsets.UTF_8));
    return text.length() + ":" + Long.toHexString(sum.getValue());
  }

  /** A folder stands for all that it holds. */
  static String ofInput(List<Path> sources) throws IOException {
    List<Path> files = filesIn(sources);
    long size = size(files);
    StringBuilder parts = new StringBuilder();
    for (Path file : files) {
      parts
          .append(
              size <= MOST_READ
                  ? checksum(file, Files.size(file))
                  : Files.size(file) + "@" + Files.getLastModifiedTime(file).toMillis())
          .append(' ');
    }
    return size + "/" + ofText(parts.toString());
  }

  /** Of a result, which may be copied: a large one is known by its size alone. */
  static String ofResult(Path result) throws IOException {
    if (!Files.isDirectory(result)) return ofStart(result, Files.size(result));
    List<Path> files = filesIn(Collections.singletonList(result));
    files.removeIf(file -> file.getFileName().toString().startsWith("."));
    return files.size() + " files, " + size(files);
  }

  static String ofStart(Path file, long length) throws IOException {
    return length + "/" + (length <= MOST_READ / 4 ? checksum(file, length) : "");
  }

  private static List<Path> filesIn(List<Path> sources) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Path source : sources) {
      if (!Files.isDirectory(source)) {
        files.add(source);
        continue;
      }
      try (Stream<Path> inside = Files.walk(source.toRealPath())) {
        inside.filter(Files::isRegularFile).sorted().forEach(files::add);
      }
    }
    return files;
  }

  private static long size(List<Path> files) throws IOException {
    long size = 0;
    for (Path file : files) size += Files.size(file);
    return size;
  }

  private static String checksum(Path file, long length) throws IOException {
    CRC32 sum = new CRC32();
    byte[] buffer = new byte[BUFFER];
    try (InputStream in = Files.newInputStream(file)) {
      for (long left = length; left > 0; ) {
        int count = in.read(buffer, 0, (int) Math.min(left, BUFFER));
        if (count < 0) break;
        sum.update(buffer, 0, count);
        left -= count;
      }
    }
    return Long.toHexString(sum.getValue());
  }
}
