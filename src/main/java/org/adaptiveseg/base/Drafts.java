package org.adaptiveseg.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Files that are written under hidden names and appear whole, or not at all. */
public final class Drafts implements AutoCloseable {
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  /** The name is always the same, so a rerun replaces what a killed process left. */
  public Path of(Path target) throws IOException {
    Path folder = target.toAbsolutePath().getParent();
    if (!Files.isDirectory(folder)) Files.createDirectories(folder);
    Path draft = target.resolveSibling("." + target.getFileName() + ".part");
    Files.deleteIfExists(draft);
    drafts.put(target, draft);
    return draft;
  }

  /** Renames the drafts. The first one comes last, so its presence vouches for the others. */
  public void publish() throws IOException {
    List<Path> targets = new ArrayList<>(drafts.keySet());
    if (targets.size() > 1) Files.deleteIfExists(targets.get(0));
    Collections.reverse(targets);
    for (Path target : targets)
      Files.move(drafts.get(target), target, StandardCopyOption.ATOMIC_MOVE);
    drafts.clear();
  }

  /** Deletes what was not published. */
  @Override
  public void close() throws IOException {
    for (Path draft : drafts.values()) Files.deleteIfExists(draft);
  }
}
