package org.adaptiveseg.cli;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.StringJoiner;

/**
 * Keeps HotSpot's optimizing compiler to the loops over pixels. On the code around them it would
 * spend a quarter of a short run, and save less. The hints leave that code slower for good, so a
 * long run gets none. They never change a result.
 */
final class CompilerHints {
  /** In bytes of input. At about twice this, the hints no longer gain. */
  private static final long SHORT_RUN = 64 << 20;

  /** Every file and folder counts for this much, so that no tree is walked for long. */
  private static final long LEAST_BYTES = 64 << 10;

  private static final String OURS = "org/adaptiveseg/";

  private static final String[] LOOPS = {
    OURS + "grid/Loop", OURS + "grid/Walks", OURS + "grid/Scans", OURS + "grid/Selection"
  };

  /** These have loops of their own, which only some runs need. */
  private static final String[] CODE_WITH_LOOPS = {
    OURS + "learn/",
    OURS + "objects/",
    OURS + "io/png/",
    OURS + "io/tiff/",
    OURS + "io/zarr/",
    OURS + "io/common/Samples",
    "io/airlift/",
    "com/twelvemonkeys/"
  };

  private static final String NATIVE_LIBRARY_LOADER =
      "com.sun.management.internal.PlatformMBeanProviderImpl";

  private CompilerHints() {}

  static boolean suit(List<Path> inputs) {
    long left = SHORT_RUN;
    for (Path input : inputs) left = leftAfter(input.toFile(), left);
    return left >= 0;
  }

  /** Stops counting below 0. */
  private static long leftAfter(File input, long bytes) {
    if (bytes < 0) return bytes;
    long left = bytes - Math.max(LEAST_BYTES, input.length());
    File[] inside = input.listFiles();
    for (int i = 0; inside != null && i < inside.length; i++) left = leftAfter(inside[i], left);
    return left;
  }

  /** As {@code jcmd Compiler.directives_add} does, which reads only files. */
  static void give() {
    try {
      // The public way is through the MBean server, whose start costs about what the hints save.
      Class.forName(NATIVE_LIBRARY_LOADER);
      Class<?> commands = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      Path file = writeDirectives();
      try {
        execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + file + "\"");
      } finally {
        Files.delete(file);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError ignored) {
      // Java 8 and other JVMs have no such command, and are only a little slower for it.
    }
  }

  private static Path writeDirectives() throws IOException {
    // A random name would take longer than all the rest.
    Path file = Paths.get(System.getProperty("java.io.tmpdir"), "adaptiveseg-" + System.nanoTime());
    return Files.write(
        file, directives().getBytes(StandardCharsets.UTF_8), StandardOpenOption.CREATE_NEW);
  }

  private static String directives() {
    // The quick compiler would copy a small loop into its caller, where it stays slow.
    return "[{match: ["
        + patterns("", LOOPS)
        + ", "
        + patterns("", CODE_WITH_LOOPS)
        + "], c2: {Exclude: false}}, {match: \"*.*\", c1: {inline: ["
        + patterns("-", LOOPS)
        + "]}, c2: {Exclude: true}}]";
  }

  private static String patterns(String sign, String[] prefixes) {
    StringJoiner patterns = new StringJoiner(", ");
    for (String prefix : prefixes) patterns.add("\"" + sign + prefix + "*.*\"");
    return patterns.toString();
  }
}
