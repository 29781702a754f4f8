package org.adaptiveseg.batch.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.adaptiveseg.core.base.AtomicFiles;

/**
 * A job's hidden folder of drafts in the output folder. A lock on a file in it shows that the job
 * is running.
 */
public final class Workspace implements Closeable {
  private static final String PREFIX = ".adaptiveseg-";
  private static final String SUFFIX = ".part";
  private static final String LOCK_FILE = "alive";

  /** The workspaces of this process. Testing one of their locks would release it. */
  private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

  final Path out;
  private final Path folder;
  private final FileChannel alive;
  private final AtomicInteger drafts = new AtomicInteger();

  @SuppressWarnings("try") // The lock is held, not used.
  public Workspace(Path out) throws IOException {
    this.out = out;
    folder = out.resolve(PREFIX + AtomicFiles.token() + SUFFIX);
    try (FolderLock lock = new FolderLock(out)) {
      sweep();
      OWN.add(folder.getFileName().toString());
      alive =
          FileChannel.open(
              Files.createDirectory(folder).resolve(LOCK_FILE),
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE);
      isFree(alive);
    }
  }

  /** Whether a path from the output folder leads into some job's workspace. */
  static boolean holds(Path relative) {
    return relative.getNameCount() > 1 && relative.getName(0).toString().startsWith(PREFIX);
  }

  /** A path that nothing has yet. */
  Path newDraft() {
    return folder.resolve(drafts.incrementAndGet() + SUFFIX);
  }

  /** Deletes what killed jobs left. The caller holds the folder's lock. */
  void sweep() throws IOException {
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(out, entry -> entry.getFileName().toString().startsWith(PREFIX))) {
      for (Path other : all) {
        String name = other.getFileName().toString();
        if (name.endsWith(SUFFIX)
            && !OWN.contains(name)
            && Files.isWritable(other)
            && isAbandoned(other)) AtomicFiles.delete(other);
      }
    }
  }

  private static boolean isAbandoned(Path workspace) {
    try (FileChannel sign =
        FileChannel.open(workspace.resolve(LOCK_FILE), StandardOpenOption.WRITE)) {
      return isFree(sign);
    } catch (IOException e) {
      return e instanceof NoSuchFileException;
    }
  }

  /** Takes the lock if it can. Where there are no locks, every job counts as alive. */
  private static boolean isFree(FileChannel sign) {
    try {
      return sign.tryLock() != null;
    } catch (IOException | OverlappingFileLockException noLocksHere) {
      return false;
    }
  }

  @Override
  @SuppressWarnings("try") // The lock is held, not used.
  public void close() throws IOException {
    try (FolderLock lock = new FolderLock(out)) {
      alive.close();
      AtomicFiles.delete(folder);
      sweep();
    } finally {
      alive.close();
      OWN.remove(folder.getFileName().toString());
    }
  }
}
