package org.adaptiveseg.core.base;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;

/** Bad input. The message names the cause and the cure, and is shown to the user as it is. */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }

  /** One line about any failure, fit for a user. */
  public static String describe(Throwable failure) {
    if (failure instanceof Refusal) return failure.getMessage();
    if (failure instanceof UncheckedIOException) return describe(failure.getCause());
    if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more (-Xmx, or Edit > Options > Memory & Threads).";
    }
    if (failure instanceof NoSuchFileException) return failure.getMessage() + " does not exist.";
    if (failure instanceof AccessDeniedException)
      return "no permission for " + failure.getMessage();
    if (failure instanceof FileAlreadyExistsException) {
      return failure.getMessage() + " is a file, but has to be a folder.";
    }
    if (failure instanceof InvalidPathException) {
      return "the name cannot be used here ("
          + failure.getMessage()
          + "). If it has accents, run with a UTF-8 locale, such as LC_ALL=C.UTF-8.";
    }
    if (failure instanceof IOException && failure.getMessage() != null) return failure.getMessage();
    return "unexpected fault (" + failure + "). Please report it, with " + saveTrace(failure);
  }

  /** Returns where the stack trace is. */
  private static String saveTrace(Throwable failure) {
    StringWriter trace = new StringWriter();
    trace.append(
        Product.NAME
            + " "
            + Product.VERSION
            + " on Java "
            + System.getProperty("java.version")
            + ", "
            + System.getProperty("os.name")
            + "\n");
    failure.printStackTrace(new PrintWriter(trace));
    try {
      return "the file "
          + Files.write(
              Files.createTempFile("adaptiveseg-fault-", ".log"),
              trace.toString().getBytes(StandardCharsets.UTF_8));
    } catch (IOException noRoom) {
      return "this trace: " + trace;
    }
  }
}
