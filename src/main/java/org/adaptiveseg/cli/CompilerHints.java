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
 * spend a quarter of a short run, and save less. The hints cannot be taken back, and slow a long
 * run by a tenth, so only a short one gets them. They never change a result.
 */
final class CompilerHints {
  /** Inputs of up to this many bytes take a few seconds. */
  private static final long SHORT_RUN = 16 << 20;

  private static final long LEAST_BYTES = 16 << 10;

  private static final String[] LOOPS = {
    "grid/Loop", "grid/Walks", "grid/Scans", "grid/Ranks", "grid/HotPixels"
  };

  /** These have loops of their own, which only some runs need. */
  private static final String[] CODE_WITH_LOOPS = {
    "learn/",
    "objects/",
    "io/png/",
    "io/zarr/",
    "io/tiff/Lzw",
    "io/tiff/TiffCodec",
    "io/common/Samples"
  };

  private static final String NATIVE_LIBRARY_LOADER =
      "com.sun.management.internal.PlatformMBeanProviderImpl";

  private CompilerHints() {}

  static boolean suit(List<Path> inputs) {
    long left = SHORT_RUN;
    for (Path input : inputs) left = leftAfter(input.toFile(), left);
    return left >= 0;
  }

  /** Stops below 0. Every entry counts for something, so that no tree is walked for long. */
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
    for (String prefix : prefixes)
      patterns.add("\"" + sign + "org/adaptiveseg/" + prefix + "*.*\"");
    return patterns.toString();
  }
}
