package org.adaptiveseg.batch.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One input of a batch, and where its results go if nothing is in the way. */
public final class BatchItem {
  /** For a sequence, the folder. */
  public final Path file;

  /** The file's name in messages and in the summary, with its subfolders. */
  public final String name;

  /** Set if the file is known to fail before it is opened. */
  public final Throwable problem;

  /** The files of a sequence, in order; else none. */
  final List<Path> slices = new ArrayList<>();

  /** The results' folder and the start of their names. */
  public Path stem;

  private final Path plainStem;

  BatchItem(Path file, String name, Path stem, Throwable problem) {
    this.file = file;
    this.name = name;
    this.stem = stem;
    this.problem = problem;
    plainStem = stem;
  }

  /** The plain stem for 0, then that with the file's extension, and from 2 on with a number too. */
  public Path alternative(int number) {
    if (number == 0) return plainStem;
    StringBuilder base =
        new StringBuilder((slices.isEmpty() ? file : plainStem).getFileName().toString());
    int dot = base.lastIndexOf(".");
    if (dot >= 0) base.setCharAt(dot, '_');
    return plainStem.resolveSibling(number == 1 ? base.toString() : base + "_" + number);
  }
}
