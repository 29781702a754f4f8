package org.adaptiveseg.batch;

import java.nio.file.Path;

/** One input file of a batch, and where its results go. */
final class Item {
  final Path file;

  /** The file's name in messages and in the summary, with its subfolders. */
  final String name;

  /** Set if the file is known to fail before it is opened. */
  final Throwable problem;

  /** The results' folder and the start of their names. */
  Path stem;

  Item(Path file, String name, Path stem, Throwable problem) {
    this.file = file;
    this.name = name;
    this.stem = stem;
    this.problem = problem;
  }
}
