package org.adaptiveseg.core.base;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A single file that is written under a hidden name, and appears whole or not at all. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes a file's content. */
  public interface Content {
    void writeTo(Path draft) throws IOException;
  }

  public static void write(Path target, byte[] content) throws IOException {
    write(target, draft -> Files.write(draft, content, StandardOpenOption.CREATE_NEW));
  }

  /** The draft's name is new each time, so that processes do not write into each other's. */
  public static void write(Path target, Content content) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) Files.createDirectories(folder);
    Path draft = target.resolveSibling("." + token() + ".part");
    try {
      content.writeTo(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Sixteen random hexadecimal digits. */
  public static String token() {
    return String.format("%016x", UUID.randomUUID().getLeastSignificantBits());
  }

  /** Deletes a file, or a folder with all that it holds. Links are not followed. */
  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) delete(child);
      }
    }
    Files.deleteIfExists(path);
  }
}
