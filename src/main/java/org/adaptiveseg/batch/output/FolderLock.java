package org.adaptiveseg.batch.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.adaptiveseg.core.base.AtomicFiles;
import org.adaptiveseg.io.common.Bytes;

/**
 * An exclusive lock on an output folder, which the system frees when its process dies. The lock
 * file also lists the renames in progress, so that the next job can finish what a killed one began.
 */
final class FolderLock implements Closeable {
  private static final String NAME = ".adaptiveseg.lock";

  /** Windows lets nobody else read what is locked, so the lock lies beyond the content. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private static final int TOKEN = 16;
  private static final int LONGEST_LIST = 1 << 20;
  private static final int ATTEMPTS = 200;
  private static final String END = "\0\0";

  /** A file lock belongs to the whole process, so its threads also need this semaphore. */
  private static final Semaphore TURN = new Semaphore(1, true);

  private final Path folder;
  private final Path file;
  private FileChannel locked;

  /** Closing any channel to a file frees its lock, so this one stays open too. */
  private FileChannel reopened;

  FolderLock(Path folder) throws IOException {
    this.folder = folder;
    file = folder.resolve(NAME);
    TURN.acquireUninterruptibly();
    try {
      int denied = 0;
      while (true) {
        try {
          if (acquire()) break;
        } catch (java.nio.file.AccessDeniedException beingDeleted) {
          if (++denied == ATTEMPTS) throw beingDeleted;
          java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
        }
        closeChannels();
      }
      finishRenames();
    } catch (IOException | RuntimeException e) {
      closeChannels();
      TURN.release();
      throw e;
    }
  }

  /** False if the holder before deleted the file while this job waited for it. */
  private boolean acquire() throws IOException {
    locked =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS);
    try {
      locked.lock(LOCKED_BYTE, 1, false);
    } catch (IOException noLocksHere) {
      // The file system has no locks. Go on without one, which is safe for a single job.
      return true;
    }
    ByteBuffer token = ByteBuffer.wrap(AtomicFiles.token().getBytes(StandardCharsets.US_ASCII));
    Bytes.write(locked, 0, token.duplicate());
    try {
      reopened = FileChannel.open(file);
    } catch (NoSuchFileException deleted) {
      return false;
    }
    return reopened.size() >= TOKEN && Bytes.read(reopened, 0, TOKEN).equals(token);
  }

  /**
   * Makes all of these renames, given as pairs of paths in the folder, even if the job is killed.
   */
  void rename(List<Path> pairs) throws IOException {
    StringJoiner list = new StringJoiner("\0", "", END);
    for (Path path : pairs) list.add(folder.relativize(path).toString());
    Bytes.write(locked, TOKEN, ByteBuffer.wrap(list.toString().getBytes(StandardCharsets.UTF_8)));
    try {
      for (int i = 0; i < pairs.size(); i += 2)
        Files.move(pairs.get(i), pairs.get(i + 1), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      locked.truncate(TOKEN);
    }
  }

  private void finishRenames() throws IOException {
    long length = locked.size() - TOKEN;
    if (length <= 0) return;
    String list =
        length > LONGEST_LIST
            ? ""
            : StandardCharsets.UTF_8.decode(Bytes.read(locked, TOKEN, length)).toString();
    String[] names = list.endsWith(END) ? list.split("\0", 0) : new String[0];
    for (int i = 0; i + 1 < names.length; i += 2) {
      Path from = Paths.get(names[i]).normalize();
      Path to = Paths.get(names[i + 1]).normalize();
      boolean discards = Workspace.holds(to);
      boolean inside =
          Stream.of(from, to).noneMatch(path -> path.getRoot() != null || path.startsWith(".."));
      if (!inside || !(discards || Workspace.holds(from)) || !Files.exists(folder.resolve(from)))
        continue;
      // A file that was already discarded may have been replaced by its successor, which must stay.
      if (!discards || !Files.exists(folder.resolve(to)))
        Files.move(folder.resolve(from), folder.resolve(to), StandardCopyOption.ATOMIC_MOVE);
    }
    locked.truncate(TOKEN);
  }

  private void closeChannels() throws IOException {
    try {
      if (reopened != null) reopened.close();
    } finally {
      if (locked != null) locked.close();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      Files.deleteIfExists(file);
    } finally {
      try {
        closeChannels();
      } finally {
        TURN.release();
      }
    }
  }
}
